:- module(lists,
          [ append/2, append/3, prefix/2, member/2, memberchk/2, select/3, selectchk/3, select/4,
            selectchk/4, nextto/3, delete/3, nth0/3, nth1/3, nth0/4, nth1/4, last/2, same_length/2,
            proper_length/2, reverse/2, permutation/2, flatten/2, clumped/2, subseq/3,
            max_member/2, min_member/2, max_member/3, min_member/3, sum_list/2, sumlist/2,
            max_list/2, min_list/2, numlist/3, is_set/1, list_to_set/2, intersection/3, union/3,
            subset/2, subtract/3
          ]).

/** <module> Lists, and lists as sets */

:- meta_predicate max_member(2, -, +), min_member(2, -, +).

% The usual case is decided here, so that library(error) loads only for a mistake.
must_be_list(Term) :- ( is_list(Term) -> true ; must_be(list, Term) ).

%!  member(?Element, ?List) is nondet.
%   Element is in List. The last element leaves no choice point.
member(Element, [First|Rest]) :- member_(Rest, First, Element).

member_(_, Element, Element).
member_([Next|Rest], _, Element) :- member_(Rest, Next, Element).

%!  memberchk(?Element, ?List) is semidet.
%   Element unifies with an element of List; only the first such is tried.
memberchk(Element, List) :- '$skip_clashes'(List, Element, Rest), first_match(Rest, Element, 1000).

% Counting down to a test for a cycle spares short searches the cost of it.
first_match(List, Element, Steps) :-
    (   List = [First|Rest]
    ->  (   Element = First
        ->  true
        ;   Steps =\= 0
        ->  Left is Steps-1, first_match(Rest, Element, Left)
        ;   '$skip_list'(Length, Rest, End), nonvar(End), End = [_|_]
        ->  length(Lap, Length), append(Lap, _, Rest),
            ( memberchk(Element, Lap) -> true ; type_error(list, List) )
        ;   first_match(Rest, Element, -1)
        )
    ;   List \== [],
        type_error(list, List)
    ).

must_not_cycle(List) :-
    (   is_list(List) -> true
    ;   '$skip_list'(_, List, End), nonvar(End), End = [_|_] -> type_error(list, List)
    ;   true
    ).

%!  append(?Front, ?Back, ?List) is nondet.
%   List is Front followed by Back.
append([], List, List).
append([Element|Front], Back, [Element|List]) :- append(Front, Back, List).

%!  append(+Lists, ?List) is nondet.
%   List is the lists in Lists, one after another.
append(Lists, List) :-
    must_be_list(Lists),
    concatenation(Lists, List).

concatenation([], []).
concatenation([Front|Lists], List) :-
    append(Front, Back, List),
    concatenation(Lists, Back).

%!  prefix(?Front, ?List) is nondet.
%   List starts with Front.
prefix(Front, List) :- append(Front, _, List).

%!  select(?Element, ?List, ?Rest) is nondet.
%   Rest is List less one occurrence of Element.
select(Element, [First|List], Rest) :- select_(List, First, Element, Rest).

select_(List, Element, Element, List).
select_([Next|List], Kept, Element, [Kept|Rest]) :- select_(List, Next, Element, Rest).

%!  selectchk(?Element, ?List, ?Rest) is semidet.
%   Rest is List less the first element that unifies with Element.
selectchk(Element, List, Rest) :-
    select(Element, List, Others),
    !,
    Rest = Others.

%!  select(?Old, ?Olds, ?New, ?News) is nondet.
%   News is Olds with New in the place of one occurrence of Old.
select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [Kept|Olds], New, [Kept|News]) :- select(Old, Olds, New, News).

%!  selectchk(?Old, ?Olds, ?New, ?News) is semidet.
%   The first solution of select/4.
selectchk(Old, Olds, New, News) :- select(Old, Olds, New, News), !.

%!  nextto(?Left, ?Right, ?List) is nondet.
%   Right comes directly after Left in List.
nextto(Left, Right, [Left, Right|_]).
nextto(Left, Right, [_|List]) :- nextto(Left, Right, List).

%!  delete(+List, @Pattern, -Rest) is det.
%   Rest is the elements of List that do not unify with Pattern.
delete([], _, []).
delete([Element|List], Pattern, Rest) :-
    (   Element \= Pattern
    ->  Rest = [Element|Others]
    ;   Rest = Others
    ),
    delete(List, Pattern, Others).

%!  nth0(?Index, ?List, ?Element) is nondet.
%   Element is at Index in List, counting from 0.
nth0(Index, List, Element) :- nth(Index, 0, List, Element).

%!  nth1(?Index, ?List, ?Element) is nondet.
%   Element is at Index in List, counting from 1.
nth1(Index, List, Element) :- nth(Index, 1, List, Element).

