% A recursion that is no last call, down a list of N.
% Size 500000; time linear; memory linear.
size([], 0).
size([_|Rest], N) :- size(Rest, M), N is M+1.

run(N) :- numlist(1, N, List), size(List, N).
