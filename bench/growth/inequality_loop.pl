% A loop of N steps, each of which posts inequalities and maximizes, gives the variables values and drops them.
% Size 10000; time linear; memory flat.
:- use_module(library(clpq)).

run(0) :- !.
run(N) :- {X + Y =< 7, X >= 0, Y >= 1}, maximize(X), Y == 1, M is N-1, run(M).
