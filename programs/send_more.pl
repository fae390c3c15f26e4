% SEND + MORE = MONEY: each letter is a different digit, and no number starts with 0.
%
%     clp programs/send_more.pl

:- use_module(library(clpfd)).
:- initialization(main, main).

puzzle([[S,E,N,D], [M,O,R,E]], [M,O,N,E,Y]).

% The words, as lists of digits, add up to the total.
adds_up(Words, Total) :-
    term_variables(Words-Total, Digits),
    Digits ins 0..9,
    all_different(Digits),
    maplist(word_value, [Total|Words], [Sum|Values]),
    foldl([Value, Before, Before+Value]>>true, Values, 0, Added),
    Added #= Sum,
    label(Digits).

word_value([First|Digits], Value) :-
    First #\= 0,
    foldl([Digit, Before, 10*Before+Digit]>>true, Digits, First, Value).

main :-
    puzzle(Words, Total),
    adds_up(Words, Total),
    maplist(atomic_list_concat, [Total|Words], [Sum|Numbers]),
    atomic_list_concat(Numbers, ' + ', Left),
    format('SEND + MORE = MONEY~n~w = ~w~n', [Left, Sum]).
