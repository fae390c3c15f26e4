% One table of N answers, and a recursion through N tables.
% Size 10000; time linear; memory linear.
:- table reached/2, depth/2.

reached(_, 0).
reached(N, J) :- reached(N, I), I < N, J is I+1.

depth(0, 0).
depth(N, D) :- N > 0, M is N-1, depth(M, E), D is E+1.

run(N) :- aggregate_all(count, reached(N, _), Count), Count =:= N+1, depth(N, N).
