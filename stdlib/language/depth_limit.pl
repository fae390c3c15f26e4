:- module('$depth_limit', [call_with_depth_limit/3]).

/** <module> Limits on the depth of a proof

The machine keeps no count of depth, so the goal is interpreted. A level is level(Depth, Search), where
Search is search(Limit, Notes). The deepest level is noted in a trie, which outlives backtracking and copying.
*/

:- meta_predicate call_with_depth_limit(0, +, -).

%!  call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%   Calls Goal, failing each call that is more than Limit levels deep. Result is the deepest level
%   that the search reached, or depth_limit_exceeded if Goal has no more solutions and the limit was hit.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    (   Limit < 0 -> domain_error(not_less_than_zero, Limit) ; true ),
    trie_new(Notes), trie_insert(Notes, deepest, 0), Search = search(Limit, Notes),
    (   '$choice'(Before), prove(level(1, Search), Goal), '$choice'(After),
        trie_lookup(Notes, deepest, Deepest),
        (   Before = After -> ! ; true ; trie_update(Notes, deepest, 0), fail ),
        Result is max(1, Deepest)
    ;   trie_lookup(Notes, deepest, Deepest), Deepest > Limit,
        Result = depth_limit_exceeded
    ).

prove(Level, Qualified) :-
    '$check_goal'(Qualified),
    strip_module(Qualified, Module, Goal),
    '$choice'(Cut),
    body(Goal, Module, Level, Cut).

% As a closure, for the goal arguments of maplist/3 and its kin.
prove(Level, Goal, A) :- extended(Level, Goal, [A]).
prove(Level, Goal, A, B) :- extended(Level, Goal, [A, B]).
prove(Level, Goal, A, B, C) :- extended(Level, Goal, [A, B, C]).
prove(Level, Goal, A, B, C, D) :- extended(Level, Goal, [A, B, C, D]).

extended(Level, Closure, More) :-
    strip_module(Closure, Module, Plain),
    must_be(callable, Plain),
    Plain =.. Parts, append(Parts, More, All), Goal =.. All,
    prove(Level, Module:Goal).

body(Goal, Module, Level, _) :- var(Goal), !, prove(Level, Module:Goal).
body(!, _, _, Cut) :- !, '$cut'(Cut).
body((A, B), Module, Level, Cut) :- !, body(A, Module, Level, Cut), body(B, Module, Level, Cut).
body((A ; B), Module, Level, Cut) :- !, either(A, B, Module, Level, Cut).
body((If -> Then), Module, Level, Cut) :- !, either((If -> Then), fail, Module, Level, Cut).
body((If *-> Then), Module, Level, Cut) :- !, either((If *-> Then), fail, Module, Level, Cut).
body(\+ Goal, Module, Level, _) :- !, \+ prove(Level, Module:Goal).
body(Module:Goal, _, Level, Cut) :- atom(Module), !, body(Goal, Module, Level, Cut).
body(Goal, Module, level(Depth, Search), _) :-
    Search = search(Limit, Notes),
    trie_lookup(Notes, deepest, Deepest),
    (   Depth > Deepest -> trie_update(Notes, deepest, Depth) ; true ),
    Depth =< Limit,
    Next is Depth+1,
    step(Goal, Module, level(Next, Search)).

either((If -> Then), Else, Module, Level, Cut) :-
    !,
    (   prove(Level, Module:If) -> body(Then, Module, Level, Cut) ; body(Else, Module, Level, Cut) ).
either((If *-> Then), Else, Module, Level, Cut) :-
    !,
    (   prove(Level, Module:If) *-> body(Then, Module, Level, Cut) ; body(Else, Module, Level, Cut) ).
either(A, B, Module, Level, Cut) :- ( body(A, Module, Level, Cut) ; body(B, Module, Level, Cut) ).

step(Goal, Module, Level) :-
    '$predicate_outline'(Module:Goal, Home, Kind, Modes),
    !,
    Goal =.. [Name|Arguments],
    (   Kind == clauses
    ->  arguments(Modes, Arguments, qualified(Module), Passed), Head =.. [Name|Passed],
        '$choice'(Cut),
        '$static_clause'(Home:Head, Body),
        (   Body == true -> true ; body(Body, Home, Level, Cut) )
    ;   Name == call
    ->  Arguments = [Closure|More], extended(Level, Module:Closure, More)
    ;   Name == (>>)
    ->  Arguments = [Parameters, Body|More],
        apply(Module:(Parameters >> ('$depth_limit':prove(Level, Module:Body))), More)
    ;   arguments(Modes, Arguments, limited(Module, Level), Passed), Call =.. [Name|Passed],
        call(Module:Call)
    ).
step(Goal, Module, _) :- call(Module:Goal).

arguments([], Arguments, _, Arguments).
arguments([Mode|Modes], [Argument|Arguments], How, [Passed|Rest]) :-
    (   argument(How, Mode, Argument, Changed) -> Passed = Changed ; Passed = Argument ),
    arguments(Modes, Arguments, How, Rest).

argument(qualified(Module), Mode, Argument, Module:Argument) :-
    ( integer(Mode) ; memberchk(Mode, [:, ^, //]) ),
    \+ subsumes_term(_:_, Argument).
argument(limited(Module, Level), Mode, Goal, '$depth_limit':prove(Level, Module:Goal)) :-
    integer(Mode), Mode =< 4.
argument(limited(Module, Level), ^, Goal, Passed) :-
    (   nonvar(Goal), Goal = Variables^Inner
    ->  Passed = Variables^Rest, argument(limited(Module, Level), ^, Inner, Rest)
    ;   argument(limited(Module, Level), 0, Goal, Passed)
    ).
argument(limited(Module, Level), //, Body, Passed) :-
    (   callable(Body), '$is_nonterminal'(Body)
    ->  argument(limited(Module, Level), 2, Body, Passed)
    ;   nonvar(Body), '$grammar_goal'(Body, goal(Before, After, Goal)),
        Passed = '$depth_limit':parse(Level, Module:Goal, Before, After)
    ).

parse(Level, Goal, Before, After, Before, After) :- prove(Level, Goal).
