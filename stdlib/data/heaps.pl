:- module(heaps,
          [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, add_to_heap/4, get_from_heap/4,
            delete_from_heap/4, min_of_heap/3, min_of_heap/5, merge_heaps/3, list_to_heap/2,
            heap_to_list/2
          ]).

/** <module> Priority queues, as pairing heaps

A heap is heap(Tree, Size), and a tree is nil or t(Key, Priority, Subtrees). The priority that comes
first in the standard order of terms is served first.
*/

%!  empty_heap(?Heap) is semidet.
%   Heap has no entries.
empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%   Heap has this one entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  is_heap(@Term) is semidet.
%   Term is a well-formed heap.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    acyclic_term(Tree),
    (   Tree == nil
    ->  Size == 0
    ;   nonvar(Tree), Tree = t(_, Priority, _),
        count_below(Priority, Tree, 0, Count),
        Size == Count
    ).

count_below(Bound, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Bound @=< Priority,
    is_list(Subtrees),
    Count1 is Count0+1,
    foldl(count_below(Priority), Subtrees, Count1, Count).

%!  heap_size(+Heap, -Size) is det.
%   Heap has Size entries.
heap_size(heap(_, Size), Size).

%!  add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%   Heap is Heap0 with one more entry.
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Key, Priority, []), Tree),
    Size is Size0+1.

%!  get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%   The first entry of Heap0 is Key with Priority, and Heap is the rest.
get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_all(Subtrees, Tree),
    Size is Size0-1.

%!  delete_from_heap(+Heap0, ?Priority, +Key, -Heap) is semidet.
%   Heap is Heap0 less its first entry that unifies with Priority and Key. Takes linear time at least.
delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, FirstPriority, FirstKey, Rest0),
    (   FirstPriority-FirstKey = Priority-Key
    ->  Heap = Rest0
    ;   delete_from_heap(Rest0, Priority, Key, Rest),
        add_to_heap(Rest, FirstPriority, FirstKey, Heap)
    ).

%!  min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%   The first entry of Heap is Key with Priority.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%!  min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%   These are the first two entries of Heap.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%!  merge_heaps(+Heap1, +Heap2, -Heap) is det.
%   Heap has the entries of both.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1+Size2.

%!  list_to_heap(+Pairs, -Heap) is det.
%   Heap has the Priority-Key pairs of a list.
list_to_heap(Pairs, Heap) :-
    must_be(list, Pairs),
    foldl(add_pair, Pairs, heap(nil, 0), Heap).

add_pair(Priority-Key, Heap0, Heap) :- add_to_heap(Heap0, Priority, Key, Heap).

%!  heap_to_list(+Heap, -Pairs) is det.
%   Pairs has the Priority-Key pairs of Heap, in the order in which it serves them.
heap_to_list(heap(Tree, _), Pairs) :- must_be(nonvar, Tree), drained(Tree, Pairs).

drained(nil, []).
drained(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    meld_all(Subtrees, Tree),
    drained(Tree, Pairs).

meld(Tree1, Tree2, Tree) :-
    (   Tree1 = nil -> Tree = Tree2
    ;   Tree2 = nil -> Tree = Tree1
    ;   Tree1 = t(Key1, Priority1, Subtrees1),
        Tree2 = t(Key2, Priority2, Subtrees2),
        (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Tree2|Subtrees1])
        ;   Tree = t(Key2, Priority2, [Tree1|Subtrees2])
        )
    ).

% Melding in pairs first is what makes removal logarithmic, amortized.
meld_all([], nil).
meld_all([First|Trees], Tree) :-
    (   Trees = [Second|Others]
    ->  meld(First, Second, Pair),
        meld_all(Others, Rest),
        meld(Pair, Rest, Tree)
    ;   Tree = First
    ).
