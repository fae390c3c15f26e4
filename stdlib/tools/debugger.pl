:- module(debugger,
          [ trace/0, notrace/0, tracing/0, debug/0, nodebug/0, debugging/0, spy/1, nospy/1, nospyall/0, leash/1,
            '$debugged'/1
          ]).

/** <module> The four-port debugger

While it is on, the toplevel runs queries in an interpreter. At a port, h lists the keys.
*/

:- use_module(library(interpreter), []).
:- use_builtins('clp.toplevel.debugger').

'$debugged'(Module:Goal) :- '$begin_debugging', '$interpreter':interpret(Goal, Module, debugger:1, []).

condition(Depth, Depth).

branch(_, _).

step(Goal, Module, Depth, _) :-
    (   '$is_watched'(Goal, Module, Depth) -> box(Goal, Module, Depth) ; call(Module:Goal) ).

% Failing back to Again starts the goal afresh. A goal that leaves no choice point has no redo port.
box(Goal, Module, Depth) :-
    repeat,
    '$choice'(Again),
    (   '$port'(call, Goal, Module, Depth, OnCall),
        obey(OnCall, Again, Again),
        '$choice'(Before),
        catch(run(Goal, Module, Depth), Ball, leave(Ball, Goal, Module, Depth, Again)),
        '$choice'(After),
        '$port'(exit, Goal, Module, Depth, OnExit),
        obey(OnExit, Again, Before),
        (   Before = After
        ->  !
        ;   (   true
            ;   '$port'(redo, Goal, Module, Depth, OnRedo), obey(OnRedo, Again, Before), fail
            )
        )
    ;   '$port'(fail, Goal, Module, Depth, OnFail),
        OnFail \== retry,
        !,
        fail
    ).

obey(proceed, _, _).
obey(retry, Again, _) :- '$cut'(Again), fail.
obey(fail, Again, Before) :- Before \= Again, '$cut'(Before), fail.

leave(Ball, Goal, Module, Depth, Again) :-
    '$port'(exception, Goal, Module, Depth, Action),
    (   Action == proceed -> throw(Ball) ; Action == retry, '$cut'(Again), fail ).

run(Goal, Module, Depth) :-
    Deeper is Depth+1,
    (   '$interpreter':'$is_interpreted'(Goal, Module)
    ->  '$interpreter':resolve(Goal, Module, debugger:enter(Deeper))
    ;   '$interpreter':call_observed(Goal, Module, debugger:Deeper, [])
    ).

enter(Depth, _, debugger:Depth).
