% A loop of N steps, each of which constrains new variables, gives them values and drops them.
% Size 20000; time linear; memory flat.
:- use_module(library(clpq)).

run(0) :- !.
run(N) :- { X + Y = 7 }, X = 3, Y == 4, M is N-1, run(M).
