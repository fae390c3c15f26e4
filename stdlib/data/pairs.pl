:- module(pairs,
          [ pairs_keys_values/3, pairs_keys/2, pairs_values/2, group_pairs_by_key/2,
            transpose_pairs/2, map_list_to_pairs/3
          ]).

/** <module> Lists of Key-Value pairs */

:- meta_predicate map_list_to_pairs(2, +, -).

%!  pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
%   Pairs has these keys and these values, in order. One of the three must be a list.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs) -> unzipped(Pairs, Keys, Values)
    ;   nonvar(Keys)  -> zipped(Keys, Values, Pairs)
    ;   same_length(Values, Keys), zipped(Keys, Values, Pairs)
    ).

unzipped([], [], []).
unzipped([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- unzipped(Pairs, Keys, Values).

zipped([], [], []).
zipped([Key|Keys], [Value|Values], [Key-Value|Pairs]) :- zipped(Keys, Values, Pairs).

%!  pairs_keys(?Pairs, ?Keys) is det.
%   Keys is the keys of Pairs, in order.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :- pairs_keys(Pairs, Keys).

%!  pairs_values(?Pairs, ?Values) is det.
%   Values is the values of Pairs, in order.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :- pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups) is det.
%   Groups has Key-Values for each run of pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    run_of(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

run_of(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|Others], Next == Key
    ->  Values = [Value|More],
        run_of(Others, Key, More, Rest)
    ;   Values = [], Rest = Pairs
    ).

%!  transpose_pairs(+Pairs, -Transposed) is det.
%   Transposed has Value-Key for each Key-Value of Pairs, sorted on its new keys.
transpose_pairs(Pairs, Transposed) :-
    unzipped(Pairs, Keys, Values),
    zipped(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%!  map_list_to_pairs(:KeyOf, +Values, -Pairs) is nondet.
%   Pairs has Key-Value for each of Values, where call(KeyOf, Value, Key) holds.
map_list_to_pairs(KeyOf, Values, Pairs) :-
    maplist(KeyOf, Values, Keys),
    zipped(Keys, Values, Pairs).
