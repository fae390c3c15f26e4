% The Nth Fibonacci number by additions, each on about N bits.
% Size 30000; time quadratic; memory linear.
fibonacci(0, A, _, A) :- !.
fibonacci(N, A, B, F) :- M is N-1, C is A+B, fibonacci(M, B, C, F).

run(N) :- fibonacci(N, 0, 1, F), F > 0.
