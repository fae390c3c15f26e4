% A series in which element I counts the occurrences of I: reification and long sums.
% Runs on GNU Prolog too.
:- include(dialect).

occurrences([], _, 0).
occurrences([X|Xs], V, B+Sum) :- equals_when(X, V, B), occurrences(Xs, V, Sum).

counts([], _, _).
counts([C|Cs], V, Xs) :- occurrences(Xs, V, Sum), C #= Sum, W is V+1, counts(Cs, W, Xs).

run :- length(Xs, 25), within(Xs, 0, 24), counts(Xs, 0, Xs), findall(Xs, search(ff, Xs), [[21, 2, 1|_]]).
