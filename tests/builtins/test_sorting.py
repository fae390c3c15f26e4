import random

import pytest

# An insertion sort that knows only compare/3.
REFERENCE = """
inserted(_, Pair, [], [Pair]).
inserted(Order, K-V, [L-W|Rest], Sorted) :-
    ( compare(Order, K, L) -> Sorted = [K-V,L-W|Rest]
    ; Sorted = [L-W|More], inserted(Order, K-V, Rest, More) ).
reference(Order, Pairs, Sorted) :- foldl(inserted(Order), Pairs, [], Sorted).
has_key(K, L-_) :- L == K.
firsts([], []).
firsts([K-V|Pairs], [K-V|Kept]) :- exclude(has_key(K), Pairs, Rest), firsts(Rest, Kept).
agrees(Keys) :-
    length(Keys, N), findall(I, between(1, N, I), Places), pairs_keys_values(Pairs, Keys, Places),
    reference(<, Pairs, Up), keysort(Pairs, A), A == Up, msort(Pairs, B), B == Up,
    reference(>, Pairs, Down), sort(1, @>=, Pairs, C), C == Down,
    firsts(Up, Unique), sort(1, @<, Pairs, D), D == Unique, pairs_keys(Unique, Set), sort(Keys, E), E == Set.
"""
INTEGERS = ["0", "1", "-1", "7", "-576460752303423488", "576460752303423487"]
ATOMS = ["a", "''", "[]", "abcdefghij", "abcdefghik", "abcdefghi", "'é'", "'éa'", "'è'", "'\\x7f\\z'", "'B'"]
FLOATS = ["0.0", "-0.0", "1.5", "-1.5", "-2.0", "5.0e-324", "1.0Inf", "-1.0Inf"]
STRINGS = ['""', '"a"', '"abcdefghij"', '"abcdefghik"', '"é"', '"è"']
OTHERS = ["1.0", "-0.5", '"a"', '"b"', "1r2", "576460752303423488", "f(1)", "g(a,b)"]


@pytest.mark.parametrize("shape", ["{}", "{}-{}", "f(g({}),{})", "f(f(f(f({}))))", "[{},{}]"])
@pytest.mark.parametrize(
    "leaves",
    [INTEGERS, ATOMS, FLOATS, FLOATS + ["1.5NaN"], STRINGS, INTEGERS + ATOMS, INTEGERS + STRINGS + OTHERS],
    ids=range(7),
)
def test_sorting_is_stable_and_in_the_standard_order(prolog, shape, leaves):
    prolog.load(REFERENCE)
    choose = random.Random(shape).choice
    for length in (0, 1, 2, 3, 5, 16, 33):
        keys = [shape.format(f"({choose(leaves)})", f"({choose(leaves)})") for _ in range(length)]
        assert prolog.holds(f"agrees([{','.join(keys)}])"), keys