nth(Index, Base, List, Element) :-
    (   integer(Index), Index >= Base
    ->  Skip is Index-Base,
        element_after(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_member(Rest, First, Base, Index, Element)
    ;   must_be(integer, Index),
        fail
    ).

element_after(Skip, List, Element) :-
    (   Skip >= 4
    ->  List = [_, _, _, _|Rest], Left is Skip-4, element_after(Left, Rest, Element)
    ;   Skip > 0
    ->  List = [_|Rest], Left is Skip-1, element_after(Left, Rest, Element)
    ;   List = [Element|_]
    ).

indexed_member(_, Element, Index, Index, Element).
indexed_member([Next|Rest], _, Here, Index, Element) :-
    There is Here+1,
    indexed_member(Rest, Next, There, Index, Element).

%!  nth0(?Index, ?List, ?Element, ?Rest) is nondet.
%   Element is at Index in List, counting from 0, and Rest is the other elements.
nth0(Index, List, Element, Rest) :- nth(Index, 0, List, Element, Rest).

%!  nth1(?Index, ?List, ?Element, ?Rest) is nondet.
%   Element is at Index in List, counting from 1, and Rest is the other elements.
nth1(Index, List, Element, Rest) :- nth(Index, 1, List, Element, Rest).

nth(Index, Base, List, Element, Rest) :-
    (   var(Index)
    ->  indexed_select(List, Base, Index, Element, Rest)
    ;   ( Base =:= 0 -> must_be(nonneg, Index) ; must_be(positive_integer, Index) ),
        Skip is Index-Base,
        select_after(Skip, List, Element, Rest)
    ).

indexed_select([Element|Rest], Index, Index, Element, Rest).
indexed_select([Kept|List], Here, Index, Element, [Kept|Rest]) :-
    There is Here+1,
    indexed_select(List, There, Index, Element, Rest).

select_after(Skip, [First|List], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = First, Rest = List
    ;   Rest = [First|Others],
        Left is Skip-1,
        select_after(Left, List, Element, Others)
    ).

%!  last(?List, ?Last) is nondet.
%   List ends with the element Last.
last(List, Last) :- must_not_cycle(List), List = [First|Rest], last(Rest, First, Last).

last([], Last, Last).
last([Next|Rest], _, Last) :- last(Rest, Next, Last).

%!  same_length(?List1, ?List2) is nondet.
%   The lists have equally many elements.
same_length(List1, List2) :-
    (   var(List1)
    ->  in_step(List2, List1)
    ;   in_step(List1, List2)
    ).

in_step([], []).
in_step([_|List1], [_|List2]) :- in_step(List1, List2).

%!  proper_length(@List, -Length) is semidet.
%   List is a proper list of Length elements.
proper_length(List, Length) :-
    is_list(List),
    length(List, Count),
    Length = Count.

%!  reverse(?List, ?Reversed) is nondet.
%   Reversed has the elements of List in the opposite order. Terminates if either is a list.
reverse(List, Reversed) :-
    must_not_cycle(List),
    (   var(Reversed)
    ->  true
    ;   same_length(List, Reversed)
    ),
    reverse(List, [], Reversed).

reverse([], Reversed, Reversed).
reverse([Element|List], Seen, Reversed) :- reverse(List, [Element|Seen], Reversed).

%!  permutation(?List, ?Permuted) is nondet.
%   Permuted has the elements of List in some order. Terminates if either is a list.
permutation(List, Permuted) :-
    may_be_list(List),
    may_be_list(Permuted),
    same_length(List, Permuted),
    arrangement(List, Permuted).

may_be_list(Term) :- ( ( var(Term) ; is_list(Term) ) -> true ; must_be(list_or_partial_list, Term) ).

arrangement([], []).
arrangement([First|List], [Element|Permuted]) :-
    select_(List, First, Element, Rest),
    arrangement(Rest, Permuted).

%!  flatten(@Nested, -Flat) is det.
%   Flat has the leaves of the nested lists, from left to right.
flatten(Nested, Flat) :-
    ( acyclic_term(Nested) -> true ; type_error(acyclic_term, Nested) ),
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term)
    ->  Leaves = [Term|Tail]
    ;   Term = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Term == []
    ->  Leaves = Tail
    ;   Leaves = [Term|Tail]
    ).

%!  clumped(+Items, -Pairs) is det.
%   Pairs has Item-Count for each run of identical items.
clumped([], []).
clumped([Item|Items], [Item-Count|Pairs]) :-
    run_length(Items, Item, 1, Count, Rest),
    clumped(Rest, Pairs).

run_length(Items, Item, Seen, Count, Rest) :-
    (   Items = [Next|Others], Next == Item
    ->  More is Seen+1,
        run_length(Others, Item, More, Count, Rest)
    ;   Count = Seen, Rest = Items
    ).

%!  subseq(?List, ?Chosen, ?Rest) is nondet.
%   List is an interleaving of Chosen and Rest.
subseq([], [], []).
subseq([Element|List], Chosen, [Element|Rest]) :- subseq(List, Chosen, Rest).
subseq([Element|List], [Element|Chosen], Rest) :- subseq(List, Chosen, Rest).

%!  max_member(-Greatest, +List) is semidet.
%   Greatest is the last element of List in the standard order of terms.
max_member(Greatest, List) :- max_member(@=<, Greatest, List).

