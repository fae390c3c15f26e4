% A loop of N steps, each of which posts element/3, gives the variables values and drops them.
% Size 8000; time linear; memory flat.
:- use_module(library(clpfd)).

run(0) :- !.
run(N) :- element(I, [1,5,200], V), V #> 1, I = 2, M is N-1, run(M).
