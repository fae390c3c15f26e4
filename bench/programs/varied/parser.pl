% A tokenizer and a precedence parser for arithmetic, on a long text.
tokens(Ts) --> [C], { code_type(C, space) }, !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(number(N)) --> [D], { code_type(D, digit) }, run_of(digit, Ds), { number_codes(N, [D|Ds]) }.
token(name(A)) --> [C], { code_type(C, alpha) }, run_of(alpha, Cs), { atom_codes(A, [C|Cs]) }.
token(P) --> [C], { char_code(P, C) }.

run_of(Type, [C|Cs]) --> [C], { code_type(C, Type) }, !, run_of(Type, Cs).
run_of(_, []) --> [].

sum(E) --> product(A), more_sum(A, E).
more_sum(A, E) --> [Op], { memberchk(Op, [+, -]) }, !, product(B), { C =.. [Op, A, B] }, more_sum(C, E).
more_sum(E, E) --> [].
product(E) --> factor(A), more_product(A, E).
more_product(A, E) --> [*], !, factor(B), more_product(A*B, E).
more_product(E, E) --> [].
factor(N) --> [number(N)].
factor(N) --> [name(A)], { atom_length(A, N) }.
factor(E) --> ['('], sum(E), [')'].

run :- findall('(12 + width) * 3 - height * (4 - 1)', between(1, 2000, _), Parts),
       atomic_list_concat(Parts, ' + ', Text), atom_codes(Text, Codes),
       forall(between(1, 12, _), ( phrase(tokens(Ts), Codes), phrase(sum(E), Ts), 66000 =:= E )).
