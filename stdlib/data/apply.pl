:- module(apply,
          [ include/3, exclude/3, partition/4, partition/5, convlist/3,
            maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7,
            foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, scanl/6, scanl/7
          ]).

/** <module> Applying a goal to the elements of lists */

:- meta_predicate
    include(1, +, -), exclude(1, +, -), partition(1, +, -, -), partition(2, +, -, -, -),
    convlist(2, +, -),
    maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?),
    foldl(3, ?, +, -), foldl(4, ?, ?, +, -), foldl(5, ?, ?, ?, +, -), foldl(6, ?, ?, ?, ?, +, -),
    scanl(3, ?, +, -), scanl(4, ?, ?, +, -), scanl(5, ?, ?, ?, +, -), scanl(6, ?, ?, ?, ?, +, -).

%!  include(:Test, +List, -Included) is det.
%   Included is the elements of List that pass Test.
include(Test, List, Included) :- passing(List, Test, Included).

passing([], _, []).
passing([X|Xs], Test, Included) :-
    ( call(Test, X) -> Included = [X|Rest] ; Included = Rest ),
    passing(Xs, Test, Rest).

%!  exclude(:Test, +List, -Excluded) is det.
%   Excluded is the elements of List that fail Test.
exclude(Test, List, Excluded) :- failing(List, Test, Excluded).

failing([], _, []).
failing([X|Xs], Test, Excluded) :-
    ( call(Test, X) -> Excluded = Rest ; Excluded = [X|Rest] ),
    failing(Xs, Test, Rest).

%!  partition(:Test, +List, -Included, -Excluded) is det.
%   Included is the elements of List that pass Test, and Excluded the others.
partition(Test, List, Included, Excluded) :- two_ways(List, Test, Included, Excluded).

two_ways([], _, [], []).
two_ways([X|Xs], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|Rest], two_ways(Xs, Test, Rest, Excluded)
    ;   Excluded = [X|Rest], two_ways(Xs, Test, Included, Rest)
    ).

%!  partition(:Compare, +List, -Less, -Equal, -Greater) is semidet.
%   The three lists are the elements X of List for which call(Compare, X, Order) gives <, = and >.
partition(Compare, List, Less, Equal, Greater) :- three_ways(List, Compare, Less, Equal, Greater).

three_ways([], _, [], [], []).
three_ways([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<)
    ->  Less = [X|Rest], three_ways(Xs, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [X|Rest], three_ways(Xs, Compare, Less, Rest, Greater)
    ;   Order == (>)
    ->  Greater = [X|Rest], three_ways(Xs, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%!  convlist(:Goal, +Xs, -Ys) is det.
%   Ys has the first Y of call(Goal, X, Y) for each X of Xs that has one.
convlist(Goal, Xs, Ys) :- converted(Xs, Goal, Ys).

converted([], _, []).
converted([X|Xs], Goal, Ys) :-
    ( call(Goal, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ),
    converted(Xs, Goal, Rest).

%!  maplist(:Goal, ?Xs) is nondet.
%   Goal holds for each element of Xs.
maplist(Goal, Xs) :- map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

%!  maplist(:Goal, ?Xs, ?Ys) is nondet.
%   Goal holds for the elements at each position of the lists.
maplist(Goal, Xs, Ys) :- map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

%!  maplist(:Goal, ?Xs, ?Ys, ?Zs) is nondet.
%   Goal holds for the elements at each position of the lists.
maplist(Goal, Xs, Ys, Zs) :- map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws) is nondet.
%   Goal holds for the elements at each position of the lists.
maplist(Goal, Xs, Ys, Zs, Ws) :- map(Xs, Ys, Zs, Ws, Goal).

map([], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    map(Xs, Ys, Zs, Ws, Goal).

%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Vs) is nondet.
%   Goal holds for the elements at each position of the lists.
maplist(Goal, Xs, Ys, Zs, Ws, Vs) :- map(Xs, Ys, Zs, Ws, Vs, Goal).

map([], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs], Goal) :-
    call(Goal, X, Y, Z, W, V),
    map(Xs, Ys, Zs, Ws, Vs, Goal).

%!  maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, ?Vs, ?Us) is nondet.
%   Goal holds for the elements at each position of the lists.
maplist(Goal, Xs, Ys, Zs, Ws, Vs, Us) :- map(Xs, Ys, Zs, Ws, Vs, Us, Goal).

map([], [], [], [], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], [V|Vs], [U|Us], Goal) :-
    call(Goal, X, Y, Z, W, V, U),
    map(Xs, Ys, Zs, Ws, Vs, Us, Goal).

