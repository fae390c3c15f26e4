:- module(sort, [predsort/3, locale_sort/2]).

/** <module> Sorting by a predicate */

:- meta_predicate predsort(3, +, -).

%!  predsort(:Compare, +List, -Sorted) is semidet.
%   Sorted is List in the order given by call(Compare, Order, X, Y), where Order is <, = or >.
%   Of elements that compare as =, only the first stays.
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    sorted_prefix(Length, Compare, List, _, Result),
    !,
    Sorted = Result.

sorted_prefix(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  FrontLength is Length >> 1,
        BackLength is Length-FrontLength,
        sorted_prefix(FrontLength, Compare, List, Middle, Front),
        sorted_prefix(BackLength, Compare, Middle, Rest, Back),
        merged(Front, Back, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [X|Rest], Sorted = [X]
    ;   Rest = List, Sorted = []
    ).

merged(Front, Back, Compare, Sorted) :-
    (   Front = [X|Xs], Back = [Y|Ys]
    ->  call(Compare, Order, X, Y),
        (   Order = (<) -> !, Sorted = [X|Rest], merged(Xs, Back, Compare, Rest)
        ;   Order = (>) -> !, Sorted = [Y|Rest], merged(Front, Ys, Compare, Rest)
        ;   Order = (=), !, merged(Front, Ys, Compare, Sorted)
        )
    ;   Front == []
    ->  Sorted = Back
    ;   Sorted = Front
    ).

%!  locale_sort(+Texts, -Sorted) is det.
%   Sorted is Texts by their characters' code points, whatever the locale.
locale_sort(Texts, Sorted) :-
    map_list_to_pairs(atom_string, Texts, Pairs),
    keysort(Pairs, InOrder),
    pairs_values(InOrder, Sorted).
