% Sudoku: each row, column and box holds the digits 1 to 9 once. It also says whether the solution is unique.
%
%     clp programs/sudoku.pl programs/data/sudoku.txt
%
% The file has 81 cells, each a digit, or a dot or 0 for a blank. All other characters are ignored.
% The puzzle there was generated at random.

:- use_module(library(clpfd)).
:- initialization(main, main).

sudoku(Cells) :-
    Cells ins 1..9,
    chunks(9, Cells, Rows),
    transpose(Rows, Columns),
    chunks(3, Rows, Bands),
    maplist(boxes, Bands, BoxesByBand),
    append([Rows, Columns|BoxesByBand], Units),
    maplist(all_distinct, Units),
    labeling([ff], Cells).

boxes(Band, Boxes) :-
    transpose(Band, Triples),
    append(Triples, Cells),
    chunks(9, Cells, Boxes).

chunks(_, [], []) :- !.
chunks(Size, List, [Chunk|Chunks]) :-
    length(Chunk, Size),
    append(Chunk, Rest, List),
    chunks(Size, Rest, Chunks).

cell(Character, Cell) :-
    ( memberchk(Character, ['.', '0']) -> true ; atom_number(Character, Cell) ).

print_grid(Cells) :-
    chunks(27, Cells, Bands),
    forall(member(Band, Bands),
           (   chunks(9, Band, Rows),
               maplist(format('~d ~d ~d   ~d ~d ~d   ~d ~d ~d~n'), Rows),
               nl
           )).

main([File]) :-
    !,
    read_file_to_string(File, Text, []),
    string_chars(Text, Characters),
    convlist(cell, Characters, Cells),
    length(Cells, Count),
    (   Count =\= 81
    ->  format(user_error, '~w has ~d cells, not 81.~n', [File, Count]),
        halt(1)
    ;   findall(Cells, limit(2, sudoku(Cells)), [First|Others])
    ->  print_grid(First),
        ( Others == [] -> writeln('This is the only solution.') ; writeln('There are other solutions.') )
    ;   writeln('There is no solution.')
    ).
main(_) :-
    format(user_error, 'usage: clp sudoku.pl PUZZLE.txt~n', []),
    halt(2).