%!  foldl(:Goal, ?Xs, +Start, -End) is nondet.
%   End comes from Start by call(Goal, X, Before, After) for each position, from the left.
foldl(Goal, Xs, Start, End) :- fold(Xs, Goal, Start, End).

fold([], _, End, End).
fold([X|Xs], Goal, Before, End) :-
    call(Goal, X, Before, After),
    fold(Xs, Goal, After, End).

%!  foldl(:Goal, ?Xs, ?Ys, +Start, -End) is nondet.
%   End comes from Start by call(Goal, X, Y, Before, After) for each position, from the left.
foldl(Goal, Xs, Ys, Start, End) :- fold(Xs, Ys, Goal, Start, End).

fold([], [], _, End, End).
fold([X|Xs], [Y|Ys], Goal, Before, End) :-
    call(Goal, X, Y, Before, After),
    fold(Xs, Ys, Goal, After, End).

%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, +Start, -End) is nondet.
%   End comes from Start by call(Goal, X, Y, Z, Before, After) for each position, from the left.
foldl(Goal, Xs, Ys, Zs, Start, End) :- fold(Xs, Ys, Zs, Goal, Start, End).

fold([], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], Goal, Before, End) :-
    call(Goal, X, Y, Z, Before, After),
    fold(Xs, Ys, Zs, Goal, After, End).

%!  foldl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, +Start, -End) is nondet.
%   End comes from Start by call(Goal, X, Y, Z, W, Before, After) for each position, from the left.
foldl(Goal, Xs, Ys, Zs, Ws, Start, End) :- fold(Xs, Ys, Zs, Ws, Goal, Start, End).

fold([], [], [], [], _, End, End).
fold([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, Before, End) :-
    call(Goal, X, Y, Z, W, Before, After),
    fold(Xs, Ys, Zs, Ws, Goal, After, End).

%!  scanl(:Goal, ?Xs, +Start, -States) is nondet.
%   States is Start and each state after it that foldl/4 goes through.
scanl(Goal, Xs, Start, [Start|States]) :- scan(Xs, Goal, Start, States).

scan([], _, _, []).
scan([X|Xs], Goal, Before, [After|States]) :-
    call(Goal, X, Before, After),
    scan(Xs, Goal, After, States).

%!  scanl(:Goal, ?Xs, ?Ys, +Start, -States) is nondet.
%   States is Start and each state after it that foldl/5 goes through.
scanl(Goal, Xs, Ys, Start, [Start|States]) :- scan(Xs, Ys, Goal, Start, States).

scan([], [], _, _, []).
scan([X|Xs], [Y|Ys], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Before, After),
    scan(Xs, Ys, Goal, After, States).

%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, +Start, -States) is nondet.
%   States is Start and each state after it that foldl/6 goes through.
scanl(Goal, Xs, Ys, Zs, Start, [Start|States]) :- scan(Xs, Ys, Zs, Goal, Start, States).

scan([], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Z, Before, After),
    scan(Xs, Ys, Zs, Goal, After, States).

%!  scanl(:Goal, ?Xs, ?Ys, ?Zs, ?Ws, +Start, -States) is nondet.
%   States is Start and each state after it that foldl/7 goes through.
scanl(Goal, Xs, Ys, Zs, Ws, Start, [Start|States]) :- scan(Xs, Ys, Zs, Ws, Goal, Start, States).

scan([], [], [], [], _, _, []).
scan([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal, Before, [After|States]) :-
    call(Goal, X, Y, Z, W, Before, After),
    scan(Xs, Ys, Zs, Ws, Goal, After, States).
