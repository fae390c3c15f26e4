:- module(assoc,
          [ empty_assoc/1, is_assoc/1, get_assoc/3, get_assoc/5, put_assoc/4, gen_assoc/3,
            list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2,
            map_assoc/2, map_assoc/3, min_assoc/3, max_assoc/3, del_assoc/4, del_min_assoc/4,
            del_max_assoc/4
          ]).

/** <module> Maps from keys to values, as AVL trees

A tree is t or t(Key, Value, Balance, Left, Right). Balance is < if Left is one deeper than Right,
> if Right is one deeper, and - if they are level. Keys are in the standard order of terms.
*/

:- meta_predicate map_assoc(1, ?), map_assoc(2, ?, ?).

must_be_assoc(Assoc) :-
    (   var(Assoc) -> instantiation_error(Assoc)
    ;   Assoc = t(_, _, _, _, _) -> true
    ;   Assoc == t -> true
    ;   type_error(assoc, Assoc)
    ).

%!  empty_assoc(?Assoc) is semidet.
%   Assoc has no keys.
empty_assoc(t).

%!  is_assoc(@Term) is semidet.
%   Term is a balanced tree with its keys in order.
is_assoc(Term) :-
    acyclic_term(Term),
    depth(Term, _),
    keys(Term, Keys, []),
    is_ordset(Keys).

depth(Tree, Depth) :-
    nonvar(Tree),
    (   Tree == t
    ->  Depth = 0
    ;   Tree = t(_, _, Balance, Left, Right),
        depth(Left, LeftDepth),
        depth(Right, RightDepth),
        Difference is LeftDepth-RightDepth,
        balance(Difference, Actual),
        Balance == Actual,
        Depth is max(LeftDepth, RightDepth)+1
    ).

balance(1, <).
balance(0, -).
balance(-1, >).

%!  get_assoc(+Key, +Assoc, ?Value) is semidet.
%   Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(Here, Found, _, Left, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order == (<) -> lookup(Left, Key, Value)
    ;   Order == (>) -> lookup(Right, Key, Value)
    ;   Value = Found
    ).

%!  get_assoc(+Key, +Assoc0, ?Old, ?Assoc, ?New) is semidet.
%   Assoc0 maps Key to Old, and Assoc differs only in mapping it to New.
get_assoc(Key, Assoc0, Old, Assoc, New) :-
    must_be_assoc(Assoc0),
    replace(Assoc0, Key, Old, Assoc, New).

replace(t(Here, V0, Balance, L0, R0), Key, Old, t(Here, V, Balance, L, R), New) :-
    compare(Order, Key, Here),
    (   Order == (<) -> V = V0, R = R0, replace(L0, Key, Old, L, New)
    ;   Order == (>) -> V = V0, L = L0, replace(R0, Key, Old, R, New)
    ;   V0 = Old, V = New, L = L0, R = R0
    ).

%!  gen_assoc(?Key, +Assoc, ?Value) is nondet.
%   Assoc maps Key to Value. Gives the keys in ascending order.
gen_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    (   ground(Key)
    ->  lookup(Assoc, Key, Value)
    ;   entry(Assoc, Key, Value)
    ).

