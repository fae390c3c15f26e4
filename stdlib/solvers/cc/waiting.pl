% Goals that wait. A waiter is a variable whose attribute is waiting(Goal) or agent(Goal) until it is woken,
% so that copies of a term share it as the original does. The variables that it waits on have waiters(List).

await(Constraint, Module, Goal) :-
    events(Constraint, Module, Events, []),
    put_attr(Waiter, cc, waiting(Goal)),
    subscribe(Events, Waiter).

subscribe(Events, Waiter) :-
    watched(Events, Constraints),
    term_variables(Events, Variables),
    add_waiter(Variables, Waiter),
    (   Constraints == [] -> true ; '$watch'(Constraints, wake(Waiter)) ).

watched([], []).
watched([Event|Events], Constraints) :-
    (   Event = watch(Constraint) -> Constraints = [Constraint|Rest] ; Constraints = Rest ),
    watched(Events, Rest).

add_waiter([], _).
add_waiter([Variable|Variables], Waiter) :-
    (   get_attr(Variable, cc, waiters(Earlier)) -> from_first_waiting(Earlier, Others) ; Others = [] ),
    put_attr(Variable, cc, waiters([Waiter|Others])),
    add_waiter(Variables, Waiter).

from_first_waiting([], []).
from_first_waiting([Waiter|Waiters], Rest) :-
    (   attvar(Waiter) -> Rest = [Waiter|Waiters] ; from_first_waiting(Waiters, Rest) ).

'$attribute_copied'(Value, Waiter) :- ( awaited_events(Value, Events, []) -> subscribe(Events, Waiter) ; true ).

awaited_events(waiting(insist(Constraint, Module))) --> events(Constraint, Module).
awaited_events(waiting(imply(Constraint, Module, _))) --> events(Constraint, Module).
awaited_events(waiting(recheck(_, Constraint, Module, _))) --> events(Constraint, Module).
awaited_events(agent(Module:Goal)) --> agent_events(Module, Goal).

wake(Waiter) :-
    (   get_attr(Waiter, cc, Waiting) -> del_attr(Waiter, cc), resume(Waiting) ; true ).

resume(waiting(Goal)) :- call(Goal).
resume(agent(Goal)) :- schedule([Goal]).

% The agents are queued together, so that one that never stops does not starve the rest.
attr_unify_hook(waiters(Waiters), _) :-
    take_agents(Waiters, [], Agents, [], Others),
    wake_all(Others),
    schedule(Agents).

take_agents([], Agents, Agents, Others, Others).
take_agents([Waiter|Waiters], Agents0, Agents, Others0, Others) :-
    (   get_attr(Waiter, cc, agent(Goal))
    ->  del_attr(Waiter, cc), take_agents(Waiters, [Goal|Agents0], Agents, Others0, Others)
    ;   take_agents(Waiters, Agents0, Agents, [Waiter|Others0], Others)
    ).

wake_all([]).
wake_all([Waiter|Waiters]) :- wake(Waiter), wake_all(Waiters).

attribute_goals(Variable) --> { get_attr(Variable, cc, Value) }, residual(Value).

residual(waiters(_)) --> [].
residual(waiting(Goal)) --> residual(Goal).
residual(agent(Qualified)) --> { seen_from(user, Qualified, Goal) }, [Goal].
residual(insist(Constraint, Module)) --> as_written(Module, tell(Constraint), tell(Module:Constraint)).
residual(imply(Constraint, Module, Qualified)) -->
    { seen_from(user, Qualified, Goal) },
    as_written(Module, whenever(Constraint, Goal), whenever(Module:Constraint, Qualified)).
residual(recheck(_, _, _, _)) --> [].
residual(counting(Fewest, Greatest, Undecided, Items, Module)) -->
    { open_constraints(Items, Open), Least is max(Fewest, 0), Most is min(Greatest, Undecided) },
    as_written(Module, cardinality(Least, Most, Open), cardinality(Least, Most, Module:Open)).

as_written(Module, Plain, Qualified) -->
    (   { Module == user, predicate_property(user:whenever(_, _), imported_from(cc)) }
    ->  [Plain]
    ;   [cc:Qualified]
    ).
