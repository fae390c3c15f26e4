:- module('$tries',
          [ trie_new/1, is_trie/1, trie_destroy/1, trie_insert/2, trie_insert/3, trie_update/3, trie_lookup/3,
            trie_delete/3, trie_gen/2, trie_gen/3
          ]).

/** <module> Tables of terms that backtracking leaves alone */

:- use_builtins('clp.builtins.tabling.tries').

%!  trie_gen(+Trie, ?Key) is nondet.
%!  trie_gen(+Trie, ?Key, ?Value) is nondet.
%   Trie has Key, with Value.
trie_gen(Trie, Key) :- trie_gen(Trie, Key, _).
trie_gen(Trie, Key, Value) :- '$trie_pairs'(Trie, Pairs), member(Key-Value, Pairs).