entry(t(Here, Found, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Right == t
    ->  Key = Here, Value = Found
    ;   (   Key = Here, Value = Found
        ;   entry(Right, Key, Value)
        )
    ).

%!  put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%   Assoc maps Key to Value, and is otherwise as Assoc0.
put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    insert(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

insert(t, Key, Value, t(Key, Value, -, t, t), changed).
insert(t(K, V, Balance, L, R), Key, Value, Tree, Depth) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  insert(L, Key, Value, L1, Below),
        (   Below == same
        ->  Tree = t(K, V, Balance, L1, R), Depth = same
        ;   tilt_left(Balance, K, V, L1, R, Tree, _),
            grown(Balance, Depth)
        )
    ;   Order == (>)
    ->  insert(R, Key, Value, R1, Below),
        (   Below == same
        ->  Tree = t(K, V, Balance, L, R1), Depth = same
        ;   tilt_right(Balance, K, V, L, R1, Tree, _),
            grown(Balance, Depth)
        )
    ;   Tree = t(K, Value, Balance, L, R), Depth = same
    ).

grown(-, changed).
grown(<, same).
grown(>, same).

% tilt_left(+Balance, +Key, +Value, +Left, +Right, -Tree, -Depth): Left has gained a level on Right.
% Depth says whether the tree became shallower, if the cause was that Right did.
tilt_left(>, K, V, L, R, t(K, V, -, L, R), changed).
tilt_left(-, K, V, L, R, t(K, V, <, L, R), same).
tilt_left(<, K, V, t(LK, LV, Balance, LL, LR), R, Tree, Depth) :-
    rotate_right(Balance, LK, LV, LL, LR, K, V, R, Tree, Depth).

tilt_right(<, K, V, L, R, t(K, V, -, L, R), changed).
tilt_right(-, K, V, L, R, t(K, V, >, L, R), same).
tilt_right(>, K, V, L, t(RK, RV, Balance, RL, RR), Tree, Depth) :-
    rotate_left(Balance, RK, RV, RL, RR, K, V, L, Tree, Depth).

rotate_right(<, LK, LV, LL, LR, K, V, R, t(LK, LV, -, LL, t(K, V, -, LR, R)), changed).
rotate_right(-, LK, LV, LL, LR, K, V, R, t(LK, LV, >, LL, t(K, V, <, LR, R)), same).
rotate_right(>, LK, LV, LL, t(MK, MV, Balance, ML, MR), K, V, R,
             t(MK, MV, -, t(LK, LV, LeftBalance, LL, ML), t(K, V, RightBalance, MR, R)), changed) :-
    halves(Balance, LeftBalance, RightBalance).

rotate_left(>, RK, RV, RL, RR, K, V, L, t(RK, RV, -, t(K, V, -, L, RL), RR), changed).
rotate_left(-, RK, RV, RL, RR, K, V, L, t(RK, RV, <, t(K, V, >, L, RL), RR), same).
rotate_left(<, RK, RV, t(MK, MV, Balance, ML, MR), RR, K, V, L,
            t(MK, MV, -, t(K, V, LeftBalance, L, ML), t(RK, RV, RightBalance, MR, RR)), changed) :-
    halves(Balance, LeftBalance, RightBalance).

halves(<, -, >).
halves(-, -, -).
halves(>, <, -).

%!  del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%   Assoc0 maps Key to Value, and Assoc is Assoc0 without Key.
del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove(Assoc0, Key, Value, Tree, _),
    Assoc = Tree.

remove(t(K, V, Balance, L, R), Key, Value, Tree, Depth) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  remove(L, Key, Value, L1, Below),
        new_left(Below, K, V, Balance, L1, R, Tree, Depth)
    ;   Order == (>)
    ->  remove(R, Key, Value, R1, Below),
        new_right(Below, K, V, Balance, L, R1, Tree, Depth)
    ;   Value = V,
        (   L == t
        ->  Tree = R, Depth = changed
        ;   remove_max(L, PreviousKey, PreviousValue, L1, Below),
            new_left(Below, PreviousKey, PreviousValue, Balance, L1, R, Tree, Depth)
        )
    ).

new_left(same, K, V, Balance, L, R, t(K, V, Balance, L, R), same).
new_left(changed, K, V, Balance, L, R, Tree, Depth) :- tilt_right(Balance, K, V, L, R, Tree, Depth).

new_right(same, K, V, Balance, L, R, t(K, V, Balance, L, R), same).
new_right(changed, K, V, Balance, L, R, Tree, Depth) :- tilt_left(Balance, K, V, L, R, Tree, Depth).

%!  del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%   Key is the least key of Assoc0, which maps it to Value, and Assoc is the rest.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove_min(Assoc0, Key, Value, Assoc, _).

remove_min(t(K, V, Balance, L, R), Key, Value, Tree, Depth) :-
    (   L == t
    ->  Key = K, Value = V, Tree = R, Depth = changed
    ;   remove_min(L, Key, Value, L1, Below),
        new_left(Below, K, V, Balance, L1, R, Tree, Depth)
    ).

%!  del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%   Key is the greatest key of Assoc0, which maps it to Value, and Assoc is the rest.
del_max_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_assoc(Assoc0),
    remove_max(Assoc0, Key, Value, Assoc, _).

