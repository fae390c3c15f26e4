% A loop of N steps, each of which suspends goals, wakes them and drops them.
% Size 20000; time linear; memory flat.
run(0) :- !.
run(N) :- freeze(X, true), when(ground(X-Y), true), dif(X, Y), X = 1, Y = 2, M is N-1, run(M).