%!  min_member(-Least, +List) is semidet.
%   Least is the first element of List in the standard order of terms.
min_member(Least, List) :- min_member(@=<, Least, List).

%!  max_member(:AtMost, -Greatest, +List) is semidet.
%   Greatest is the greatest element of List, where call(AtMost, X, Y) says that X is at most Y.
max_member(AtMost, Greatest, List) :-
    must_be_list(List),
    List = [First|Rest],
    greatest(Rest, AtMost, First, Greatest).

greatest([], _, Greatest, Greatest).
greatest([Element|List], AtMost, Best, Greatest) :-
    (   call(AtMost, Element, Best)
    ->  greatest(List, AtMost, Best, Greatest)
    ;   greatest(List, AtMost, Element, Greatest)
    ).

%!  min_member(:AtMost, -Least, +List) is semidet.
%   Least is the least element of List, where call(AtMost, X, Y) says that X is at most Y.
min_member(AtMost, Least, List) :-
    must_be_list(List),
    List = [First|Rest],
    least(Rest, AtMost, First, Least).

least([], _, Least, Least).
least([Element|List], AtMost, Best, Least) :-
    (   call(AtMost, Best, Element)
    ->  least(List, AtMost, Best, Least)
    ;   least(List, AtMost, Element, Least)
    ).

%!  sum_list(+Numbers, -Sum) is det.
%   Sum is the sum of Numbers.
sum_list(Numbers, Sum) :- must_be_list(Numbers), sum_list(Numbers, 0, Sum).

sum_list([], Sum, Sum).
sum_list([Number|Numbers], Sum0, Sum) :-
    Sum1 is Sum0+Number,
    sum_list(Numbers, Sum1, Sum).

%!  sumlist(+Numbers, -Sum) is det.
%   An older name of sum_list/2.
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).

%!  max_list(+Numbers, -Max) is semidet.
%   Max is the largest of Numbers. Fails if there are none.
max_list(Numbers, Max) :- must_be_list(Numbers), Numbers = [First|Rest], max_list(Rest, First, Max).

max_list([], Max, Max).
max_list([Number|Numbers], Max0, Max) :-
    Max1 is max(Max0, Number),
    max_list(Numbers, Max1, Max).

%!  min_list(+Numbers, -Min) is semidet.
%   Min is the smallest of Numbers. Fails if there are none.
min_list(Numbers, Min) :- must_be_list(Numbers), Numbers = [First|Rest], min_list(Rest, First, Min).

min_list([], Min, Min).
min_list([Number|Numbers], Min0, Min) :-
    Min1 is min(Min0, Number),
    min_list(Numbers, Min1, Min).

%!  numlist(+Low, +High, -List) is semidet.
%   List is the integers from Low to High. Fails if High is less than Low.
numlist(Low, High, List) :-
    ( integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    integers(Low, High, List).

integers(Low, High, [Low|List]) :-
    (   Low < High
    ->  Next is Low+1,
        integers(Next, High, List)
    ;   List = []
    ).

%!  is_set(@List) is semidet.
%   List is a proper list in which no two elements are identical.
is_set(List) :-
    is_list(List),
    sort(List, Sorted),
    in_step(List, Sorted).

%!  list_to_set(+List, -Set) is det.
%   Set has the first of each group of identical elements of List, in their order.
list_to_set(List, Set) :-
    must_be_list(List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([Element|List], Index, [Element-Index|Pairs]) :-
    Next is Index+1,
    numbered(List, Next, Pairs).

%!  intersection(+Set1, +Set2, -Common) is det.
%   Common is the elements of Set1 that unify with one of Set2.
intersection(Set1, Set2, Common) :- must_be_list(Set1), present(Set1, Set2, Common).

present([], _, []).
present([Element|Set1], Set2, Common) :-
    (   memberchk(Element, Set2)
    ->  Common = [Element|Others]
    ;   Common = Others
    ),
    present(Set1, Set2, Others).

%!  union(+Set1, +Set2, -Union) is det.
%   Union is the elements of Set1 that unify with none of Set2, followed by Set2.
union(Set1, Set2, Union) :- must_be_list(Set1), absent(Set1, Set2, Union, Set2).

%!  subtract(+Set, +Unwanted, -Rest) is det.
%   Rest is the elements of Set that unify with none of Unwanted.
subtract(Set, Unwanted, Rest) :- must_be_list(Set), absent(Set, Unwanted, Rest, []).

absent([], _, Tail, Tail).
absent([Element|Set], Unwanted, Rest, Tail) :-
    (   memberchk(Element, Unwanted)
    ->  Rest = Others
    ;   Rest = [Element|Others]
    ),
    absent(Set, Unwanted, Others, Tail).

%!  subset(+Subset, +Set) is semidet.
%   Each element of Subset unifies with one of Set.
subset(Subset, Set) :- must_be_list(Subset), all_present(Subset, Set).

all_present([], _).
all_present([Element|Subset], Set) :-
    memberchk(Element, Set),
    all_present(Subset, Set).
