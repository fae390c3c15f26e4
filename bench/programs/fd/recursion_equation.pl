% Integer recursion written with #=. The two recursion programs differ in nothing else.
:- use_module(library(clpfd)).

fibonacci(0, 1).
fibonacci(1, 1).
fibonacci(N, F) :-
    N #> 1, A #= N - 1, B #= N - 2,
    fibonacci(A, FA), fibonacci(B, FB),
    F #= FA + FB.

squares(0, Sum, Sum) :- !.
squares(N, Sum0, Sum) :- Sum1 #= (Sum0 + N * N) mod 1000003, M #= N - 1, squares(M, Sum1, Sum).

run :- once(fibonacci(27, 317811)), squares(2000000, 0, _).
