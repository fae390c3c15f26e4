"""Variables that the constraints make equal become one."""

import random

import pytest


@pytest.mark.parametrize(
    "goal",
    [
        "A in 1..3, B in 5..9, X #= min(A, B)",
        "X #= max(B, A), B in 1..5, A in 5..9",
        "X #= min(A, B), A #< 3, B #> 5",
        "X #= max(A, B), A = B",
        "A in 0..5, X #= abs(A)",
        "X #= abs(A), A #>= 0",
        "X #= A * 1",
        "X #= B * A, B = 1",
        "[A,B] ins 0..9, X #= A * B, B = 1",
        "X #= A + B, B = 0",
        "[A,B] ins 0..9, X #= A - B, B = 0",
        "[X,A,B,C] ins 0..1, X + C #= A + B, B = 0, C = 0",
        "2*X #= 2*A",
        "X #= A // B, B = 1",
        "A in 0..999, B in 1..9, X #= A div B, B = 1",
        "[A,B] ins 0..3, X #= A ^ B, B = 1",
        "A in 0..3, X #= A mod 7",
        "X #= A << 0",
        "element(I, [A,_], X), I = 1",
        "B #<==> X #= A, B = 1",
        "[X,A] ins 0..9, B #<==> X #\\= A, B = 0",
        "X #<==> A",
        "X #<==> A #/\\ B, B = 1",
        "zcompare(O, X, A), O = (=)",
    ],
)
def test_equal_variables_are_unified(shared_prolog, goal):
    assert shared_prolog.holds(f"{goal}, X == A, var(X)")
    assert not shared_prolog.holds(f"{goal}, X #\\= A")
    assert shared_prolog.holds(f"{goal}, copy_term(X, _, [_:(_ in _)])")


@pytest.mark.parametrize(
    "goal",
    [
        "A in 1..6, B in 5..9, X #= min(A, B)",
        f"A #< {2**70}, B #> {2**69}, X #= min(A, B)",
        "A in -1..5, X #= abs(A)",
        "A in 0..7, X #= A mod 7",
        "[A,B] ins 0..9, X #= A + B, (B = 0, fail ; true)",
        "[A,B] ins 0..9, X #= A + B, \\+ (B #= 0, X #\\= A)",
        "[X,A] ins 0..9, B #==> X #= A, B = 0",
        "X #<==> #\\ A",
    ],
)
def test_variables_that_may_differ_stay_apart(shared_prolog, goal):
    assert shared_prolog.holds(f"{goal}, X #\\= A, var(X)")


def test_binding_one_variable_at_a_time_keeps_the_solutions(shared_prolog):
    chance = random.Random(4)
    operators = ["{}+{}", "{}-{}", "{}*{}", "min({},{})", "max({},{})", "abs({})+{}", "{} xor {}", "{}/\\{}"]
    for _ in range(150):
        equations = [
            (chance.choice("ABCD"), chance.choice(operators).format(*chance.choices("ABCD", k=2)))
            for _ in range(2)
        ]
        posted = ", ".join(f"{left} #= {right}" for left, right in equations)
        checked = ", ".join(f"{left} =:= {right}" for left, right in equations)
        domains = chance.choice(["true", "[A,B,C,D] ins -1..2", "[A,B,C,D] ins -99..99"])
        values = ", ".join(f"between(-1, 2, {name})" for name in chance.sample("ABCD", 4))
        assert shared_prolog.holds(
            f"findall([A,B,C,D], ({domains}, {posted}, {values}), _Rows),"
            f"findall([A,B,C,D], ({values}, {checked}), _Rows)"
        ), (domains, posted, values)
