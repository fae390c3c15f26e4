% A loop of N steps, each of which constrains new variables, gives them values and drops them.
% Size 20000; time linear; memory flat.
run(0) :- !.
run(N) :- [X,Y] ins 0..9, X + Y #= 7, X = 3, Y == 4, M is N-1, run(M).
