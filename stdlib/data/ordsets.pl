:- module(ordsets,
          [ is_ordset/1, ord_empty/1, list_to_ord_set/2, ord_seteq/2, ord_memberchk/2, ord_add_element/3,
            ord_del_element/3, ord_selectchk/3, ord_subset/2, ord_disjoint/2, ord_intersect/2,
            ord_intersect/3, ord_intersection/2, ord_intersection/3, ord_intersection/4, ord_subtract/3,
            ord_symdiff/3, ord_union/2, ord_union/3, ord_union/4
          ]).

/** <module> Sets as lists that ascend strictly in the standard order of terms */

% Looks only at the first cell, since an operation need not go through the whole of a set.
must_be_set(Set) :- ( nonvar(Set), ( Set = [_|_] ; Set == [] ) -> true ; must_be(list, Set) ).

%!  is_ordset(@Term) is semidet.
%   Term is a list that ascends strictly.
is_ordset(Term) :-
    is_list(Term),
    ( Term = [First|Rest] -> ascending(Rest, First) ; true ).

ascending([], _).
ascending([X|Xs], Previous) :- Previous @< X, ascending(Xs, X).

%!  ord_empty(?Set) is semidet.
%   Set has no elements.
ord_empty([]).

%!  list_to_ord_set(+List, -Set) is det.
%   Set has the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%!  ord_seteq(+Set1, +Set2) is semidet.
%   The sets have the same elements.
ord_seteq(Set1, Set2) :- Set1 == Set2.

%!  ord_memberchk(@Element, +Set) is semidet.
%   Element is identical to one in Set.
ord_memberchk(Element, [X|Xs]) :-
    compare(Order, Element, X),
    ( Order == (>) -> ord_memberchk(Element, Xs) ; Order == (=) ).

%!  ord_add_element(+Set0, @Element, -Set) is det.
%   Set has Element and the elements of Set0.
ord_add_element([], Element, [Element]).
ord_add_element([X|Xs], Element, Set) :-
    compare(Order, X, Element),
    (   Order == (<) -> Set = [X|Rest], ord_add_element(Xs, Element, Rest)
    ;   Order == (>) -> Set = [Element, X|Xs]
    ;   Set = [X|Xs]
    ).

%!  ord_del_element(+Set0, @Element, -Set) is det.
%   Set has the elements of Set0 other than Element.
ord_del_element([], _, []).
ord_del_element([X|Xs], Element, Set) :-
    compare(Order, X, Element),
    (   Order == (<) -> Set = [X|Rest], ord_del_element(Xs, Element, Rest)
    ;   Order == (>) -> Set = [X|Xs]
    ;   Set = Xs
    ).

%!  ord_selectchk(?Element, ?Set, ?Rest) is semidet.
%   Element is in Set, and Rest is the others. One of the sets must be given.
ord_selectchk(Element, Set, Rest) :-
    (   is_list(Set)
    ->  ( ord_memberchk(Element, Set) -> true ; var(Element), Set = [Element|_] ),
        ord_del_element(Set, Element, Rest)
    ;   must_be(list, Rest),
        \+ ord_memberchk(Element, Rest), ord_add_element(Rest, Element, Set)
    ).

%!  ord_subset(+Subset, +Set) is semidet.
%   Each element of Subset is in Set.
ord_subset([], _).
ord_subset([X|Xs], [Y|Ys]) :-
    compare(Order, X, Y),
    ( Order == (>) -> ord_subset([X|Xs], Ys) ; Order == (=), ord_subset(Xs, Ys) ).

%!  ord_intersect(+Set1, +Set2) is semidet.
%   The sets have an element in common.
ord_intersect([X|Xs], [Y|Ys]) :-
    compare(Order, X, Y),
    (   Order == (<) -> ord_intersect(Xs, [Y|Ys])
    ;   Order == (>) -> ord_intersect([X|Xs], Ys)
    ;   true
    ).

%!  ord_disjoint(+Set1, +Set2) is semidet.
%   The sets have no element in common.
ord_disjoint(Set1, Set2) :- \+ ord_intersect(Set1, Set2).

