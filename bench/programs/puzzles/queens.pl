% All placements of 11 queens: binary disequations.
% Runs on GNU Prolog too.
:- include(dialect).

apart([], _, _).
apart([Y|Ys], X, D) :- X #\= Y, X #\= Y+D, X+D #\= Y, E is D+1, apart(Ys, X, E).

safe([]).
safe([Q|Qs]) :- apart(Qs, Q, 1), safe(Qs).

run :- length(Qs, 11), within(Qs, 1, 11), safe(Qs), findall(x, search(ff, Qs), All), length(All, 2680).
