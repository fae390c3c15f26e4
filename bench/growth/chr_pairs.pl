% A propagation rule that fires for each pair of N constraints.
% Size 250; time quadratic; memory quadratic.
:- use_module(library(chr)).
:- chr_constraint point/1, pair/2.

point(A), point(B) ==> A < B | pair(A, B).

run(N) :- numlist(1, N, Points), maplist(point, Points),
          aggregate_all(count, find_chr_constraint(pair(_, _)), Count), Count =:= N*(N-1)//2.
