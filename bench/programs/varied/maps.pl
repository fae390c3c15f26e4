% Dijkstra's algorithm on a grid, with library(assoc) and library(heaps).
step(X-Y, U-V, Cost) :-
    member(DX-DY, [0-1, 1-0, 0-(-1), -1-0]), U is X+DX, V is Y+DY, U >= 0, U < 150, V >= 0, V < 150,
    Cost is (U*7 + V*13) mod 9 + 1.

search(Heap0, Done0, Done) :-
    (   get_from_heap(Heap0, Distance, Node, Heap1)
    ->  (   get_assoc(Node, Done0, _)
        ->  search(Heap1, Done0, Done)
        ;   put_assoc(Node, Done0, Distance, Done1),
            findall(D-Next, ( step(Node, Next, Cost), D is Distance+Cost ), Steps),
            foldl(enqueue, Steps, Heap1, Heap2),
            search(Heap2, Done1, Done)
        )
    ;   Done = Done0
    ).

enqueue(D-Node, Heap0, Heap) :- add_to_heap(Heap0, D, Node, Heap).

run :- singleton_heap(Heap, 0, 0-0), empty_assoc(None), search(Heap, None, Done),
       assoc_to_keys(Done, Keys), length(Keys, 22500).
