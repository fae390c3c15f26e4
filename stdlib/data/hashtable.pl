:- module(hashtable,
          [ ht_new/1, ht_is_hashtable/1, ht_size/2, ht_put/3, ht_put_new/3, ht_update/4, ht_put/5, ht_get/3, ht_del/3,
            ht_gen/3, ht_pairs/2, ht_keys/2
          ]).

/** <module> Mutable maps whose changes backtracking undoes

A table is ht(Size, Assoc), changed by setarg/3.
*/

:- use_module(library(assoc)).

%!  ht_new(-Table) is det.
%   Table is new and empty.
ht_new(Table) :- empty_assoc(Empty), duplicate_term(ht(0, Empty), Table).

%!  ht_is_hashtable(@Term) is semidet.
%   Term is a table.
ht_is_hashtable(Term) :- nonvar(Term), Term = ht(Size, _), integer(Size).

contents(Table, Assoc) :-
    (   ht_is_hashtable(Table) -> arg(2, Table, Assoc)
    ;   must_be(nonvar, Table), type_error(hashtable, Table)
    ).

resize(Table, Change) :- arg(1, Table, Old), New is Old+Change, setarg(1, Table, New).

%!  ht_size(+Table, -Count) is det.
%   Table has Count keys.
ht_size(Table, Count) :- contents(Table, _), arg(1, Table, Count).

%!  ht_put(+Table, +Key, +Value) is det.
%!  ht_put(+Table, +Key, +Value, +IfNew, -Old) is det.
%   Gives Key a value. Old is the one that it had, or IfNew.
ht_put(Table, Key, Value) :- ht_put(Table, Key, Value, _, _).
ht_put(Table, Key, Value, IfNew, Old) :-
    (   ht_get(Table, Key, Found) -> Old = Found ; Old = IfNew, resize(Table, 1) ),
    arg(2, Table, Before), put_assoc(Key, Before, Value, After), setarg(2, Table, After).

%!  ht_put_new(+Table, +Key, +Value) is semidet.
%   Adds Key, and fails if it is there.
ht_put_new(Table, Key, Value) :- \+ ht_get(Table, Key, _), ht_put(Table, Key, Value).

%!  ht_update(+Table, +Key, ?Old, +New) is semidet.
%   Replaces the value of Key, which must be there.
ht_update(Table, Key, Old, New) :- ht_get(Table, Key, Old), ht_put(Table, Key, New).

%!  ht_get(+Table, +Key, -Value) is semidet.
%   Key has Value.
ht_get(Table, Key, Value) :- contents(Table, Assoc), must_be(nonvar, Key), get_assoc(Key, Assoc, Value).

%!  ht_del(+Table, +Key, -Value) is semidet.
%   Removes Key, which had Value.
ht_del(Table, Key, Value) :-
    contents(Table, Before), must_be(nonvar, Key),
    del_assoc(Key, Before, Value, After), !,
    setarg(2, Table, After), resize(Table, -1).

%!  ht_gen(+Table, ?Key, ?Value) is nondet.
%   Table has Key with Value.
ht_gen(Table, Key, Value) :- contents(Table, Assoc), gen_assoc(Key, Assoc, Value).

%!  ht_pairs(?Table, ?Pairs) is det.
%   Pairs are the Key-Value of Table, in order of key. If Table is unbound, it is made from them.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs), ht_new(Table), maplist(put_pair(Table), Pairs)
    ;   contents(Table, Assoc), assoc_to_list(Assoc, Pairs)
    ).

put_pair(Table, Key-Value) :- ht_put(Table, Key, Value).

%!  ht_keys(+Table, -Keys) is det.
%   Keys are those of Table, in order.
ht_keys(Table, Keys) :- contents(Table, Assoc), assoc_to_keys(Assoc, Keys).
