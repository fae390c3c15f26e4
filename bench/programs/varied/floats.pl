% Floats: points of the Mandelbrot set, and an integral by the midpoint rule.
stays(0, _, _, _, _) :- !.
stays(N, X, Y, A, B) :- X*X + Y*Y =< 4.0, U is X*X - Y*Y + A, V is 2.0*X*Y + B, M is N-1, stays(M, U, V, A, B).

inside :- between(0, 199, I), between(0, 199, J), A is I/80.0 - 2.0, B is J/80.0 - 1.25, stays(100, 0.0, 0.0, A, B).

integral(0, _, S, S) :- !.
integral(N, H, S0, S) :- X is (N-0.5)*H, S1 is S0 + H*sin(X)*exp(-X)*sqrt(1+X**2), M is N-1, integral(M, H, S1, S).

run :- aggregate_all(count, inside, Count), Count > 9000, integral(500000, 2.0e-5, 0.0, S), S > 0.6.
