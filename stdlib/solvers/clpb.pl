:- module(clpb,
          [ op(300, fy, ~), op(500, yfx, #),
            sat/1, taut/2, labeling/1, sat_count/2, weighted_maximum/3, random_labeling/2, bool_unify/2
          ]).

/** <module> Boolean constraints

An expression is 0, 1, a variable, an atom (a constant that stands for any value), ~E, E*E, E+E, E#E,
a comparison of two expressions by =:=, =\=, =<, >=, < or >, Variable^E, *(List), +(List) or
card(Counts, List).
*/

%!  sat(+Expression) is semidet.
%   Expression is true. Variables that the constraints force are bound, and equal ones are unified.
%   ?- sat(X*Y + X*Z), sat(~Y).   % X = 1, Y = 0, Z = 1
:- solver('clp.solvers.boolean.solver:Booleans').

:- use_builtins('clp.solvers.boolean.predicates').

%!  labeling(+Booleans) is nondet.
%   Each of Booleans is 0 or 1. Variables are tried in the order in which constraints first mentioned them.
labeling(Booleans) :-
    '$labeling_order'(Booleans, Variables),
    '$refuse_other_domains'(Variables),
    label_each(Variables).

label_each([]).
label_each([Variable|Variables]) :- label_one(Variable), label_each(Variables).

label_one(0).
label_one(1).

%!  weighted_maximum(+Weights, +Booleans, -Maximum) is nondet.
%   Booleans is an assignment for which the sum of the Weights of the true ones is greatest, and that sum
%   is Maximum. Other solvers' constraints on Booleans count too.
%   ?- sat(A#B), weighted_maximum([5,7], [A,B], M).   % A = 0, B = 1, M = 7
weighted_maximum(Weights, Booleans, Maximum) :-
    '$labeling_order'(Booleans, Variables),
    must_be(list(integer), Weights),
    (   same_length(Weights, Booleans) -> true
    ;   throw(error(domain_error(same_length, Weights), context(weighted_maximum/3, 'each Boolean needs one weight')))
    ),
    '$weight_bound'(Weights, Booleans, Bound),
    (   \+ \+ ( '$require_best'(Weights, Booleans), label_each(Variables) )
    ->  '$require_best'(Weights, Booleans),
        Maximum = Bound,
        label_each(Variables)
    ;   findall(Sum, ( once(label_each(Variables)), '$weight_bound'(Weights, Booleans, Sum) ), [Reached]),
        bisect(Reached, Bound, Variables, Weights, Booleans, Best),
        Maximum = Best,
        reach(Variables, Weights, Booleans, Best)
    ).

% Labels so that the sum is at least Floor.
reach([], _, _, _).
reach([Variable|Variables], Weights, Booleans, Floor) :-
    (   var(Variable)
    ->  label_one(Variable), '$weight_bound'(Weights, Booleans, Bound), Bound >= Floor
    ;   true
    ),
    reach(Variables, Weights, Booleans, Floor).

% Some solution has the sum Reached, and none has as much as Beyond.
bisect(Reached, Beyond, _, _, _, Reached) :- Beyond =:= Reached+1, !.
bisect(Reached, Beyond, Variables, Weights, Booleans, Best) :-
    Middle is (Reached+Beyond) div 2,
    (   findall(Sum,
                ( once(reach(Variables, Weights, Booleans, Middle)), '$weight_bound'(Weights, Booleans, Sum) ),
                [Better])
    ->  bisect(Better, Beyond, Variables, Weights, Booleans, Best)
    ;   bisect(Reached, Middle, Variables, Weights, Booleans, Best)
    ).

%!  random_labeling(+Seed, +Booleans) is semidet.
%   Booleans is a solution that the integer Seed picks, each being as likely as any other.
random_labeling(Seed, Booleans) :- must_be(integer, Seed), draw(Seed, 0, Booleans).

% An assignment that another solver rejects is ruled out, and a new one drawn.
draw(Seed, Attempt, Booleans) :-
    '$labeling_order'(Booleans, Variables),
    '$random_solution'(Seed, Attempt, Variables, Values),
    (   Variables = Values
    ->  true
    ;   differences(Variables, Values, Differences),
        sat(+Differences),
        Next is Attempt+1,
        draw(Seed, Next, Booleans)
    ).

differences([], [], []).
differences([Variable|Variables], [Value|Values], [Variable # Value|Differences]) :-
    differences(Variables, Values, Differences).
