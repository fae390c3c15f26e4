% N constraints in the store, each found by its key.
% Size 10000; time linear; memory linear.
:- use_module(library(chr)).
:- chr_constraint entry/2, take/2.

entry(Key, Value), take(Key, Found) <=> Found = Value.

run(N) :- numlist(1, N, Keys), maplist(entry, Keys, Keys), maplist(take, Keys, Values), Values == Keys,
          length(Unknown, N), maplist(entry, Unknown, Keys), maplist(take, Keys, Later),
          Unknown = Keys, Later == Keys.
