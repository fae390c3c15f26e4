:- module('$depth_limit', [call_with_depth_limit/3]).

/** <module> Limiting the depth of a proof

The machine does not count depth, so the goal's clauses are interpreted. A builtin counts as one level.
*/

:- meta_predicate call_with_depth_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal, failing any call that is deeper than Limit. Result is the greatest depth reached for each
%   solution, and, when there are no more, depth_limit_exceeded if the limit was met.
call_with_depth_limit(Module:Goal, Limit, Result) :-
    must_be(integer, Limit),
    '$check_goal'(Goal),
    State = depth(Limit, 0),
    (   '$choice'(Before),
        opaque(Goal, Module, 1, State),
        '$choice'(After),
        (   same(Before, After) -> ! ; true ),
        arg(2, State, Deepest),
        nb_setarg(2, State, 0),
        Result is max(1, Deepest)
    ;   arg(2, State, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

same(Choice, Choice).

opaque(Goal, Module, Depth, State) :- '$choice'(Cut), prove(Goal, Module, Cut, Depth, State).

prove(Goal, _, _, _, _) :- var(Goal), !, instantiation_error(Goal).
prove(true, _, _, _, _) :- !.
prove(!, _, Cut, _, _) :- !, '$cut'(Cut).
prove((A, B), Module, Cut, Depth, State) :- !, prove(A, Module, Cut, Depth, State), prove(B, Module, Cut, Depth, State).
prove((If -> Then ; Else), Module, Cut, Depth, State) :-
    !,
    (   opaque(If, Module, Depth, State) -> Rest = Then ; Rest = Else ),
    prove(Rest, Module, Cut, Depth, State).
prove((If *-> Then ; Else), Module, Cut, Depth, State) :-
    !,
    (   opaque(If, Module, Depth, State) *-> Rest = Then ; Rest = Else ),
    prove(Rest, Module, Cut, Depth, State).
prove((A ; B), Module, Cut, Depth, State) :- !, ( Branch = A ; Branch = B ), prove(Branch, Module, Cut, Depth, State).
prove((If -> Then), Module, Cut, Depth, State) :- !, prove((If -> Then ; fail), Module, Cut, Depth, State).
prove((If *-> Then), Module, Cut, Depth, State) :- !, prove((If *-> Then ; fail), Module, Cut, Depth, State).
prove(\+ Goal, Module, _, Depth, State) :- !, \+ opaque(Goal, Module, Depth, State).
prove(Module:Goal, _, Cut, Depth, State) :- atom(Module), !, prove(Goal, Module, Cut, Depth, State).
prove(Goal, Module, _, Depth, State) :-
    State = depth(Limit, Deepest),
    (   Depth > Deepest -> nb_setarg(2, State, Depth) ; true ),
    Depth =< Limit,
    Deeper is Depth+1,
    resolve(Goal, Module, Deeper, State).

resolve(Goal, Module, Depth, State) :-
    (   predicate_property(Module:Goal, meta_predicate(Declaration))
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        (   has_clauses(Module:Goal)
        ->  maplist(qualified(Module), Modes, Arguments, Passed)
        ;   maplist(limited(Module, Depth, State), Modes, Arguments, Passed)
        ),
        Head =.. [Name|Passed]
    ;   Head = Goal
    ),
    (   has_clauses(Module:Head)
    ->  predicate_property(Module:Head, implementation_module(Home)),
        '$choice'(Cut),
        clause(Home:Head, Body),
        prove(Body, Home, Cut, Depth, State)
    ;   call(Module:Head)
    ).

has_clauses(Goal) :-
    predicate_property(Goal, interpreted),
    \+ predicate_property(Goal, built_in),
    \+ predicate_property(Goal, tabled).

qualified(Module, Mode, Argument, Passed) :-
    (   ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ), \+ subsumes_term(_:_, Argument)
    ->  Passed = Module:Argument
    ;   Passed = Argument
    ).

limited(Module, Depth, State, Mode, Argument, Passed) :-
    (   integer(Mode) -> Passed = '$depth_limit':closure(Argument, Module, Depth, State) ; Passed = Argument ).

closure(G, M, D, S) :- opaque(G, M, D, S).
closure(G, M, D, S, A) :- extended(G, [A], M, D, S).
closure(G, M, D, S, A, B) :- extended(G, [A,B], M, D, S).
closure(G, M, D, S, A, B, C) :- extended(G, [A,B,C], M, D, S).
closure(G, M, D, S, A, B, C, E) :- extended(G, [A,B,C,E], M, D, S).
closure(G, M, D, S, A, B, C, E, F) :- extended(G, [A,B,C,E,F], M, D, S).
closure(G, M, D, S, A, B, C, E, F, H) :- extended(G, [A,B,C,E,F,H], M, D, S).
closure(G, M, D, S, A, B, C, E, F, H, I) :- extended(G, [A,B,C,E,F,H,I], M, D, S).

extended(Closure, Arguments, Module, Depth, State) :-
    extend_goal(Closure, Arguments, Goal),
    opaque(Goal, Module, Depth, State).
