% Fisher and Thompson's 6x6 job shop, proved optimal, with serialized/2 for each machine.
:- use_module(library(clpfd)).
:- include('job_shop.inc').

jobs([[2-1, 0-3, 1-6, 3-7, 5-3, 4-6], [1-8, 2-5, 4-10, 5-10, 0-10, 3-4],
      [2-5, 3-4, 5-8, 0-9, 1-1, 4-7], [1-5, 0-5, 2-5, 3-3, 4-8, 5-9],
      [2-9, 1-3, 4-5, 5-4, 0-3, 3-1], [1-3, 3-3, 5-9, 0-10, 4-4, 2-1]]).

one_at_a_time(Steps, Machine) :-
    include(runs_on(Machine), Steps, Own),
    maplist(arg(2), Own, Starts), maplist(arg(3), Own, Durations), serialized(Starts, Durations).

run :- jobs(Jobs), End in 0..200, maplist(job(End), Jobs, Nested), append(Nested, Steps),
       maplist(one_at_a_time(Steps), [0,1,2,3,4,5]), maplist(arg(2), Steps, Starts),
       once(labeling([min(End), ff, bisect], [End|Starts])), End == 55.
