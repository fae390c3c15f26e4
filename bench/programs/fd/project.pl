% The shortest schedule of 9 invented tasks that share 5 units of a resource, proved optimal: cumulative/2.
:- use_module(library(clpfd)).

needs([4-2, 3-3, 5-1, 2-4, 4-3, 3-2, 2-2, 6-1, 3-4]).

task(Finish, Duration-Demand, task(Start, Duration, End, Demand, _), Start) :- Start in 0..25, End #=< Finish.

run :- needs(Needs), Finish in 0..25, maplist(task(Finish), Needs, Tasks, Starts),
       cumulative(Tasks, [limit(5)]),
       once(labeling([min(Finish)], [Finish|Starts])), Finish == 15.
