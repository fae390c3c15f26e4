% Arto Inkala's Sudoku of 2012 with all_distinct, solved and shown to have one solution.
% Runs on GNU Prolog too.
:- include(dialect).

puzzle([[8,_,_,_,_,_,_,_,_], [_,_,3,6,_,_,_,_,_], [_,7,_,_,9,_,2,_,_],
        [_,5,_,_,_,7,_,_,_], [_,_,_,_,4,5,7,_,_], [_,_,_,1,_,_,_,3,_],
        [_,_,1,_,_,_,_,6,8], [_,_,8,5,_,_,_,1,_], [_,9,_,_,_,_,4,_,_]]).

bands([]).
bands([A,B,C|Rows]) :- boxes(A, B, C), bands(Rows).

boxes([], [], []).
boxes([A,B,C|Top], [D,E,F|Middle], [G,H,I|Bottom]) :- all_distinct([A,B,C,D,E,F,G,H,I]), boxes(Top, Middle, Bottom).

solution(Cells) :-
    puzzle(Rows), append(Rows, Cells), Cells ins 1..9, transpose(Rows, Columns),
    maplist(all_distinct, Rows), maplist(all_distinct, Columns), bands(Rows),
    labeling([ff], Cells).

run :- findall(Cells, solution(Cells), [[8,1,2,7,5,3,6,4,9|_]]).
