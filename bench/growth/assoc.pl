% N keys put in an AVL tree, found and deleted.
% Size 15000; time n log n; memory linear.
put(Key, Old, New) :- put_assoc(Key, Old, Key, New).
holds(Tree, Key) :- get_assoc(Key, Tree, Key).
drop(Key, Old, New) :- del_assoc(Key, Old, _, New).

run(N) :- findall(Key, ( between(1, N, I), Key is I*7919 mod 10000019 ), Keys), empty_assoc(Empty),
          foldl(put, Keys, Empty, Tree), maplist(holds(Tree), Keys), foldl(drop, Keys, Tree, Empty).
