% N queens on an N by N board, none attacking another. The queen with the fewest squares left is placed
% first, as near to the middle as she can go, which solves large boards with little backtracking.
%
%     clp programs/queens.pl 8
%     clp programs/queens.pl 200

:- use_module(library(clpfd)).
:- initialization(main, main).

% Element I of Columns is the column of the queen in row I.
queens(N, Columns) :-
    length(Columns, N),
    Columns ins 1..N,
    peaceful(Columns),
    labeling([ff, middle], Columns).

peaceful([]).
peaceful([Queen|Below]) :-
    foldl(out_of_reach(Queen), Below, 1, _),
    peaceful(Below).

out_of_reach(Queen, Other, Distance, Next) :-
    Other #\= Queen,
    Other #\= Queen + Distance,
    Other #\= Queen - Distance,
    Next is Distance + 1.

print_row(N, Queen) :-
    forall(between(1, N, Column), ( Column =:= Queen -> write(' Q') ; write(' .') )),
    nl.

main([Size]) :-
    atom_number(Size, N), integer(N), N >= 1,
    !,
    (   queens(N, Columns)
    ->  atomic_list_concat(Columns, ' ', Listed),
        format('Columns: ~w~n', [Listed]),
        ( N =< 40 -> maplist(print_row(N), Columns) ; true )
    ;   format('~d queens cannot be placed.~n', [N])
    ).
main(_) :-
    format(user_error, 'usage: clp queens.pl SIZE~n', []),
    halt(2).
