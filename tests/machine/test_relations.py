"""A predicate that has declared a comparison is compiled as arithmetic, whatever its name."""

import pytest

BELOW = """
:- '$on_integers'(below/2, <).
below(_, _) :- flag(calls, N, N+1).
"""


def test_the_predicate_is_called_only_where_it_has_no_integers(prolog):
    prolog.load(BELOW + "p(X, Y) :- below(X, Y).")
    assert prolog.once("p(1, 2), \\+ p(2, 1), flag(calls, A, A), p(_, 1), flag(calls, B, B)") == {
        "A": "0",
        "B": "1",
    }


@pytest.mark.parametrize("declaration", ["", ":- dynamic p/2."])
def test_a_caller_that_was_compiled_before_the_declaration_gains_from_it(prolog, declaration):
    prolog.load(f"below(_, _). {declaration} m:p(X, Y) :- below(X, Y).".replace("dynamic ", "dynamic m:"))
    assert prolog.holds("m:p(2, 1)")
    assert not prolog.holds("'$on_integers'(below/2, <), m:p(2, 1)")
