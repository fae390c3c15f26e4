% The Hamming numbers, whose only prime factors are 2, 3 and 5, from a network of agents that feeds on its
% own output. The stream starts with 1, and goes on with its own multiples, merged in order.
%
%     clp programs/hamming.pl 5203

:- use_module(library(cc)).
:- initialization(main, main).

:- agent scaled/3, merged/3, first/3.

hamming(Count, Numbers) :-
    scaled(Numbers, 2, Twos),
    scaled(Numbers, 3, Threes),
    scaled(Numbers, 5, Fives),
    merged(Twos, Threes, Some),
    merged(Some, Fives, All),
    first(Count, [1|All], Numbers).

scaled([X|Xs], Factor, Out) :- Y is Factor*X, Out = [Y|Ys], scaled(Xs, Factor, Ys).
scaled([], _, Out) :- Out = [].

merged([X|Xs], [Y|Ys], Out) :- X < Y | Out = [X|Zs], merged(Xs, [Y|Ys], Zs).
merged([X|Xs], [Y|Ys], Out) :- X > Y | Out = [Y|Zs], merged([X|Xs], Ys, Zs).
merged([X|Xs], [Y|Ys], Out) :- X =:= Y | Out = [X|Zs], merged(Xs, Ys, Zs).
merged([], Ys, Out) :- Out = Ys.
merged([X|Xs], [], Out) :- Out = [X|Xs].

% Closing the stream lets every other agent finish.
first(0, _, Out) :- Out = [].
first(Count, [X|Xs], Out) :- Count > 0 | Left is Count - 1, Out = [X|Ys], first(Left, Xs, Ys).

main([Text]) :-
    atom_number(Text, Count), integer(Count), Count >= 1,
    !,
    run_agents(hamming(Count, Numbers), success),
    findall(Number, limit(16, member(Number, Numbers)), Start),
    atomic_list_concat(Start, ' ', Listed),
    format('The stream starts ~w~n', [Listed]),
    forall(( nth1(Index, Numbers, Number), Index >= Count - 1 ),
           format('Number ~d is ~d~n', [Index, Number])).
main(_) :-
    format(user_error, 'usage: clp hamming.pl COUNT~n', []),
    halt(2).
