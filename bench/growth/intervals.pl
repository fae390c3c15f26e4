% A chain of N non-linear constraints, narrowed from one end.
% Size 2000; time linear; memory linear.
:- use_module(library(interval)).

chain(0, X, X) :- !.
chain(N, X, Last) :- Y::real(0, 10), { Y == sqrt(X + 2) }, M is N-1, chain(M, Y, Last).

run(N) :- X::real(0, 10), chain(N, X, Last), { X =< 1 }, range(Last, [Low, High]), High - Low < 0.01.
