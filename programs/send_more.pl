% SEND + MORE = MONEY: each letter is a different digit, and no number starts with 0.
%
%     clp programs/send_more.pl

:- use_module(library(clpfd)).
:- initialization(main, main).

puzzle(['SEND', 'MORE'], 'MONEY').

% The words stand for numbers that add up to the number that the total stands for.
adds_up(Words, Total, Numbers, Sum) :-
    atomic_list_concat([Total|Words], Text),
    atom_chars(Text, Chars),
    sort(Chars, Letters),
    pairs_keys_values(Code, Letters, Digits),
    Digits ins 0..9,
    all_different(Digits),
    maplist(word_value(Code), [Total|Words], [Value|Values]),
    foldl(added, Values, 0, Added),
    Added #= Value,
    label(Digits),
    maplist(is, [Sum|Numbers], [Value|Values]).

word_value(Code, Word, Value) :-
    atom_chars(Word, Letters),
    maplist(digit(Code), Letters, [First|Digits]),
    First #\= 0,
    foldl(appended, Digits, First, Value).

digit(Code, Letter, Digit) :- memberchk(Letter-Digit, Code).
appended(Digit, Value, 10*Value+Digit).
added(Value, Sum, Sum+Value).

main :-
    puzzle(Words, Total),
    adds_up(Words, Total, Numbers, Sum),
    forall(member(Terms-Result, [Words-Total, Numbers-Sum]),
           ( atomic_list_concat(Terms, ' + ', Left), format('~w = ~w~n', [Left, Result]) )).
