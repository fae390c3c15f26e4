% A loop of N steps, each of which posts an interval constraint, gives the variables values and drops them.
% Size 4000; time linear; memory flat.
:- use_module(library(interval)).

run(0) :- !.
run(N) :- [X,Y]::real(0, 9), {X + Y == 7}, X = 3, Y = 4, M is N-1, run(M).
