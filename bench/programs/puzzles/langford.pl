% Langford pairings of order 9 do not exist, and order 8 has 300: offsets under one all_different.
% Runs on GNU Prolog too.
:- include(dialect).

pairs(0, []) :- !.
pairs(K, [A,B|Ps]) :- B #= A+K+1, J is K-1, pairs(J, Ps).

pairings(K, Count) :- N is 2*K, length(Ps, N), within(Ps, 1, N), pairs(K, Ps), different(Ps),
                      findall(x, search(ff, Ps), All), length(All, Count).

run :- pairings(8, 300), pairings(9, 0).
