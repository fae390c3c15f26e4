% A job is a list of Machine-Duration steps, done in order. A machine does one step at a time.

schedule(Jobs, Horizon, Orders, Starts, End) :-
    End in 0..Horizon,
    maplist(job(End), Jobs, Nested), append(Nested, Steps),
    findall(Machine, (Jobs = [Job|_], member(Machine-_, Job)), Machines),
    foldl(machine(Steps), Machines, Orders, []),
    maplist(arg(2), Steps, Starts).

job(_, [], []).
job(End, [Machine-Duration|Rest], [step(Machine, Start, Duration)|Steps]) :-
    Start #>= 0,
    job(End, Rest, Steps),
    (   Steps = [step(_, Next, _)|_] -> Start + Duration #=< Next ; Start + Duration #=< End ).

runs_on(Machine, step(Machine, _, _)).

machine(Steps, Machine, Orders, Tail) :- include(runs_on(Machine), Steps, Own), pairs(Own, Orders, Tail).

pairs([], Orders, Orders).
pairs([Step|Steps], Orders, Tail) :- foldl(ordered(Step), Steps, Orders, Rest), pairs(Steps, Rest, Tail).

ordered(step(_, A, LengthA), step(_, B, LengthB), [Before|Orders], Orders) :-
    Before #<==> A + LengthA #=< B,
    #\ Before #<==> B + LengthB #=< A.
