% A sequent prover for propositional logic shows that 4 pigeons do not fit 3 holes.
proves([F|Left], Right, True, False) :- !, left(F, Left, Right, True, False).
proves([], [F|Right], True, False) :- right(F, Right, True, False).

left(not(A), L, R, T, F) :- proves(L, [A|R], T, F).
left(and(A, B), L, R, T, F) :- proves([A,B|L], R, T, F).
left(or(A, B), L, R, T, F) :- proves([A|L], R, T, F), proves([B|L], R, T, F).
left(atom(P), L, R, T, F) :- ( has(F, P) -> true ; proves(L, R, [P|T], F) ).

right(not(A), R, T, F) :- proves([A], R, T, F).
right(or(A, B), R, T, F) :- proves([], [A,B|R], T, F).
right(and(A, B), R, T, F) :- proves([], [A|R], T, F), proves([], [B|R], T, F).
right(atom(P), R, T, F) :- ( has(T, P) -> true ; proves([], R, T, [P|F]) ).

has([X|Xs], P) :- ( X == P -> true ; has(Xs, P) ).

join(Op, B, A, F) :- F =.. [Op, A, B].

run :- findall(F, ( between(1, 4, P), findall(atom(P-H), between(1, 3, H), [A|As]), foldl(join(or), As, A, F) ), Housed),
       findall(and(atom(P-H), atom(Q-H)), ( between(1, 3, H), between(1, 4, P), between(P, 4, Q), P < Q ), Shared),
       forall(between(1, 30, _), proves(Housed, Shared, [], [])).
