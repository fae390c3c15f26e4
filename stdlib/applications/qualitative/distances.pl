% Sets of distances between time points, as ascending lists of ranges with gaps between them.
% In range(Back, Forth), Forth limits the distance from above, and Back its negation. A limit is
% Value-Reached, where Reached is 1 or 0, or sup-0 for none: the tighter of two is the first in standard order.

read_distances(Given, Ranges) :-
    (   is_list(Given) -> Listed = Given ; Listed = [Given] ),
    maplist(read_range, Listed, Read),
    range_union(Read, Ranges).

read_range(Given, range(Back, Forth)) :-
    must_be(ground, Given),
    (   Given = Low..High -> true ; Low = Given, High = Given ),
    (   read_limit(Low, inf, -1, Back), read_limit(High, sup, 1, Forth)
    ->  true
    ;   malformed(distance, Given, 'it must be a number or Low..High, with numbers, open(Number), inf or sup', [])
    ).

read_limit(Endless, Endless, _, sup-0) :- !.
read_limit(Given, _, Sign, Value-Reached) :-
    (   Given = open(Number) -> Reached = 0 ; Number = Given, Reached = 1 ),
    number(Number),
    (   float(Number) -> abs(Number) < inf ; true ),
    Value is Sign*rationalize(Number).

shown_range(range(Back, Forth), Low..High) :- shown_limit(Back, inf, -1, Low), shown_limit(Forth, sup, 1, High).

shown_limit(sup-_, Endless, _, Endless) :- !.
shown_limit(Value-Reached, _, Sign, Shown) :-
    Number is Sign*Value,
    (   Reached =:= 1 -> Shown = Number ; Shown = open(Number) ).

limit_sum(A-P, B-Q, Sum) :-
    (   ( A == sup ; B == sup ) -> Sum = sup-0 ; Value is A+B, Reached is P /\ Q, Sum = Value-Reached ).

is_inhabited(range(Back, Forth)) :- limit_sum(Back, Forth, Width), Width @>= 0-1.

range_union(Ranges, Union) :-
    include(is_inhabited, Ranges, Inhabited),
    sort(0, @>, Inhabited, Ascending),
    (   Ascending = [First|Rest] -> joined(Rest, First, Union) ; Union = [] ).

joined([], Range, [Range]).
joined([range(Back, Forth)|Ranges], range(Start, End), Union) :-
    (   leaves_gap(End, Back)
    ->  Union = [range(Start, End)|Rest], joined(Ranges, range(Back, Forth), Rest)
    ;   ( End @< Forth -> Last = Forth ; Last = End ), joined(Ranges, range(Start, Last), Union)
    ).

leaves_gap(End-P, Back-Q) :- End \== sup, Back \== sup, ( End+Back < 0 -> true ; End+Back =:= 0, P+Q =:= 0 ).

distance_sum(These, Those, Sum) :- limitwise(limit_sum, These, Those, Sum).

distance_intersection(These, Those, Both) :- limitwise(tighter, These, Those, Both).

tighter(A, B, Least) :- ( A @< B -> Least = A ; Least = B ).

limitwise(Combine, These, Those, Ranges) :-
    findall(range(Back, Forth),
            ( member(range(A, B), These), member(range(C, D), Those),
              call(Combine, A, C, Back), call(Combine, B, D, Forth) ),
            Found),
    range_union(Found, Ranges).

distance_converse(Ranges, Converse) :- foldl(mirrored, Ranges, [], Converse).

mirrored(range(Back, Forth), Ranges, [range(Forth, Back)|Ranges]).

% The distances from A to B when A < B, A = B and A > B, which are the lowest three bits of a set of relations.
order_range(1, range(0-0, sup-0)).
order_range(2, range(0-1, 0-1)).
order_range(4, range(sup-0, 0-0)).

order_distances(Orders, Ranges) :-
    findall(Range, ( order_range(Bit, Range), Orders /\ Bit =\= 0 ), Found),
    range_union(Found, Ranges).

distance_orders(Ranges, Orders) :- foldl(range_orders, Ranges, 0, Orders).

range_orders(range(Back, Forth), Before, Orders) :-
    (   Forth @> 0-1 -> Less = 1 ; Less = 0 ),
    (   Forth @>= 0-1, Back @>= 0-1 -> Equal = 2 ; Equal = 0 ),
    (   Back @> 0-1 -> Greater = 4 ; Greater = 0 ),
    Orders is Before \/ Less \/ Equal \/ Greater.