remove_max(t(K, V, Balance, L, R), Key, Value, Tree, Depth) :-
    (   R == t
    ->  Key = K, Value = V, Tree = L, Depth = changed
    ;   remove_max(R, Key, Value, R1, Below),
        new_right(Below, K, V, Balance, L, R1, Tree, Depth)
    ).

%!  min_assoc(+Assoc, ?Key, ?Value) is semidet.
%   Key is the least key of Assoc, which maps it to Value.
min_assoc(Assoc, Key, Value) :- must_be_assoc(Assoc), leftmost(Assoc, Key, Value).

leftmost(t(K, V, _, Left, _), Key, Value) :-
    ( Left == t -> Key = K, Value = V ; leftmost(Left, Key, Value) ).

%!  max_assoc(+Assoc, ?Key, ?Value) is semidet.
%   Key is the greatest key of Assoc, which maps it to Value.
max_assoc(Assoc, Key, Value) :- must_be_assoc(Assoc), rightmost(Assoc, Key, Value).

rightmost(t(K, V, _, _, Right), Key, Value) :-
    ( Right == t -> Key = K, Value = V ; rightmost(Right, Key, Value) ).

%!  list_to_assoc(+Pairs, -Assoc) is det.
%   Assoc has the Key-Value pairs of a list. A repeated key is an error.
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    ( from_ordered(Sorted, Tree) -> Assoc = Tree ; domain_error(unique_key_pairs, Pairs) ).

%!  ord_list_to_assoc(+Pairs, -Assoc) is det.
%   As list_to_assoc/2, for pairs whose keys ascend.
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list(pair), Pairs),
    ( from_ordered(Pairs, Tree) -> Assoc = Tree ; domain_error(key_ordered_pairs, Pairs) ).

from_ordered(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Rest, Tree, Depth) :-
    (   Size =:= 0
    ->  Tree = t, Rest = Pairs, Depth = 0
    ;   LeftSize is Size >> 1,
        RightSize is Size-LeftSize-1,
        Tree = t(Key, Value, Balance, Left, Right),
        build(LeftSize, Pairs, [Key-Value|Later], Left, LeftDepth),
        build(RightSize, Later, Rest, Right, RightDepth),
        ( LeftDepth =:= RightDepth -> Balance = (-) ; Balance = (<) ),
        Depth is LeftDepth+1
    ).

%!  assoc_to_list(+Assoc, -Pairs) is det.
%   Pairs has the Key-Value pairs of Assoc, by ascending key.
assoc_to_list(Assoc, Pairs) :- must_be_assoc(Assoc), pairs(Assoc, Pairs, []).

pairs(t, Tail, Tail).
pairs(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    pairs(Left, Pairs, [Key-Value|Later]),
    pairs(Right, Later, Tail).

%!  assoc_to_keys(+Assoc, -Keys) is det.
%   Keys is the keys of Assoc, ascending.
assoc_to_keys(Assoc, Keys) :- must_be_assoc(Assoc), keys(Assoc, Keys, []).

keys(t, Tail, Tail).
keys(t(Key, _, _, Left, Right), Keys, Tail) :-
    keys(Left, Keys, [Key|Later]),
    keys(Right, Later, Tail).

%!  assoc_to_values(+Assoc, -Values) is det.
%   Values is the values of Assoc, by ascending key.
assoc_to_values(Assoc, Values) :- must_be_assoc(Assoc), values(Assoc, Values, []).

values(t, Tail, Tail).
values(t(_, Value, _, Left, Right), Values, Tail) :-
    values(Left, Values, [Value|Later]),
    values(Right, Later, Tail).

%!  map_assoc(:Goal, +Assoc) is nondet.
%   Goal holds for each value of Assoc.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).

%!  map_assoc(:Goal, +Assoc0, ?Assoc) is nondet.
%   The two have the same keys, and Goal relates their values.
map_assoc(Goal, Assoc0, Assoc) :- must_be_assoc(Assoc0), mapped(Assoc0, Goal, Assoc).

mapped(t, _, t).
mapped(t(Key, V0, Balance, L0, R0), Goal, t(Key, V, Balance, L, R)) :-
    mapped(L0, Goal, L),
    call(Goal, V0, V),
    mapped(R0, Goal, R).
