:- module(why, [why/2, '$why_run'/2]).

/** <module> Explanations of failure */

:- use_module(library(interpreter), []).
:- use_builtins('clp.toplevel.why.runs').
:- use_builtins('clp.toplevel.why.report').

% The state of this observer is the frame of the clause. Conditions and negated goals run compiled, with
% all their constraints: leaving one of those out could make the whole goal fail more, not less.

'$why_run'(Goal, Frame) :-
    '$interpreter':interpret(Goal, user, why:Frame, []),
    '$why_solved',
    '$why_told'(Constraints),
    label_finite(Constraints).

condition(_, _) :- fail.

branch(_, _).

step(Goal, Module, Frame, Path) :-
    (   Goal = {Constraints}, \+ '$interpreter':'$is_program_predicate'(Goal, Module)
    ->  each_in_braces(Constraints, Module, Frame, [1|Path])
    ;   watch(Goal, Module, Frame, Path)
    ).

each_in_braces(Constraints, Module, Frame, Path) :-
    (   nonvar(Constraints), Constraints = (A, B)
    ->  each_in_braces(A, Module, Frame, [1|Path]),
        each_in_braces(B, Module, Frame, [2|Path])
    ;   watch({Constraints}, Module, Frame, Path)
    ).

watch(Goal, Module, Frame, Path) :-
    '$why_call'(Goal, Module, Frame, Path, Call, Role),
    (   act(Role, Goal, Module, Call, Frame, Path), '$why_exit'(Call)
    ;   '$why_fail'(Call)
    ).

act(left_out, _, _, _, _, _).
act(constraint, Goal, Module, _, _, _) :- tolerantly(Module:Goal).
act(builtin, Goal, Module, _, Frame, Path) :- tolerantly('$interpreter':call_observed(Goal, Module, why:Frame, Path)).
act(labeling, Goal, Module, _, _, _) :- ( ground(Goal) -> call(Module:Goal) ; '$why_told'(Constraints), label_finite(Goal-Constraints) ).
act(optimisation, Goal, Module, _, _, _) :- ignore(tolerantly(Module:Goal)).
act(optimised_goal, Goal, Module, _, Frame, Path) :-
    arg(1, Goal, Search),
    '$interpreter':interpret(Search, Module, why:Frame, [1|Path]).
act(clauses, Goal, Module, Call, _, _) :-
    findall(x, limit(2, '$interpreter':'$program_clause'(Goal, Module, _, _, _)), Matches),
    length(Matches, Count),
    '$why_matches'(Call, Goal, Module, Count),
    '$interpreter':resolve(Goal, Module, why:enter(Call)).
act(facts, Goal, Module, Call, _, _) :-
    mapargs(atom_or_open, Goal, Fact),
    '$interpreter':'$program_clause'(Fact, Module, _, true, Clause),
    match(Goal, Fact, [], Equations, []),
    '$why_frame'(Call, Clause, Frame),
    equate(Equations, Frame).

enter(Call, Clause, why:Frame) :- '$why_frame'(Call, Clause, Frame).

% A goal may need the value of a variable that only the constraints now left out gave it.
tolerantly(Goal) :-
    (   '$why_is_relaxed' -> catch(Goal, error(instantiation_error, _), true) ; call(Goal) ).

atom_or_open(Argument, Key) :- ( atom(Argument) -> Key = Argument ; true ).

% Unifies a goal with a fact, but for the constants that meet a variable or a number.
match(Given, Stated, Path) -->
    (   { atomic(Stated), ( var(Given) ; number(Given) ) }
    ->  [equation(Given, Stated, Path)]
    ;   { compound(Given), compound(Stated) }
    ->  { compound_name_arguments(Given, Name, Givens), compound_name_arguments(Stated, Name, Stateds) },
        match_each(Givens, Stateds, 1, Path)
    ;   { Given = Stated }
    ).

match_each([], [], _, _) --> [].
match_each([Given|Givens], [Stated|Stateds], Position, Path) -->
    match(Given, Stated, [Position|Path]),
    { Next is Position+1 },
    match_each(Givens, Stateds, Next, Path).

equate(Equations, Frame) :-
    partition(is_constraint(Frame), Equations, Constraints, Plain),
    maplist(unify_sides, Plain),
    maplist(watch_equation(Frame), Constraints).

is_constraint(Frame, equation(Given, _, Path)) :- ( attvar(Given) -> true ; '$why_is_known'(Frame, Path) ).

unify_sides(equation(Value, Value, _)).

watch_equation(Frame, equation(Given, Stated, Path)) :- watch(Given = Stated, system, Frame, Path).

% Only whether there is a solution matters. So all the constrained variables are labeled together, those that
% fail most first: one list at a time, the search would drown in those that have lost their constraints.
label_finite(Term) :-
    term_variables(Term, Variables),
    include(is_finite, Variables, Finite),
    (   Finite == [] -> true ; labeling([dom_wdeg, restarts], Finite) ).

is_finite(Variable) :- get_attr(Variable, clpfd, _), fd_size(Variable, Size), integer(Size).
