:- module('$interpreter', []).

/** <module> The interpreter behind the debugger, why/2 and search_tree/2

An observer is a ground term Tool:State. The interpreter runs the control constructs, and for the rest calls

    Tool:step(Goal, Module, State, Path)     to run any other goal, perhaps by resolve/3 or call_observed/4
    Tool:condition(State, Inner)             for the state in which to run a condition or a negated goal;
                                             if it fails, they run compiled
    Tool:branch(State, Goal)                 on entering one side of a disjunction

Path holds the argument positions that lead from the body of the clause to the goal, innermost first.
Compiled code knows nothing of all this, and so pays nothing for it.
*/

:- use_builtins('clp.toplevel.interpreter').

% A cut in Goal is local to it.
interpret(Goal, Module, Observer, Path) :- '$choice'(Cut), solve(Goal, Module, Cut, Observer, Path).

solve(Goal, _, _, _, _) :- var(Goal), !, throw(error(instantiation_error, _)).
solve(true, _, _, _, _) :- !.
solve(!, _, Cut, _, _) :- !, '$cut'(Cut).
solve((A, B), Module, Cut, Observer, Path) :-
    !,
    solve(A, Module, Cut, Observer, [1|Path]),
    solve(B, Module, Cut, Observer, [2|Path]).
solve((A ; B), Module, Cut, Observer, Path) :- nonvar(A), !, either(A, B, Module, Cut, Observer, Path).
solve((If -> Then), Module, Cut, Observer, Path) :-
    !,
    (   test(If, Module, Observer, [1|Path]) -> solve(Then, Module, Cut, Observer, [2|Path]) ).
solve((If *-> Then), Module, Cut, Observer, Path) :-
    !,
    test(If, Module, Observer, [1|Path]),
    solve(Then, Module, Cut, Observer, [2|Path]).
solve(Module:Goal, _, Cut, Observer, Path) :- atom(Module), !, solve(Goal, Module, Cut, Observer, [2|Path]).
solve(Goal, Module, _, Tool:State, Path) :-
    (   '$called_goal'(Goal, Module, Inner, Called)
    ->  interpret(Called, Inner, Tool:State, [0|Path])
    ;   callable(Goal)
    ->  Tool:step(Goal, Module, State, Path)
    ;   call(Module:Goal)
    ).

either((If -> Then), Else, Module, Cut, Observer, Path) :-
    !,
    (   test(If, Module, Observer, [1, 1|Path])
    ->  solve(Then, Module, Cut, Observer, [2, 1|Path])
    ;   solve(Else, Module, Cut, Observer, [2|Path])
    ).
either((If *-> Then), Else, Module, Cut, Observer, Path) :-
    !,
    (   test(If, Module, Observer, [1, 1|Path])
    *-> solve(Then, Module, Cut, Observer, [2, 1|Path])
    ;   solve(Else, Module, Cut, Observer, [2|Path])
    ).
either(A, B, Module, Cut, Tool:State, Path) :-
    (   Tool:branch(State, A), solve(A, Module, Cut, Tool:State, [1|Path])
    ;   Tool:branch(State, B), solve(B, Module, Cut, Tool:State, [2|Path])
    ).

test(Goal, Module, Tool:State, Path) :-
    (   Tool:condition(State, Inner) -> interpret(Goal, Module, Tool:Inner, Path) ; call(Module:Goal) ).

% Runs a goal for which '$is_interpreted'/2 holds. call(Enter, Clause, Observer) hears of each clause
% whose head unifies, and gives the observer of its body.
resolve(Goal, Module, Enter) :-
    '$choice'(Cut),
    '$program_clause'(Goal, Module, Home, Body, Clause),
    call(Enter, Clause, Observer),
    solve(Body, Home, Cut, Observer, []).

% Runs a builtin or library goal compiled, except for the goals that it is known only to call.
call_observed(Goal, Module, Observer, Path) :-
    (   compound(Goal),
        compound_name_arguments(Goal, Name, Arguments),
        calls(Name, Roles),
        \+ '$is_program_predicate'(Goal, Module),
        observed_arguments(Roles, Arguments, 1, place(Module, Observer, Path), Observed)
    ->  compound_name_arguments(Call, Name, Observed),
        call(Module:Call)
    ;   call(Module:Goal)
    ).

% What a predicate does with its first arguments. More solutions of a `goal` mean no fewer of the caller.
calls(\+, [test]).
calls(not, [test]).
calls(ignore, [test]).
calls(forall, [test, test]).
calls(findall, [data, test]).
calls(bagof, [data, marked]).
calls(setof, [data, marked]).
calls(aggregate_all, [data, marked]).
calls(include, [test]).
calls(exclude, [test]).
calls(partition, [test]).
calls(once, [goal]).
calls(time, [goal]).
calls(maplist, [goal]).
calls(foldl, [goal]).
calls(>>, [data, goal]).
calls(limit, [data, goal]).
calls(catch, [goal, data, goal]).
calls(call_cleanup, [goal]).
calls(setup_call_cleanup, [data, goal]).
calls(call_with_time_limit, [data, goal]).
calls(phrase, [grammar]).

observed_arguments([], Arguments, _, _, Arguments).
observed_arguments([Role|Roles], [Argument|Arguments], Position, place(Module, Observer, Path), [Observed|Rest]) :-
    (   var(Argument) -> Observed = Argument ; observed(Role, Argument, Module, Observer, [Position|Path], Observed) ),
    Next is Position+1,
    observed_arguments(Roles, Arguments, Next, place(Module, Observer, Path), Rest).

observed(data, Term, _, _, _, Term).
observed(goal, Goal, Module, Observer, Path, '$interpreter':closure(Module:Goal, Observer, Path)).
observed(test, Goal, Module, Tool:State, Path, Observed) :-
    (   Tool:condition(State, Inner) -> observed(goal, Goal, Module, Tool:Inner, Path, Observed) ; Observed = Goal ).
observed(marked, Goal, Module, Observer, Path, Observed) :-
    (   ( var(Goal) ; Goal = _:_ )
    ->  Observed = Goal
    ;   Goal = Variable^Inner
    ->  Observed = Variable^Rest, observed(marked, Inner, Module, Observer, [2|Path], Rest)
    ;   observed(test, Goal, Module, Observer, Path, Observed)
    ).
observed(grammar, Body, Module, Observer, Path, Observed) :-
    (   system:'$is_nonterminal'(Body) -> observed(goal, Body, Module, Observer, Path, Observed) ; Observed = Body ).

closure(Module:G, Observer, Path) :- interpret(G, Module, Observer, Path).
closure(G, O, P, A) :- extended(G, O, P, [A]).
closure(G, O, P, A, B) :- extended(G, O, P, [A, B]).
closure(G, O, P, A, B, C) :- extended(G, O, P, [A, B, C]).
closure(G, O, P, A, B, C, D) :- extended(G, O, P, [A, B, C, D]).
closure(G, O, P, A, B, C, D, E) :- extended(G, O, P, [A, B, C, D, E]).
closure(G, O, P, A, B, C, D, E, F) :- extended(G, O, P, [A, B, C, D, E, F]).
closure(G, O, P, A, B, C, D, E, F, H) :- extended(G, O, P, [A, B, C, D, E, F, H]).

extended(Module:Goal, Observer, Path, Extra) :- Call =.. [call, Goal|Extra], interpret(Call, Module, Observer, Path).
