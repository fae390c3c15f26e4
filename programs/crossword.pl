% Fills a crossword grid with different words from a list. The words of one length form an array, indexed by
% word and position, and each square of an entry is Array[Word, Position] with Word unknown. Entries that
% cross share a square. The grid is invented.
%
%     clp programs/crossword.pl programs/data/crossword_grid.txt programs/data/crossword_words.txt
%
% In the grid, # is a block, a dot is an empty square, and a letter is given.

:- use_module(library(clpfd)).
:- initialization(main, main).

% The model. Grid is a list of rows, and a word is a list of letters.

crossword(Grid, Words) :-
    transpose(Grid, Columns),
    append(Grid, Columns, Lines),
    foldl(entries, Lines, Entries, []),
    by_length(Entries, Groups),
    by_length(Words, Arrays),
    maplist(spelled_from(Arrays), Groups, Lists),
    append(Lists, Choices),
    labeling([dom_wdeg], Choices).

spelled_from(Arrays, Length-Entries, Choices) :-
    memberchk(Length-Array, Arrays),
    maplist(spells(Array), Entries, Choices),
    all_different(Choices).

spells(Array, Entry, Word) :- foldl(letter(Array, Word), Entry, 1, _).

letter(Array, Word, Square, Position, Next) :-
    array_element(Array, [Word, Position], Square),
    Next is Position + 1.

% An entry is a run of two or more squares between blocks.
entries([]) --> [].
entries([Square|Squares]) -->
    { run([Square|Squares], Run, Rest) },
    ( { Run = [_, _|_] } -> [Run] ; [] ),
    entries(Rest).

run([], [], []).
run([Square|Squares], Run, Rest) :-
    ( Square == # -> Run = [], Rest = Squares ; Run = [Square|More], run(Squares, More, Rest) ).

by_length(Lists, Groups) :-
    map_list_to_pairs(length, Lists, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).

% The data and the result.

read_words(File, Words) :-
    read_file_to_string(File, Text, []),
    string_upper(Text, Capitals),
    split_string(Capitals, " \t\r\n", "", Parts),
    exclude(==(""), Parts, Strings),
    maplist(string_chars, Strings, Words).

square(Character, Square) :- ( Character == '.' -> true ; Square = Character ).

print_row(Row) :-
    maplist([Square, Shown]>>( var(Square) -> Shown = '.' ; Shown = Square ), Row, Letters),
    atomic_list_concat(Letters, ' ', Text),
    writeln(Text).

main([GridFile, WordFile]) :-
    !,
    read_words(GridFile, Rows),
    maplist(maplist(square), Rows, Grid),
    read_words(WordFile, Listed),
    sort(Listed, Words),
    (   Grid = [First|_], nth1(Number, Grid, Row), \+ same_length(First, Row)
    ->  format(user_error, '~w: row ~d is not as long as the first.~n', [GridFile, Number]),
        halt(1)
    ;   crossword(Grid, Words)
    ->  maplist(print_row, Grid)
    ;   writeln('These words cannot fill the grid.')
    ).
main(_) :-
    format(user_error, 'usage: clp crossword.pl GRID.txt WORDS.txt~n', []),
    halt(2).
