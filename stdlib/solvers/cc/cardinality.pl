% The cardinality operator. Each undecided constraint waits by itself, so that an event costs one ask.
% They share a counter: a variable whose attribute is counting(Least, Most, Undecided, Items, Module), where
% the limits are those left for the undecided. An item is Verdict-Constraint, with Verdict unbound till then.

start_counting(Least, Most, Constraints, Module) :-
    tally(Constraints, Module, 0, Held, Open),
    length(Open, Undecided),
    items(Open, Items),
    Fewest is Least-Held,
    Greatest is Most-Held,
    count(Fewest, Greatest, Undecided, Items, Module, Counter),
    (   attvar(Counter) -> await_items(Items, Module, Counter) ; true ).

items([], []).
items([Constraint|Constraints], [_-Constraint|Items]) :- items(Constraints, Items).

await_items([], _, _).
await_items([Verdict-Constraint|Items], Module, Counter) :-
    await(Constraint, Module, recheck(Verdict, Constraint, Module, Counter)),
    await_items(Items, Module, Counter).

count(Least, Most, Undecided, Items, Module, Counter) :-
    max(Least, 0) =< min(Most, Undecided),
    (   Least =< 0, Most >= Undecided
    ->  del_attr(Counter, cc)
    ;   Least =:= Undecided
    ->  del_attr(Counter, cc), open_constraints(Items, Open), impose_all(Open, Module)
    ;   Most =:= 0
    ->  del_attr(Counter, cc), open_constraints(Items, Open), deny_all(Open, Module)
    ;   put_attr(Counter, cc, counting(Least, Most, Undecided, Items, Module))
    ).

open_constraints([], []).
open_constraints([Verdict-Constraint|Items], Open) :-
    (   var(Verdict) -> Open = [Constraint|Rest] ; Open = Rest ),
    open_constraints(Items, Rest).

recheck(Verdict, Constraint, Module, Counter) :-
    (   get_attr(Counter, cc, counting(Least0, Most0, Undecided0, Items, _))
    ->  verdict(Constraint, Module, Found),
        (   Found == unknown
        ->  await(Constraint, Module, recheck(Verdict, Constraint, Module, Counter))
        ;   Verdict = Found,
            ( Found == true -> Least is Least0-1, Most is Most0-1 ; Least = Least0, Most = Most0 ),
            Undecided is Undecided0-1,
            count(Least, Most, Undecided, Items, Module, Counter)
        )
    ;   true
    ).
