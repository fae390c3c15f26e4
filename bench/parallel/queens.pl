% The placements of N queens, counted by one labeling.

apart([], _, _).
apart([Y|Ys], X, Distance) :-
    X #\= Y, X #\= Y + Distance, X #\= Y - Distance,
    Next is Distance + 1,
    apart(Ys, X, Next).

safe([]).
safe([Queen|Queens]) :- apart(Queens, Queen, 1), safe(Queens).

count(N, Options, Count) :-
    length(Queens, N), Queens ins 1..N, safe(Queens),
    aggregate_all(count, labeling(Options, Queens), Count).
