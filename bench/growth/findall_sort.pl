% N solutions collected, sorted and grouped.
% Size 50000; time n log n; memory linear.
keyed(N, Key, I) :- between(1, N, I), Key is I*7919 mod (N//4 + 1).

run(N) :- findall(Key-I, keyed(N, Key, I), Pairs), msort(Pairs, _), keysort(Pairs, _),
          forall(setof(I, keyed(N, _, I), _), true).
