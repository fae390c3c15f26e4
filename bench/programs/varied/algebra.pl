% Symbolic algebra: repeated differentiation with simplification.
d(x, 1) :- !.
d(C, 0) :- atomic(C), !.
d(U+V, D) :- d(U, A), d(V, B), sum(A, B, D).
d(U*V, D) :- d(U, A), d(V, B), product(A, V, P), product(U, B, Q), sum(P, Q, D).
d(sin(U), D) :- d(U, A), product(cos(U), A, D).
d(cos(U), D) :- d(U, A), product(-1, sin(U), S), product(S, A, D).
d(exp(U), D) :- d(U, A), product(exp(U), A, D).

sum(0, B, B) :- !.
sum(A, 0, A) :- !.
sum(A, B, C) :- number(A), number(B), !, C is A+B.
sum(A, B, A+B).

product(0, _, 0) :- !.
product(_, 0, 0) :- !.
product(1, B, B) :- !.
product(A, 1, A) :- !.
product(A, B, C) :- number(A), number(B), !, C is A*B.
product(A, B, A*B).

size(T, N0, N) :- ( compound(T) -> T =.. [_|As], N1 is N0+1, foldl(size, As, N1, N) ; N is N0+1 ).

derivative(0, E, E) :- !.
derivative(N, E, D) :- d(E, F), M is N-1, derivative(M, F, D).

run :- forall(between(1, 6, _), ( derivative(7, sin(x*x)*exp(cos(x)), D), size(D, 0, N), N > 10000 )).
