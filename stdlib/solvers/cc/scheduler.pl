% Agents at run time. Woken agents take turns from a queue, each until it ends or suspends.
% The global '$agent_queue' is the queue's open tail while it is being served, and otherwise idle.
% The global '$agents' is agents(Waiters, Count, Limit): the suspended agents among some woken since.

:- meta_predicate sequential(0).

% What `:- agent` and the clauses of an agent leave; see translation.pl.
:- multifile declared/3, rule/6.
:- dynamic declared/3, rule/6.

:- nb_setval('$agent_queue', idle), nb_setval('$agents', agents([], 0, 64)), '$show_global'('$agents').

schedule([]) :- !.
schedule(Goals) :- hold(Queue), enqueue(Goals), release(Queue).

enqueue(Goals) :- b_getval('$agent_queue', Tail), append(Goals, Next, Tail), b_setval('$agent_queue', Next).

% From hold/1 to release/1, woken agents only join the queue.
hold(Queue) :-
    b_getval('$agent_queue', Tail),
    (   Tail == idle -> b_setval('$agent_queue', Queue) ; Queue = served ).

release(Queue) :-
    (   var(Queue) -> b_setval('$agent_queue', idle)
    ;   Queue = [Goal|Goals] -> call(Goal), release(Goals)
    ;   true
    ).

% An ordinary goal sees the agents that it wakes run at once, as it would outside an agent.
sequential(Goal) :-
    b_getval('$agent_queue', Tail),
    (   Tail == idle
    ->  call(Goal)
    ;   b_setval('$agent_queue', idle), call(Goal), b_setval('$agent_queue', Tail)
    ).

% No clause of the agent can commit. It stays suspended even if none ever will.
suspend(Module, Goal) :-
    agent_events(Module, Goal, Events, []),
    put_attr(Waiter, cc, agent(Module:Goal)),
    subscribe(Events, Waiter),
    register(Waiter).

agent_events(Module, Goal) -->
    { functor(Goal, Name, Arity), findall(Head-Steps, rule(Name, Arity, Module, Head, Steps-_, _), Rules) },
    rules_events(Rules, Module, Goal).

rules_events([], _, _) --> [].
rules_events([Goal-Steps|Rules], Module, Goal) --> steps_events(Steps, Module), rules_events(Rules, Module, Goal).

% The events that the first undecided step of a guard waits for.
steps_events([], _) --> [].
steps_events([Step|Steps], Module) --> step_events(Step, Steps, Module).

step_events(shape(Term, Skeleton), Steps, Module) -->
    (   { var(Term) } -> [binding(Term)] ; { Term = Skeleton } -> steps_events(Steps, Module) ; [] ).
step_events(compute(Value, Expression), Steps, Module) -->
    (   { nonground(Expression, Variable) }
    ->  [binding(Variable)]
    ;   { Value is Expression }, steps_events(Steps, Module)
    ).
step_events(ask(Constraint), Steps, Module) -->
    { verdict(Constraint, Module, Verdict) },
    (   { Verdict == unknown } -> events(Constraint, Module)
    ;   { Verdict == true } -> steps_events(Steps, Module)
    ;   []
    ).

register(Waiter) :-
    b_getval('$agents', agents(Waiters, Count, Limit)),
    (   Count < Limit
    ->  Next is Count+1, b_setval('$agents', agents([Waiter|Waiters], Next, Limit))
    ;   still_waiting([Waiter|Waiters], Waiting),
        length(Waiting, Left),
        Later is 2*Left+64,
        b_setval('$agents', agents(Waiting, Left, Later))
    ).

still_waiting([], []).
still_waiting([Waiter|Waiters], Waiting) :-
    (   attvar(Waiter) -> Waiting = [Waiter|Rest] ; Waiting = Rest ),
    still_waiting(Waiters, Rest).

% The agents that a goal starts or wakes and that are suspended when it ends, oldest first.
left_suspended(Goal, Agents) :-
    b_getval('$agents', Outer),
    b_setval('$agents', agents([], 0, 64)),
    sequential(Goal),
    b_getval('$agents', agents(Waiters, _, _)),
    b_setval('$agents', Outer),
    still_waiting(Waiters, Newest),
    reverse(Newest, Oldest),
    maplist(register, Oldest),
    maplist(waiting_agent, Oldest, Agents).

waiting_agent(Waiter, Agent) :- get_attr(Waiter, cc, agent(Agent)).
