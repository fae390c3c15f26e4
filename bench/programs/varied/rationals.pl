% Exact fractions: a Hilbert system by elimination, a harmonic sum, and the odds of a game of dice.
hilbert(N, Rows) :- findall(Row, ( between(1, N, I), findall(X, ( between(0, N, J), entry(N, I, J, X) ), Row) ), Rows).

entry(N, _, N, 1) :- !.
entry(_, I, J, X) :- X is 1 rdiv (I+J).

solve([], []).
solve([[Pivot|Row]|Rows], [X|Xs]) :-
    maplist(reduced(Pivot, Row), Rows, Rest), solve(Rest, Xs),
    remainder(Xs, Row, 0, Value), X is Value rdiv Pivot.

reduced(Pivot, Row, [First|Other], New) :- Factor is First rdiv Pivot, maplist(less(Factor), Row, Other, New).

less(Factor, A, B, C) :- C is B - Factor*A.

remainder([], [Total], Sum, Value) :- Value is Total - Sum.
remainder([X|Xs], [A|As], Sum0, Value) :- Sum is Sum0 + A*X, remainder(Xs, As, Sum, Value).

harmonic(0, Sum, Sum) :- !.
harmonic(N, Sum0, Sum) :- Sum1 is Sum0 + 1 rdiv N, M is N-1, harmonic(M, Sum1, Sum).

% The chance that so many dice show at least a total.
chance(0, Total, Chance) :- !, ( Total =< 0 -> Chance = 1 ; Chance = 0 ).
chance(Dice, Total, Chance) :- Left is Dice-1, foldl(throw_of(Left, Total), [1,2,3,4,5,6], 0, Chance).

throw_of(Dice, Total, Face, Sum0, Sum) :- Rest is Total-Face, chance(Dice, Rest, Chance), Sum is Sum0 + Chance rdiv 6.

run :- hilbert(60, Rows), solve(Rows, Xs), sum_list(Xs, 3600),
       harmonic(10000, 0, Sum), Sum > 9787r1000, Sum < 9788r1000,
       chance(7, 25, 1r2).
