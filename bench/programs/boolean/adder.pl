% A 64-bit ripple-carry adder, built of gates, is proved equal to a carry-lookahead specification.
% With one gate changed the proof must fail.
:- use_module(library(clpb)).

full_adder(Join, X, Y, In, Sum, Out) :-
    sat(Half =:= X#Y), sat(Sum =:= Half#In),
    Carry =.. [Join, X*Y, Half*In], sat(Out =:= Carry).

ripple([], [], [], [], Carry, Carry).
ripple([Join|Joins], [X|Xs], [Y|Ys], [Sum|Sums], In, Out) :-
    full_adder(Join, X, Y, In, Sum, Next),
    ripple(Joins, Xs, Ys, Sums, Next, Out).

% A position gets a carry if an earlier one generates it and all in between propagate it.
carry(Earlier, +Ways) :- ways(Earlier, [], Ways).

ways([], _, []).
ways([X-Y|Earlier], Between, [*([X,Y|Between])|Ways]) :- ways(Earlier, [X+Y|Between], Ways).

specified([], [], [], Earlier, Out) :- carry(Earlier, Carry), taut(Out =:= Carry, 1).
specified([X|Xs], [Y|Ys], [Sum|Sums], Earlier, Out) :-
    carry(Earlier, Carry),
    taut(Sum =:= X#Y#Carry, 1),
    specified(Xs, Ys, Sums, [X-Y|Earlier], Out).

verified(Joins) :- ripple(Joins, Xs, Ys, Sums, 0, Out), specified(Xs, Ys, Sums, [], Out).

run :- length(Sound, 64), maplist(=(+), Sound), verified(Sound),
       \+ verified([+, +, +, +, +, *, +, +]).
