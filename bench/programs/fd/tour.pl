% A cheapest tour of 12 invented cities, proved optimal: element/3 gives the length of each leg.
:- use_module(library(clpfd)).

cities([12-80, 45-91, 77-64, 93-22, 58-8, 21-15, 5-47, 38-52, 66-39, 84-88, 29-33, 51-70]).

distance(X1-Y1, X2-Y2, Distance) :- Distance is abs(X1 - X2) + abs(Y1 - Y2).

leg(Cities, City, Next, Length) :- maplist(distance(City), Cities, Row), element(Next, Row, Length).

run :- cities(Cities), maplist(leg(Cities), Cities, Successors, Lengths),
       circuit(Successors), sum(Lengths, #=, Total),
       once(labeling([ff, min(Total)], Successors)), Total == 454.
