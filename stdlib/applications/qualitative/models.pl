% The meaning of the named calculi. Their tables are derived from these finite models, each large enough
% for three objects to lie in every way that they can.

% model(Calculus, Kinds, Relations): the kinds of object that it relates, and its relations in order.
model(point, [point], [<, =, >]).
model(allen, [interval], Relations) :- findall(Relation, allen(Relation, _, _, _, _), Relations).
model(point_interval, [point, interval], Relations) :-
    model(point, _, OfPoints),
    findall(Relation, incidence(Relation, _, _, _), OfPoint),
    findall(Relation, incidence(_, Relation, _, _), OfInterval),
    model(allen, _, OfIntervals),
    append([OfPoints, OfPoint, OfInterval, OfIntervals], Relations).
model(rcc8, [region], [disjoint, meet, overlap, equal, coveredby, inside, covers, contains]).
model(size, [point], [<, =, >]).
model(direction, [place], Relations) :- findall(Relation, compass(Relation, _, _), Relations).
model(cyclic, [orientation], [e, l, o, r]).

% Coordinates are multiples of four, which leaves room to nudge them. A region is a set of cells, as bits,
% on a line of six, and an angle is in 32nds of a turn.
object(point, at(X)) :- coordinate(5, X).
object(interval, from(Start, End)) :- coordinate(5, Start), coordinate(5, End), Start < End.
object(region, cells(Cells)) :- between(1, 63, Cells).
object(place, at(X, Y)) :- coordinate(2, X), coordinate(2, Y).
object(orientation, angle(Angle)) :- coordinate(7, Angle).

coordinate(Last, X) :- between(0, Last, Step), X is 4*Step.

object_among(Kinds, Object) :- member(Kind, Kinds), object(Kind, Object).

% The object after an arbitrarily small change, or none.
nudged(Object, Nudged) :-
    Object =.. [Shape|Coordinates],
    maplist(nudged_coordinate, Coordinates, Moved),
    Nudged =.. [Shape|Moved].

nudged_coordinate(X, Y) :- between(-1, 1, Change), Y is X+Change.

related(point, at(X), at(Y), Order) :- compare(Order, X, Y).
related(allen, from(Start, End), from(From, To), Relation) :-
    maplist(compare, [A, B, C, D], [Start, Start, End, End], [From, To, From, To]),
    once(allen(Relation, A, B, C, D)).
related(point_interval, A, B, Relation) :-
    (   A = at(X), B = from(Start, End)
    ->  compare(First, X, Start), compare(Second, X, End), once(incidence(Relation, _, First, Second))
    ;   A = from(Start, End), B = at(X)
    ->  compare(First, X, Start), compare(Second, X, End), once(incidence(_, Relation, First, Second))
    ;   A = at(_)
    ->  related(point, A, B, Relation)
    ;   related(allen, A, B, Relation)
    ).
related(rcc8, A, B, Relation) :- cells(A, These), cells(B, Those), topology(These, Those, Relation).
related(size, A, B, Order) :- magnitude(A, X), magnitude(B, Y), compare(Order, X, Y).
related(direction, at(X, Y), at(U, V), Relation) :-
    compare(Across, X, U), compare(Up, Y, V), once(compass(Relation, Across, Up)).
related(cyclic, angle(A), angle(B), Relation) :-
    Turn is (A-B) mod 32,
    (   Turn =:= 0 -> Relation = e ; Turn < 16 -> Relation = l ; Turn =:= 16 -> Relation = o ; Relation = r ).

% How the start of one interval compares with the start and the end of the other, and then how its end does.
allen(before, <, <, <, <).
allen(meets, <, <, =, <).
allen(overlaps, <, <, >, <).
allen(starts, =, <, >, <).
allen(during, >, <, >, <).
allen(finishes, >, <, >, =).
allen(equals, =, <, >, =).
allen(finished_by, <, <, >, =).
allen(contains, <, <, >, >).
allen(started_by, =, <, >, >).
allen(overlapped_by, >, <, >, >).
allen(met_by, >, =, >, >).
allen(after, >, >, >, >).

% The relation of a point to an interval, its converse, and how the point compares with the two ends.
incidence(point_before, after_point, <, <).
incidence(point_starts, started_by_point, =, <).
incidence(point_during, contains_point, >, <).
incidence(point_finishes, finished_by_point, >, =).
incidence(point_after, before_point, >, >).

compass(n, =, >).
compass(ne, >, >).
compass(e, >, =).
compass(se, >, <).
compass(s, =, <).
compass(sw, <, <).
compass(w, <, =).
compass(nw, <, >).
compass(eq, =, =).

% The shift keeps a free cell on the left.
cells(cells(Bits), Cells) :- Cells is Bits << 1.
cells(from(Start, End), Cells) :- Cells is (1 << (End+2)) - (1 << (Start+2)).

topology(A, B, Relation) :-
    (   A =:= B -> Relation = equal
    ;   A /\ B =:= 0 -> ( touches(A, B) -> Relation = meet ; Relation = disjoint )
    ;   A /\ B =:= A -> ( touches(A, \B) -> Relation = coveredby ; Relation = inside )
    ;   A /\ B =:= B -> ( touches(B, \A) -> Relation = covers ; Relation = contains )
    ;   Relation = overlap
    ).

touches(A, B) :- ((A << 1) \/ (A >> 1)) /\ B =\= 0.

magnitude(at(X), X).
magnitude(from(Start, End), Length) :- Length is End-Start.

% The calculi that all apply to intervals, and so can be linked.
linkable([allen, rcc8, size]).
