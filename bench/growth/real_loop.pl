% A loop of N steps, each of which posts an equation in floats, gives the variables values and drops them.
% Size 20000; time linear; memory flat.
:- use_module(library(clpr)).

run(0) :- !.
run(N) :- {3*X + Y = N}, Y = 2, number(X), M is N-1, run(M).
