% Big integers: digits of pi by a spigot, a factorial, and a modular generator that leaves the word.
pi_digits(0, _, []) :- !.
pi_digits(Count, s(Q, R, T, I), [Digit|Digits]) :-
    U is 3*(3*I+1)*(3*I+2), Digit is (Q*(27*I-12)+5*R) // (5*T),
    Q1 is 10*Q*I*(2*I-1), R1 is 10*U*(Q*(5*I-2)+R-Digit*T), T1 is T*U, I1 is I+1, Left is Count-1,
    pi_digits(Left, s(Q1, R1, T1, I1), Digits).

factorial(0, F, F) :- !.
factorial(N, A, F) :- B is A*N, M is N-1, factorial(M, B, F).

generate(0, S, S) :- !.
generate(N, S0, S) :- S1 is (S0*6364136223846793005 + 1442695040888963407) mod 18446744073709551616,
                      M is N-1, generate(M, S1, S).

run :- pi_digits(3000, s(1, 180, 60, 2), [3,1,4,1,5,9|_]), factorial(20000, 1, F), msb(F) =:= 256908,
       generate(300000, 1, _).
