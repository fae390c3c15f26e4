% One placement of 200 queens: 60,000 disequations over domains longer than a word.
% Runs on GNU Prolog too.
:- include(dialect).
:- initialization(holes_up_to(200)).

apart([], _, _).
apart([Y|Ys], X, Distance) :-
    X #\= Y, X #\= Y + Distance, X #\= Y - Distance,
    Next is Distance + 1,
    apart(Ys, X, Next).

safe([]).
safe([Queen|Queens]) :- apart(Queens, Queen, 1), safe(Queens).

% The middle columns go first, which spares first-fail most of its backtracking.
middle_out(Queens, Ordered) :-
    length(Queens, N), Half is N // 2, length(Left, Half), append(Left, Right, Queens),
    reverse(Left, Inward), alternate(Right, Inward, Ordered).

alternate([], Ys, Ys).
alternate([X|Xs], Ys, [X|Zs]) :- alternate(Ys, Xs, Zs).

run :- length(Queens, 200), Queens ins 1..200, safe(Queens),
       middle_out(Queens, Ordered), once(labeling([ff], Ordered)).
