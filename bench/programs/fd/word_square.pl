% Counts the 4x4 squares whose rows and columns are all among 400 invented words: tuples_in/2 on a large table.
% Runs on GNU Prolog too.
:- include(dialect).
:- initialization(holes_up_to(400)).

word(Number, [A,B,C,D]) :-
    Code is (Number*Number*7919 + Number*104729) mod 65521,
    A is Code /\ 15, B is (Code >> 4) /\ 15, C is (Code >> 8) /\ 15, D is Code >> 12.

square(Words, Cells) :-
    length(Rows, 4), maplist(same_length(Rows), Rows), transpose(Rows, Columns),
    tuples_in(Rows, Words), tuples_in(Columns, Words),
    append(Rows, Cells), label(Cells).

run :- numlist(1, 400, Numbers), maplist(word, Numbers, Words),
       findall(Cells, square(Words, Cells), Squares), length(Squares, 1558).