%!  ord_intersect(+Set1, +Set2, -Common) is det.
%   An older name of ord_intersection/3.
ord_intersect(Set1, Set2, Common) :- ord_intersection(Set1, Set2, Common).

%!  ord_intersection(+Sets, -Common) is semidet.
%   Common has the elements that are in all of Sets. Fails if there are no sets.
ord_intersection(Sets, Common) :-
    must_be(list(list), Sets),
    Sets = [First|Others],
    foldl(ord_intersection, Others, First, Common).

%!  ord_intersection(+Set1, +Set2, -Common) is det.
%   Common has the elements that are in both.
ord_intersection([], _, []).
ord_intersection([X|Xs], Set2, Common) :- common(Set2, X, Xs, Common).

common([], _, _, []).
common([Y|Ys], X, Xs, Common) :-
    compare(Order, X, Y),
    (   Order == (<) -> common(Xs, Y, Ys, Common)
    ;   Order == (>) -> common(Ys, X, Xs, Common)
    ;   Common = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ).

%!  ord_intersection(+Set1, +Set2, -Common, -Only2) is det.
%   Common has the elements of Set2 that are in Set1, and Only2 the others.
ord_intersection(Set1, Set2, Common, Only2) :-
    ord_intersection(Set1, Set2, Common),
    ord_subtract(Set2, Set1, Only2).

%!  ord_subtract(+Set, +Unwanted, -Rest) is det.
%   Rest has the elements of Set that are not in Unwanted.
ord_subtract(Set, Unwanted, Rest) :- must_be_set(Set), must_be_set(Unwanted), difference(Set, Unwanted, Rest).

difference([], _, []).
difference([X|Xs], Unwanted, Rest) :- difference(Unwanted, X, Xs, Rest).

difference([], X, Xs, [X|Xs]).
difference([Y|Ys], X, Xs, Rest) :-
    compare(Order, X, Y),
    (   Order == (<) -> Rest = [X|Others], difference(Xs, [Y|Ys], Others)
    ;   Order == (>) -> difference(Ys, X, Xs, Rest)
    ;   difference(Xs, Ys, Rest)
    ).

%!  ord_symdiff(+Set1, +Set2, -Difference) is det.
%   Difference has the elements that are in just one of the sets.
ord_symdiff([], Set2, Set2).
ord_symdiff([X|Xs], Set2, Difference) :- unshared(Set2, X, Xs, Difference).

unshared([], X, Xs, [X|Xs]).
unshared([Y|Ys], X, Xs, Difference) :-
    compare(Order, X, Y),
    (   Order == (<) -> Difference = [X|Rest], unshared(Xs, Y, Ys, Rest)
    ;   Order == (>) -> Difference = [Y|Rest], unshared(Ys, X, Xs, Rest)
    ;   ord_symdiff(Xs, Ys, Difference)
    ).

%!  ord_union(+Sets, -Union) is det.
%   Union has the elements that are in any of Sets.
ord_union(Sets, Union) :- must_be(list(list), Sets), append(Sets, Elements), sort(Elements, Union).

%!  ord_union(+Set1, +Set2, -Union) is det.
%   Union has the elements that are in either.
ord_union(Set1, Set2, Union) :- must_be_set(Set1), must_be_set(Set2), merged(Set1, Set2, Union).

merged([], Set2, Set2).
merged([X|Xs], Set2, Union) :- merged(Set2, X, Xs, Union).

merged([], X, Xs, [X|Xs]).
merged([Y|Ys], X, Xs, Union) :-
    compare(Order, X, Y),
    (   Order == (<) -> Union = [X|Rest], merged(Xs, Y, Ys, Rest)
    ;   Order == (>) -> Union = [Y|Rest], merged(Ys, X, Xs, Rest)
    ;   Union = [X|Rest], merged(Xs, Ys, Rest)
    ).

%!  ord_union(+Set1, +Set2, -Union, -Only2) is det.
%   Union has the elements that are in either, and Only2 those that are not in Set1.
ord_union(Set1, Set2, Union, Only2) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, Only2).
