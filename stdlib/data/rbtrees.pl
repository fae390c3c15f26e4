:- module(rbtrees,
          [ rb_new/1, rb_empty/1, is_rbtree/1, rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4,
            rb_previous/4, rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4,
            rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4, rb_visit/2, rb_keys/2, rb_size/2,
            rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3, list_to_rbtree/2,
            ord_list_to_rbtree/2
          ]).

/** <module> Ordered maps under the names of library(rbtrees)

The trees are opaque to programs, so they are those of library(assoc), wrapped in rb/1: an AVL tree
has the same bounds as a red-black one.
*/

:- use_module(library(assoc)).

:- meta_predicate
    rb_apply(+, +, 2, -), rb_map(+, 1), rb_map(+, 2, -), rb_partial_map(+, +, 2, -), rb_fold(3, +, +, -).

unwrapped(Tree, Assoc) :-
    (   var(Tree) -> instantiation_error(Tree)
    ;   Tree = rb(Inner) -> Assoc = Inner
    ;   type_error(rbtree, Tree)
    ).

%!  rb_new(-Tree) is det.
%   Tree has no keys.
rb_new(rb(t)).

%!  rb_empty(?Tree) is semidet.
%   Tree has no keys.
rb_empty(rb(t)).

%!  is_rbtree(@Term) is semidet.
%   Term is a well-formed tree.
is_rbtree(Term) :- nonvar(Term), Term = rb(Assoc), is_assoc(Assoc).

%!  rb_lookup(+Key, ?Value, +Tree) is semidet.
%   Tree maps Key to Value.
rb_lookup(Key, Value, Tree) :- unwrapped(Tree, Assoc), get_assoc(Key, Assoc, Value).

%!  rb_in(?Key, ?Value, +Tree) is nondet.
%   Tree maps Key to Value. Gives the keys in ascending order.
rb_in(Key, Value, Tree) :- unwrapped(Tree, Assoc), gen_assoc(Key, Assoc, Value).

%!  rb_min(+Tree, ?Key, ?Value) is semidet.
%   Key is the least key of Tree, which maps it to Value.
rb_min(Tree, Key, Value) :- unwrapped(Tree, Assoc), min_assoc(Assoc, Key, Value).

%!  rb_max(+Tree, ?Key, ?Value) is semidet.
%   Key is the greatest key of Tree, which maps it to Value.
rb_max(Tree, Key, Value) :- unwrapped(Tree, Assoc), max_assoc(Assoc, Key, Value).

%!  rb_next(+Tree, +Key, ?Next, ?Value) is semidet.
%   Key and Next are successive keys of Tree, which maps Next to Value.
rb_next(Tree, Key, Next, Value) :-
    unwrapped(Tree, Assoc),
    after(Assoc, Key, none, Next-Value).

after(t(K, V, _, Left, Right), Key, Nearest, Pair) :-
    compare(Order, Key, K),
    (   Order == (<) -> after(Left, Key, K-V, Pair)
    ;   Order == (>) -> after(Right, Key, Nearest, Pair)
    ;   min_assoc(Right, Next, Value) -> Pair = Next-Value
    ;   Pair = Nearest
    ).

%!  rb_previous(+Tree, +Key, ?Previous, ?Value) is semidet.
%   Previous and Key are successive keys of Tree, which maps Previous to Value.
rb_previous(Tree, Key, Previous, Value) :-
    unwrapped(Tree, Assoc),
    before(Assoc, Key, none, Previous-Value).

before(t(K, V, _, Left, Right), Key, Nearest, Pair) :-
    compare(Order, Key, K),
    (   Order == (<) -> before(Left, Key, Nearest, Pair)
    ;   Order == (>) -> before(Right, Key, K-V, Pair)
    ;   max_assoc(Left, Previous, Value) -> Pair = Previous-Value
    ;   Pair = Nearest
    ).

%!  rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%   Tree maps Key to Value, and is otherwise as Tree0.
rb_insert(Tree0, Key, Value, rb(Assoc)) :- unwrapped(Tree0, Assoc0), put_assoc(Key, Assoc0, Value, Assoc).

%!  rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%   As rb_insert/4, but fails if Tree0 has Key.
rb_insert_new(Tree0, Key, Value, Tree) :-
    \+ rb_lookup(Key, _, Tree0),
    rb_insert(Tree0, Key, Value, Tree).

%!  rb_update(+Tree0, +Key, ?Value, -Tree) is semidet.
%   As rb_insert/4, but fails unless Tree0 has Key.
rb_update(Tree0, Key, Value, Tree) :- rb_update(Tree0, Key, _, Value, Tree).

