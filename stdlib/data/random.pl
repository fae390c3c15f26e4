:- module(random,
          [ random/1, random/3, random_between/3, maybe/0, maybe/1, maybe/2, random_member/2,
            random_select/3, random_subseq/3, random_permutation/2, random_perm2/4, random_numlist/4,
            randseq/3, randset/3, getrand/1, setrand/1
          ]).

/** <module> Random numbers, elements and orders

All draw on the generator that set_random/1 seeds.
*/

%!  random(-Float) is det.
%   Float lies between 0.0 and 1.0, and is neither.
random(Float) :- Float is random_float.

%!  random(+Low, +High, -Number) is det.
%   Number is at least Low and less than High; an integer if both are.
random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  Number is Low+random(High-Low)
    ;   Number is Low+(High-Low)*random_float
    ).

%!  random_between(+Low, +High, -Integer) is semidet.
%   Integer is from Low to High. Fails if High is less than Low.
random_between(Low, High, Integer) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    Integer is Low+random(High-Low+1).

%!  maybe is semidet.
%   Succeeds half of the time.
maybe :- random(2) =:= 0.

%!  maybe(+Probability) is semidet.
%   Succeeds with this probability.
maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

%!  maybe(+K, +N) is semidet.
%   Succeeds K times out of N.
maybe(K, N) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    ( K =< N -> random(N) < K ; domain_error(not_less_than_zero, N-K) ).

%!  random_member(-Element, +List) is semidet.
%   Element is one of List. Fails if List is empty.
random_member(Element, List) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, Element).

%!  random_select(?Element, ?List, ?Rest) is semidet.
%   Rest is List less Element, at a random place. List or Rest must be given.
random_select(Element, List, Rest) :-
    (   is_list(List) -> length(List, Places)
    ;   is_list(Rest) -> length([_|Rest], Places)
    ;   must_be(list, List)
    ),
    Places > 0,
    Index is random(Places),
    nth0(Index, List, Element, Rest).

%!  random_subseq(?List, ?Chosen, ?Rest) is semidet.
%   List is a random interleaving of Chosen and Rest. List or both of the others must be given.
random_subseq(List, Chosen, Rest) :-
    (   is_list(List)
    ->  partition(heads, List, Heads, Tails), Chosen = Heads, Rest = Tails
    ;   must_be(list, Chosen), must_be(list, Rest),
        length(Chosen, Wanted), length(Rest, Others),
        interleaving(Wanted, Others, Chosen, Rest, List)
    ).

heads(_) :- maybe.

interleaving(Wanted, Others, Chosen, Rest, List) :-
    (   Wanted =:= 0
    ->  List = Rest
    ;   random(Wanted+Others) < Wanted
    ->  Chosen = [X|Xs], List = [X|Later], Fewer is Wanted-1, interleaving(Fewer, Others, Xs, Rest, Later)
    ;   Rest = [X|Xs], List = [X|Later], Fewer is Others-1, interleaving(Wanted, Fewer, Chosen, Xs, Later)
    ).

%!  random_permutation(?List, ?Permuted) is det.
%   Permuted has the elements of List in a random order. One of them must be given.
random_permutation(List, Permuted) :-
    (   is_list(List) -> shuffled(List, Permuted)
    ;   is_list(Permuted) -> shuffled(Permuted, List)
    ;   must_be(list, List)
    ).

shuffled(List, Shuffled) :-
    randomly_keyed(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

% Small integers sort faster than floats, and tie less often.
randomly_keyed([], []).
randomly_keyed([X|Xs], [Key-X|Pairs]) :- Key is random(1 << 58), randomly_keyed(Xs, Pairs).

%!  random_perm2(?A, ?B, ?X, ?Y) is semidet.
%   X and Y are A and B in a random order.
random_perm2(A, B, X, Y) :- ( maybe -> X = A, Y = B ; X = B, Y = A ).

%!  random_numlist(+Probability, +Low, +High, -List) is det.
%   List has each integer from Low to High with this probability, ascending.
random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(X, ( between(Low, High, X), random_float < Probability ), List).

%!  randset(+K, +N, -Set) is semidet.
%   Set is an ordered set of K integers from 1 to N. Fails if K exceeds N.
randset(K, N, Set) :-
    must_be(nonneg, K),
    must_be(integer, N),
    K =< N,
    First is N-K+1,
    sample(First, N, t, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's sampling takes K draws, however large N is.
sample(Top, N, Chosen0, Chosen) :-
    (   Top > N
    ->  Chosen = Chosen0
    ;   Drawn is random(Top)+1,
        ( get_assoc(Drawn, Chosen0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Chosen0, true, Chosen1),
        Next is Top+1,
        sample(Next, N, Chosen1, Chosen)
    ).

%!  randseq(+K, +N, -List) is semidet.
%   As randset/3, in a random order.
randseq(K, N, List) :- randset(K, N, Set), shuffled(Set, List).

%!  getrand(-State) is det.
%   State is that of the generator, for setrand/1.
getrand(State) :- random_property(state(State)).

%!  setrand(+State) is det.
%   Puts the generator back in a state from getrand/1.
setrand(State) :- set_random(state(State)).
