% Tabling: edit distance, and shortest paths with a moded table.
:- table distance/3, shortest(_, _, min).

distance(0, J, J) :- !.
distance(I, 0, I) :- !.
distance(I, J, D) :-
    A is I-1, B is J-1, distance(A, J, X), distance(I, B, Y), distance(A, B, Z),
    ( I*I mod 7 =:= J mod 5 -> C = 0 ; C = 1 ), D is min(min(X, Y)+1, Z+C).

arc(X, Y, 2) :- Y is (X+1) mod 120.
arc(X, Y, 3) :- Y is (X*7+3) mod 120.

shortest(X, Y, D) :- arc(X, Y, D).
shortest(X, Y, D) :- shortest(X, Z, A), arc(Z, Y, B), D is A+B.

run :- distance(250, 250, D), D > 0, aggregate_all(count, ( between(0, 119, X), shortest(X, _, _) ), 14400).