%!  rb_update(+Tree0, +Key, ?Old, ?New, -Tree) is semidet.
%   Tree0 maps Key to Old, and Tree differs only in mapping it to New.
rb_update(Tree0, Key, Old, New, rb(Assoc)) :-
    unwrapped(Tree0, Assoc0),
    get_assoc(Key, Assoc0, Old, Assoc, New).

%!  rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%   As rb_update/5, where Goal relates the old value to the new.
rb_apply(Tree0, Key, Goal, Tree) :-
    rb_update(Tree0, Key, Old, New, Tree),
    call(Goal, Old, New).

%!  rb_delete(+Tree0, +Key, -Tree) is semidet.
%   Tree0 has Key, and Tree is the rest.
rb_delete(Tree0, Key, Tree) :- rb_delete(Tree0, Key, _, Tree).

%!  rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%   Tree0 maps Key to Value, and Tree is the rest.
rb_delete(Tree0, Key, Value, rb(Assoc)) :- unwrapped(Tree0, Assoc0), del_assoc(Key, Assoc0, Value, Assoc).

%!  rb_del_min(+Tree0, ?Key, ?Value, -Tree) is semidet.
%   Key is the least key of Tree0, which maps it to Value, and Tree is the rest.
rb_del_min(Tree0, Key, Value, rb(Assoc)) :-
    unwrapped(Tree0, Assoc0),
    del_min_assoc(Assoc0, Key, Value, Assoc).

%!  rb_del_max(+Tree0, ?Key, ?Value, -Tree) is semidet.
%   Key is the greatest key of Tree0, which maps it to Value, and Tree is the rest.
rb_del_max(Tree0, Key, Value, rb(Assoc)) :-
    unwrapped(Tree0, Assoc0),
    del_max_assoc(Assoc0, Key, Value, Assoc).

%!  rb_visit(+Tree, -Pairs) is det.
%   Pairs has the Key-Value pairs of Tree, by ascending key.
rb_visit(Tree, Pairs) :- unwrapped(Tree, Assoc), assoc_to_list(Assoc, Pairs).

%!  rb_keys(+Tree, -Keys) is det.
%   Keys is the keys of Tree, ascending.
rb_keys(Tree, Keys) :- unwrapped(Tree, Assoc), assoc_to_keys(Assoc, Keys).

%!  rb_size(+Tree, -Size) is det.
%   Tree has Size keys.
rb_size(Tree, Size) :- rb_keys(Tree, Keys), length(Keys, Count), Size = Count.

%!  rb_map(+Tree, :Goal) is semidet.
%   Goal holds for each value of Tree.
rb_map(Tree, Goal) :- unwrapped(Tree, Assoc), map_assoc(Goal, Assoc), !.

%!  rb_map(+Tree0, :Goal, -Tree) is semidet.
%   The two have the same keys, and Goal relates their values.
rb_map(Tree0, Goal, rb(Assoc)) :- unwrapped(Tree0, Assoc0), map_assoc(Goal, Assoc0, Assoc), !.

%!  rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is semidet.
%   As rb_map/3 for those of Keys that Tree0 has; the other values stay.
rb_partial_map(Tree0, Keys, Goal, Tree) :- foldl(apply_if_present(Goal), Keys, Tree0, Tree), !.

apply_if_present(Goal, Key, Tree0, Tree) :-
    (   rb_update(Tree0, Key, Old, New, Updated)
    ->  Tree = Updated, call(Goal, Old, New)
    ;   Tree = Tree0
    ).

%!  rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%   As foldl/4 over the Key-Value pairs of Tree, by ascending key.
rb_fold(Goal, Tree, Start, End) :- rb_visit(Tree, Pairs), foldl(Goal, Pairs, Start, End).

%!  rb_clone(+Tree0, -Tree, -Pairs) is det.
%   Tree maps the keys of Tree0 to new variables, and Pairs is its pairs.
rb_clone(Tree0, Tree, Pairs) :- rb_map(Tree0, unrelated, Tree), rb_visit(Tree, Pairs).

unrelated(_, _).

%!  list_to_rbtree(+Pairs, -Tree) is det.
%   Tree has the Key-Value pairs of a list; of those with one key, the first.
list_to_rbtree(Pairs, Tree) :-
    must_be(list(pair), Pairs),
    sort(1, @<, Pairs, Sorted),
    ord_list_to_rbtree(Sorted, Tree).

%!  ord_list_to_rbtree(+Pairs, -Tree) is det.
%   As list_to_rbtree/2, for pairs whose keys ascend.
ord_list_to_rbtree(Pairs, rb(Assoc)) :- ord_list_to_assoc(Pairs, Assoc).
