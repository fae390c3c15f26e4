% Pythagorean triples up to 300: products.
% Runs on GNU Prolog too.
:- include(dialect).

run :- Vs = [A,B,C], within(Vs, 1, 300), A #< B, A*A + B*B #= C*C,
       findall(x, search(leftmost, Vs), All), length(All, 209).
