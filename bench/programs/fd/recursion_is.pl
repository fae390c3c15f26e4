% Integer recursion written with is. The two recursion programs differ in nothing else.
% Runs on GNU Prolog too.
:- include(dialect).

fibonacci(0, 1).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1, A is N - 1, B is N - 2,
    fibonacci(A, FA), fibonacci(B, FB),
    F is FA + FB.

squares(0, Sum, Sum) :- !.
squares(N, Sum0, Sum) :- Sum1 is (Sum0 + N * N) mod 1000003, M is N - 1, squares(M, Sum1, Sum).

run :- once(fibonacci(27, 317811)), squares(2000000, 0, _).
