% No Golomb ruler with 8 marks is shorter than 34: ternary equations, all_different.
% Runs on GNU Prolog too.
:- include(dialect).

gaps([], _, Ds, Ds).
gaps([Y|Ys], X, [D|Ds0], Ds) :- D #= Y-X, gaps(Ys, X, Ds0, Ds).

all_gaps([], []).
all_gaps([X|Xs], Ds) :- gaps(Xs, X, Ds, Rest), all_gaps(Xs, Rest).

ruler(Length, [0|Ms]) :- length(Ms, 7), within(Ms, 1, Length), all_gaps([0|Ms], Ds),
                         within(Ds, 1, Length), different(Ds), search(leftmost, Ms).

run :- \+ ruler(33, _), ruler(34, [0, 1, 4, 9, 15, 22, 32, 34]), !.
