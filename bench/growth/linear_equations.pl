% A chain of N equations, solved forwards and backwards.
% Size 15000; time linear; memory linear.
:- use_module(library(clpq)).

chain(0, X, X) :- !.
chain(N, X, Last) :- { Y = X + 1r3 }, M is N-1, chain(M, Y, Last).

run(N) :- chain(N, A, B), A = 0, B =:= N rdiv 3, chain(N, C, D), D = B, C == 0.
