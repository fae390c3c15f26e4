:- module(classic_clpr, [op(700, xfx, <=), (<=)/2]).

/** <module> The syntax of classic CLP(R)

In a module that imports this library, =, <, <=, =<, > and >= between arithmetic terms are constraints,
and an arithmetic term in a head or an argument stands for its value.
*/

:- solver('clp.solvers.linear.solver:ClassicReals').
:- use_builtins('clp.solvers.linear.classic').

%!  <=(?Left, ?Right) is semidet.
%   Left is constrained to be at most Right.
Left <= Right :- {Left =< Right}.

% A variable in an arithmetic term may turn out to hold something else, as in a pair Key-Value.
'$equal'(Left, Right) :-
    (   var(Left), \+ compound(Right) -> Left = Right
    ;   var(Right), \+ compound(Left) -> Left = Right
    ;   '$arithmetic'(Left), '$arithmetic'(Right) -> {Left = Right}
    ;   Left = Right
    ).

classic_clause((Head :- Body), (Plain :- Goals)) :-
    !,
    classic_head(Head, Plain, Goals, Body).
classic_clause(Fact, Clause) :-
    \+ not_a_fact(Fact),
    classic_head(Fact, Plain, Goals, true),
    (   Goals == true -> Clause = Plain ; Clause = (Plain :- Goals) ).

not_a_fact((:- _)).
not_a_fact((?- _)).
not_a_fact((_ --> _)).
not_a_fact((_ => _)).

classic_head(Head, Plain, Goals, Body) :-
    compound(Head),
    lift_arguments(Head, Plain, Goals, Body),
    Plain \== Head.

classic_goal(Left = Right, Goals) :-
    !,
    lift_inside(Left, PlainLeft, Goals, Rest),
    lift_inside(Right, PlainRight, Rest, Last),
    (   '$arithmetic'(Left), '$arithmetic'(Right) -> Last = classic_clpr:'$equal'(PlainLeft, PlainRight)
    ;   Last = (PlainLeft = PlainRight)
    ).
classic_goal(Comparison, classic_clpr:{Comparison}) :-
    comparison(Comparison, Left, Right),
    !,
    '$arithmetic'(Left),
    '$arithmetic'(Right).
classic_goal(Goal, Goals) :-
    compound(Goal),
    \+ takes_expressions(Goal),
    lift_arguments(Goal, Plain, Goals, Plain).

comparison(Left < Right, Left, Right).
comparison(Left > Right, Left, Right).
comparison(Left <= Right, Left, Right).
comparison(Left =< Right, Left, Right).
comparison(Left >= Right, Left, Right).

takes_expressions(_:_).
takes_expressions('$equal'(_, _)).
takes_expressions(Goal) :-
    functor(Goal, Name, Arity),
    (   sub_atom(Name, 0, 1, _, #)
    ;   memberchk(Name/Arity, [ {}/1, (in)/2, (ins)/2, entailed/1, minimize/1, maximize/1, inf/2, inf/4,
                                sup/2, sup/4, bb_inf/3, bb_inf/4, bb_inf/5 ])
    ;   current_predicate(system:Name/Arity)
    ).

% lift(+Term, -Plain, -Goals, +Rest): Plain has a variable for each arithmetic part of Term, and Goals
% equates them and goes on with Rest. Whole numbers become integers, as the solver writes them.
lift(Term, Plain, Goals, Rest) :-
    (   compound(Term), '$arithmetic'(Term) -> Goals = (classic_clpr:'$equal'(Plain, Term), Rest)
    ;   lift_inside(Term, Plain, Goals, Rest)
    ).

lift_inside(Term, Plain, Goals, Rest) :-
    (   compound(Term), \+ '$arithmetic'(Term) -> lift_arguments(Term, Plain, Goals, Rest)
    ;   float(Term), abs(Term) < 1.0e15, Term =:= truncate(Term) -> Plain is truncate(Term), Goals = Rest
    ;   Plain = Term, Goals = Rest
    ).

lift_arguments(Term, Plain, Goals, Rest) :-
    compound_name_arguments(Term, Name, Arguments),
    lift_all(Arguments, Plains, Goals, Rest),
    compound_name_arguments(Plain, Name, Plains).

lift_all([], [], Rest, Rest).
lift_all([Term|Terms], [Plain|Plains], Goals, Rest) :-
    lift(Term, Plain, Goals, Middle),
    lift_all(Terms, Plains, Middle, Rest).

:- multifile user:term_expansion/2, user:goal_expansion/2.
:- dynamic user:term_expansion/2, user:goal_expansion/2.

user:term_expansion(Clause, Expanded) :- '$reading_classic', classic_clause(Clause, Expanded).

user:goal_expansion(Goal, Expanded) :- '$reading_classic', classic_goal(Goal, Expanded).
