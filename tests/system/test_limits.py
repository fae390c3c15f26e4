"""The limits that docs/limits.md states."""

import pytest

SHAPES = """
deep(0, a) :- !.
deep(N, f(T)) :- M is N-1, deep(M, T).
endless(f(X)) :- endless(X), endless(X).
captures(0) :- !.
captures(N) :- M is N-1, with_output_to(atom(_), captures(M)).
"""


@pytest.mark.parametrize("making", ["deep(100000, _T)", "length(_T, 1000000), maplist(=(a), _T)"])
def test_a_large_term_is_written_read_asserted_and_copied(prolog, making):
    steps = "term_to_atom(_T, _A), term_to_atom(_R, _A), assertz(k(_R)), k(_K), copy_term(_K, _C), _C == _T"
    assert prolog.load(SHAPES).holds(f"{making}, {steps}")


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("_ is 2**(10**12)", "resource_error(memory)"),
        ("_N is 10**11, length(_, _N)", "resource_error(stack_overflow)"),
        ("set_prolog_flag(stack_limit, 4_000_000), endless(_)", "resource_error(stack_overflow)"),
        ("captures(200)", "resource_error(nesting)"),
        ("tab(100000000000)", "resource_error(memory)"),
        ("functor(_, f, 100000000000)", "representation_error(max_arity)"),
        ("functor(_H, p, 1025), assertz(_H)", "representation_error(max_procedure_arity)"),
    ],
)
def test_past_a_limit_comes_an_error(prolog, goal, error):
    assert prolog.load(SHAPES).error(goal) == error
