:- module(chr_domains, [op(700, xfx, ::), (::)/2, le/2, lt/2, ne/2, add/3, label_values/1]).

/** <module> Interval and enumerated domains of integers, in CHR

A constraint narrows the domains of its variables once all of them have one. Intervals are kept bounds
consistent and never get holes; lists of values are kept arc consistent.
*/

:- use_module(library(chr)).

%!  ::(?X, +Domain) is semidet.
%   The integer X is in Domain, which is Low..High or a list.
%   ?- X :: 1..3, Y :: [1,2,3], lt(X, Y).   % X :: 1..2, Y :: [2,3]

%!  le(?X, ?Y) is semidet.
%!  lt(?X, ?Y) is semidet.
%!  ne(?X, ?Y) is semidet.
%!  add(?X, ?Y, ?Z) is semidet.
%   X =< Y, X < Y, X =\= Y and X+Y =:= Z.
:- chr_constraint (::)/2, le(?int, ?int), lt(?int, ?int), ne(?int, ?int), add(?int, ?int, ?int).

tidy      @ X :: Domain <=> tidied(Domain, Tidy), Tidy \== Domain | X :: Tidy.
empty     @ _ :: [] <=> fail.
known     @ X :: Domain <=> nonvar(X) | must_be(integer, X), contains(Domain, X).
single    @ X :: [Value] <=> X = Value.
wider     @ X :: A \ X :: B <=> common(A, B, C), C == A | true.
intersect @ X :: A, X :: B <=> common(A, B, C), X :: C.

le(X, X) <=> true.
le(X, Y) <=> integer(X), integer(Y) | X =< Y.
le(X, Y), X :: A <=> integer(Y) | at_most(A, Y, B), X :: B.
le(X, Y), Y :: A <=> integer(X) | at_least(A, X, B), Y :: B.
le(X, Y), X :: A, Y :: B ==> ordered(A, 0, B, C, D) | X :: C, Y :: D.

lt(X, X) <=> fail.
lt(X, Y) <=> integer(X), integer(Y) | X < Y.
lt(X, Y) <=> integer(Y) | High is Y-1, le(X, High).
lt(X, Y) <=> integer(X) | Low is X+1, le(Low, Y).
lt(X, Y), X :: A, Y :: B ==> ordered(A, 1, B, C, D) | X :: C, Y :: D.

ne(X, X) <=> fail.
ne(X, Y) <=> integer(X), integer(Y) | X =\= Y.
ne(X, Y) <=> integer(X), var(Y) | ne(Y, X).
ne(X, Y), X :: A <=> integer(Y), without(A, Y, B) | X :: B.

add(X, Y, Z) <=> integer(X), integer(Y) | Z is X+Y.
add(X, Y, Z) <=> integer(X), integer(Z) | Y is Z-X.
add(X, Y, Z) <=> integer(Y), integer(Z) | X is Z-Y.
add(X, Y, X) <=> Y = 0.
add(X, Y, Y) <=> X = 0.
add(X, X, Z) <=> integer(Z) | Z mod 2 =:= 0, X is Z // 2.
add(X, Y, Z) <=> integer(X), var(Y) | add(Y, X, Z).
add(X, Y, Z), X :: A, Z :: C ==> integer(Y), summed(A, [Y], C, D, _, F) | X :: D, Z :: F.
add(X, Y, Z), X :: A, Y :: B ==> integer(Z), summed(A, B, [Z], D, E, _) | X :: D, Y :: E.
add(X, X, Z), X :: A, Z :: C ==> doubled(A, C, D, F) | X :: D, Z :: F.
add(X, Y, Z), X :: A, Y :: B, Z :: C ==> summed(A, B, C, D, E, F) | X :: D, Y :: E, Z :: F.

%!  label_values(+Variables) is nondet.
%   Each of Variables takes a value of its domain, in ascending order.
label_values(Variables) :- must_be(list, Variables), maplist(label_value, Variables).

label_value(X) :- nonvar(X), !, must_be(integer, X).
label_value(X) :- current_chr_constraint(Y :: Domain), Y == X, !, contains(Domain, X).
label_value(X) :- instantiation_error(X).

% A tidy domain is a sorted list, or an interval of more than one value.
tidied(Domain, Tidy) :-
    (   nonvar(Domain), Domain = Low..High
    ->  must_be(integer, Low), must_be(integer, High),
        ( Low < High -> Tidy = Domain ; Low =:= High -> Tidy = [Low] ; Tidy = [] )
    ;   must_be(list(integer), Domain), sort(Domain, Tidy)
    ).

contains(Low..High, X) :- !, between(Low, High, X).
contains(Values, X) :- ( var(X) -> member(X, Values) ; memberchk(X, Values) ).

bounds(Low..High, Low, High).
bounds([Low|Values], Low, High) :- last([Low|Values], High).

common(A..B, C..D, Domain) :- !, Low is max(A, C), High is min(B, D), Domain = Low..High.
common(A..B, Values, Common) :- !, include(contains(A..B), Values, Common).
common(Values, Domain, Common) :- include(contains(Domain), Values, Common).

at_most(Domain, High, Narrowed) :- bounds(Domain, Low, _), common(Domain, Low..High, Narrowed).
at_least(Domain, Low, Narrowed) :- bounds(Domain, _, High), common(Domain, Low..High, Narrowed).

% Fails for a value strictly inside an interval.
without(Low..High, X, Domain) :-
    !,
    (   X =:= Low -> Next is Low+1, Domain = Next..High
    ;   X =:= High -> Last is High-1, Domain = Low..Last
    ;   \+ between(Low, High, X), Domain = Low..High
    ).
without(Values, X, Others) :- exclude(==(X), Values, Others).

% The next three fail if they would narrow nothing, which is what ends propagation.
ordered(A, Gap, B, C, D) :-
    bounds(A, Least, _), bounds(B, _, Most),
    High is Most-Gap, Low is Least+Gap,
    at_most(A, High, C), at_least(B, Low, D),
    C-D \== A-B.

summed(A, B, C, D, E, F) :-
    (   maplist(is_list, [A, B, C])
    ->  findall([X, Y, Z], ( member(X, A), member(Y, B), Z is X+Y, memberchk(Z, C) ), Triples),
        maplist(column(Triples), [1, 2, 3], [D, E, F])
    ;   bounds(A, A0, A1), bounds(B, B0, B1), bounds(C, C0, C1),
        within(A, C0-B1, C1-B0, D), within(B, C0-A1, C1-A0, E), within(C, A0+B0, A1+B1, F)
    ),
    D-E-F \== A-B-C.

doubled(A, C, D, F) :-
    (   maplist(is_list, [A, C])
    ->  findall([X, Z], ( member(X, A), Z is 2*X, memberchk(Z, C) ), Pairs),
        maplist(column(Pairs), [1, 2], [D, F])
    ;   bounds(A, A0, A1), bounds(C, C0, C1),
        within(A, (C0+1) div 2, C1 div 2, D), within(C, 2*A0, 2*A1, F)
    ),
    D-F \== A-C.

column(Rows, Place, Values) :- maplist(nth1(Place), Rows, Column), sort(Column, Values).

within(Domain, From, To, Narrowed) :- Low is From, High is To, common(Domain, Low..High, Narrowed).
