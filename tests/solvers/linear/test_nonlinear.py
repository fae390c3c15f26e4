import math
import random

import pytest


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("{X*Y = 6}, var(X), {Y = 4}", "3r2"),
        ("{X*(A + B) = 6}, {A = 2 - B}", "3"),
        ("{X = A*B*C}, A = 0", "0"),
        ("{A/X = 2}, A = 3", "3r2"),
        ("{X = A/B}, B = 4, A = 1", "1r4"),
        ("{X = A^B}, A = 4r9, B = 1r2", "2r3"),
        ("{8 = 2^X}", "3"),
        ("{1/8 = 4^X}", "-3r2"),
        ("{X^3 = -8}", "-2"),
        ("{X^2 = 0}", "0"),
        ("{sqrt(X) = 3}", "9"),
        ("{X = abs(A)}, A = -2", "2"),
        ("{min(X, 3) = 2}", "2"),
        ("{max(X, 3) = 3, X >= 3}", "3"),
        ("{exp(X) = 1}", "0"),
        ("{X = cos(A)}, A = 0", "1"),
    ],
)
def test_a_term_waits_until_it_is_linear_or_invertible(clpq, goal, value):
    assert clpq.values(goal) == [value]


@pytest.mark.parametrize("constraint", ["X*X = 4", "X^2 = 4", "abs(X) = 2", "sin(X) = 1/2", "min(X, Y) = 1"])
def test_a_term_with_several_solutions_goes_on_waiting(clpq, constraint):
    assert clpq.holds(f"{{{constraint}}}, var(X), dump([X, Y], _, [_])")


@pytest.mark.parametrize(
    "goal",
    [
        "{X*X = -1}",
        "{abs(X) = -1}",
        "{exp(X) = 0}",
        "{sin(X) = 2}",
        "{acos(X) = 4}",
        "{min(X, 1) = 2}",
        "{X*Y = 6, Y*X = 7}",
        "{X/Y = 0}, Y = 0",
        "{X*Y > 1}, X = 1, Y = 1",
        "{X = Y^(1/2)}, Y = -4",
    ],
)
def test_waiting_terms_can_fail(clpq, goal):
    assert not clpq.holds(goal)


@pytest.mark.parametrize(
    "goal",
    [
        "{X = sin(1)}, X =:= sin(1)",
        "{X = sqrt(2)}, {X*X = 2, X^2 = 2}",
        "{exp(X) = 2}, X =:= log(2), {exp(X) = 2}",
        "{X = exp(3)}, {log(X) = 3}",
        "{X^3 = 2}, {X^3 = 2}",
        "{X*X = 2}, solve_nonlinear([X]), X > 0, X =:= sqrt(2), {X*X = 2}",
    ],
)
def test_irrational_values_are_rounded_and_satisfy_what_they_came_from(clpr, goal):
    assert clpr.holds(goal)


@pytest.mark.parametrize(
    ("store", "solutions"),
    [
        ("X*X = 4, Y = 0", "[-2/0,2/0]"),
        ("X^2 = X, X < 1, Y = X + 1", "[0/1]"),
        ("X*Y = 6, X + Y = 5", "[2/3,3/2]"),
        ("X*X + Y*Y = 25, X*Y = 12", "[-4/ -3,-3/ -4,3/4,4/3]"),
        ("X*X + Y*Y = 2, X*Y = 1", "[-1/ -1,1/1]"),
        ("X*X = 1, Y*Y = 4, X < Y", "[-1/2,1/2]"),
        ("X*X + X + 1 = 0", "[]"),
        ("X*X + Y*Y = -1", "[]"),
        ("X*(X + 1) = X*X + X + 1", "[]"),
        ("X*X/X = X*X, Y = 0", "[1/0]"),
        ("sqrt(X) = X - 2, Y = 0", "[4/0]"),
        ("abs(X) = 2*X + 3, Y = 0", "[-1/0]"),
        ("X*X = 2, Y*Y = 8, X > 0, 2*X =\\= Y, Y > 0", "[]"),
    ],
)
def test_solve_nonlinear_enumerates_real_solutions(clpq, store, solutions):
    goal = f"findall(X/Y, ({{{store}}}, solve_nonlinear([X, Y])), _All), msort(_All, Sorted)"
    assert clpq.values(goal, "Sorted") == [solutions]


def test_rounded_roots_keep_their_exact_linear_relations(clpr):
    goal = "{X*X = 2, Y*Y = 8, X > 0, 2*X >= Y, Y > X}, solve_nonlinear([X, Y]), {Y = 2*X}"
    assert [float(value) for value in clpr.values(goal)] == [math.sqrt(2)]


def test_too_few_equations_is_an_error(clpq):
    assert clpq.error("{X*Y = 6}, solve_nonlinear([X, Y])") == "instantiation_error"


@pytest.mark.parametrize("seed", range(8))
def test_a_polynomial_has_the_roots_that_it_was_made_from(clpr, seed):
    chance = random.Random(seed)
    whole = [chance.randint(-5, 5) for _ in range(3)]
    square = chance.choice([2, 3, -1, 7])
    product = "*".join(f"(X - ({root}))" for root in whole) + f"*(X*X - ({square}))"
    roots = {*whole, *([math.sqrt(square), -math.sqrt(square)] if square > 0 else [])}
    assert [float(value) for value in clpr.values(f"{{{product} = 0}}, solve_nonlinear(X)")] == sorted(roots)


def test_rational_roots_of_a_high_degree_are_exact(clpq):
    goal = "{(X^40 + X + 3)*(3*X - 1)*X*(X - 1)*(X*X - 2) = 0}, solve_nonlinear(X), abs(X) =< 1"
    assert clpq.values(goal) == ["0", "1r3", "1"]


def test_a_time_limit_stops_the_search_for_roots(clpq):
    system = "X^7 + Y^5*Z + X*Y = 3, Y^7 + Z^5*X + Y*Z*X = 5, Z^7 + X^5*Y + Z*Z = 7"
    assert clpq.error(f"{{{system}}}, call_with_time_limit(0.2, solve_nonlinear(X))") == "time_limit_exceeded"
