% A loop of N steps, each of which posts a Boolean constraint, gives the variables values and drops them.
% Size 20000; time linear; memory flat.
:- use_module(library(clpb)).

run(0) :- !.
run(N) :- sat(X =\= Y), X = 1, Y == 0, M is N-1, run(M).
