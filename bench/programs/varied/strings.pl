% Strings: formatting lines, splitting them, and counting words.
line(Line) :- between(1, 30000, I), A is I mod 97, B is I*I mod 1009,
              format(string(Line), "Item~d, colour~w ,~a ~d", [A, B, size, I]).

word(Lines, Word) :-
    member(Line, Lines), split_string(Line, ",", " ", Fields), member(Field, Fields),
    sub_string(Field, 0, 4, _, Start), string_length(Field, Length), string_upper(Start, Upper),
    string_concat(Upper, "-", Prefix), atomic_list_concat([Prefix, Length], Word).

run :- findall(Line, line(Line), Lines), findall(Word, word(Lines, Word), Words),
       msort(Words, Sorted), clumped(Sorted, Counts), length(Counts, N), N > 5.
