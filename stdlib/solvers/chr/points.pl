:- module(chr_points, [related/3, relations/3]).

/** <module> Path consistency for the order of points in time, in CHR

Points are named by any terms. For these relations path consistency finds every contradiction.
*/

:- use_module(library(chr)).

%!  related(?X, ?Y, +Relations) is semidet.
%   Point X stands to point Y in one of Relations, a list of <, = and >.
%   ?- related(a, b, [<]), related(b, c, [<,=]), relations(a, c, R).   % R = [<]
:- chr_constraint related/3.

tidy      @ related(X, Y, R) <=> must_be(list(oneof([<, =, >])), R), sort(R, Sorted), Sorted \== R |
                related(X, Y, Sorted).
none      @ related(_, _, []) <=> fail.
all       @ related(_, _, [<, =, >]) <=> true.
same      @ related(X, X, R) <=> memberchk(=, R).
known     @ related(X, Y, R) \ related(X, Y, S) <=> ord_subset(R, S) | true.
intersect @ related(X, Y, R), related(X, Y, S) <=> ord_intersection(R, S, Both), related(X, Y, Both).
converse  @ related(X, Y, R) ==> maplist(converse, R, S), related(Y, X, S).
compose   @ related(X, Y, R), related(Y, Z, S) ==> X \== Z |
                findall(C, ( member(A, R), member(B, S), composed(A, B, C) ), T),
                related(X, Z, T).

%!  relations(+X, +Y, -Relations) is det.
%   Relations are those that path consistency leaves between points X and Y.
relations(X, Y, Relations) :-
    (   X == Y
    ->  Relations = [=]
    ;   current_chr_constraint(related(From, To, Found)), From-To == X-Y
    ->  Relations = Found
    ;   Relations = [<, =, >]
    ).

converse(<, >).
converse(=, =).
converse(>, <).

composed(A, B, C) :-
    (   A == (=) -> C = B
    ;   ( B == (=) ; B == A ) -> C = A
    ;   converse(C, _)
    ).
