import math
import random

import pytest


def bounds(interval, goal):
    """The range of X in each answer."""
    answers = interval.answers(f"{goal}, range(X, [Low, High])")
    return [tuple(float(one[name].replace("1.0Inf", "inf")) for name in ("Low", "High")) for one in answers]


@pytest.mark.parametrize(
    ("goal", "low", "high"),
    [
        ("X::real", -math.inf, math.inf),
        ("X::real(0, 10), {X**2 == 2}", math.sqrt(2), math.sqrt(2)),
        ("X::real(-2, 3), Y::real(-3, 4), Z::real(7, 12), {Z == X*Y}", 1.75, 3),
        ("Y::real(-2, 3), X::real(-3, 4), Z::real(7, 12), {Z == X*Y}", 7 / 3, 4),
        ("X::integer(-2, 3), Y::integer(-3, 4), Z::integer(7, 12), {Z == X*Y}", 2, 3),
        ("Y::integer(-2, 3), X::integer(-3, 4), Z::integer(7, 12), {Z == X*Y}", 3, 4),
        ("Y::real(0, 2), {X == 1/Y}", 0.5, math.inf),
        ("Y::real(-1, 2), {X == 1/Y, X >= 0}", 0.5, math.inf),
        ("Y::real(-2, 3), {X == Y*Y}", 0, 9),
        ("Y::real(-8, 27), {X**3 == Y}", -2, 3),
        ("Y::real(-4, 9), {X == sqrt(Y)}", 0, 3),
        ("{exp(X) =< 2, X >= 0}", 0, math.log(2)),
        ("{log(X) =< 1}", 0, math.e),
        ("{2**X == 10}", math.log2(10), math.log2(10)),
        ("{X**0.5 == 3}", 9, 9),
        ("X::real(1, 9), {sin(X) == 0.5}", 5 * math.pi / 6, 17 * math.pi / 6),
        ("Y::real(1, 4), {X == cos(Y)}", -1, math.cos(1)),
        ("X::real(2, 5), {tan(X) == 1}", 5 * math.pi / 4, 5 * math.pi / 4),
        ("X::real(-5, 1), {abs(X) >= 2}", -5, -2),
        ("Y::real(5, 6), {min(X, Y) == 2}", 2, 2),
        ("X::integer(1, 5), {X > 1, X <> 5, X <> 4}", 2, 3),
        ("X::real(0, 5), Y::integer(3, 9), X = Y", 3, 5),
        ("X::real(-pi, 1r2)", -math.pi, 0.5),
        ("X::real(1, 2), {X*X*X - X == 1}", 1.324717957244746, 1.324717957244746),
        ("[A, B]::real(0, 1000), {X == A + B, B == 0, A >= 0.001}", 0.001, 1000),
        ("X::real(-5, 5), Y::real(-5, 5), {X + Y == 2, X - Y == 0}, shave([X])", 1, 1),
    ],
)
def test_narrowing(interval, goal, low, high):
    assert bounds(interval, goal) == [pytest.approx((low, high), rel=1e-6 if "shave" in goal else 1e-13)]


@pytest.mark.parametrize(
    ("goal", "value"),
    [
        ("{X == 1 + 2}", "3"),
        ("{X == 0.1 + 0.2}", "0.3"),
        ("{X == 1/3}", "1r3"),
        ("{X == Y*Y}, Y = 100000000000000000001", "10000000000000000000200000000000000000001"),
        ("X::real(0, 9), {X*X == 4}", "2"),
        ("X::integer(0, 9), {2*X > 3, X < 3}", "2"),
        ("Y::integer(1, 3), Y::X", "integer(1,3)"),
        ("Y::real(1, 3), delta(Y, D), midpoint(Y, M), X = D/M", "2.0/2.0"),
        ("{Y >= 1, Y =< 2}, Y::real(L, H), X = L/H", "1.0/2.0"),
    ],
)
def test_values(interval, goal, value):
    assert interval.values(goal) == [value]


@pytest.mark.parametrize(
    "goal",
    [
        "X::real(2, 1)",
        "X::integer(0, 5), X = 1.5",
        "1.5::integer",
        "X::real(0, 1), X = 2",
        "X::integer(0, 100000000000000000001), X = 100000000000000000002",
        "{X**2 + 1 == 0}",
        "{X == 1/0}",
        "{X == sqrt(-1)}",
        "{X < X}",
        "{X < Y}, X = Y",
        "{X <> Y}, X = 1, Y = 1.0",
        "{10**20 + 1 == 10**20}",
        "{0.1 + 0.2 <> 0.3}",
        "X::integer, {2*X == 1}",
    ],
)
def test_failure(interval, goal):
    assert not interval.holds(goal)


def test_slow_convergence_stops_with_the_solution_inside(interval):
    [(low, high)] = bounds(interval, "[X, B, C]::real(0, 0.3), {X == B, B == C, X*B == C}")
    assert low == 0 <= high <= 1e-7
    [(low, high)] = bounds(interval, "[X, C]::real(0, 1), {A == 2, X == C, A*X == C}")
    assert low == 0 <= high <= 1e-7
    assert interval.holds("{X >= 0, Y >= X + 1, X >= Y} -> \\+ X = 5 ; true")


@pytest.mark.parametrize(
    ("goal", "roots"),
    [
        ("X::real(-10, 10), {X*X - X == 6}, solve(X)", [-2, 3]),
        ("X::real, {X*X - X == 6}, solve(X)", [-2, 3]),
        ("X::real, {X**3 - X*X == 4}, solve(X)", [2]),
        ("X::real, {X**4 - 2*X**3 + X*X + 1 == 0}, solve(X)", []),
        ("X::real(-100, 100), {X*X - 2*X + 2 == 0}, solve(X)", []),
        ("X::real(-4, 4), {X**3 - X == 0}, solve(X)", [-1, 0, 1]),
        ("X::real(-5, 5), {X*X - 2*X + 1 == 0}, solve(X)", [1]),
        ("X::real(-1, 10), {sin(X) == 0}, solve(X)", [0, math.pi, 2 * math.pi, 3 * math.pi]),
        ("X::real(0, 1), {400 == ((999*(1+X) - 400)*(1+X) - 400)*(1+X)}, solve(X)", [0.09757668]),
        ("[X, Y]::real(-9, 9), {X*X + Y*Y == 25, X*Y == 12}, solve([X, Y])", [-4, -3, 3, 4]),
        ("[X, Y]::real(-9, 9), {X*X + Y*Y == 25, X*Y == 12}, solve(X)", [-4, -3, 3, 4]),
        ("[X, Y]::real, {X + Y == 3, X - Y == 1}, solve([X, Y])", [2]),
        ("[X, Y]::integer(1, 20), {X*Y == 15}, solve([X, Y])", [1, 3, 5, 15]),
        ("X::real(-10, 10), {X**2 == 2}, splitsolve(X)", [-math.sqrt(2), math.sqrt(2)]),
    ],
)
def test_each_solution_is_found_once(interval, goal, roots):
    assert sorted(bounds(interval, goal)) == [pytest.approx((root, root), abs=1e-6) for root in roots]


def test_a_triple_root_is_one_answer(interval):
    [(low, high)] = bounds(interval, "X::real(-5, 5), {X*X*X - 3*X*X + 3*X == 1}, solve(X)")
    assert 0.999 < low <= 1 <= high < 1.001


@pytest.mark.needs_speed
def test_two_equations_that_share_a_line_are_solved_quickly(interval):
    goal = "[X, Y]::real(-5, 5), {X*X + X*Y*Y + X == X**3, X*Y + 5*X*Y*Y == X + X**3}, solve([X, Y])"
    assert 1 <= len(interval.answers(goal, 50)) < 50


def test_solve_leaves_a_continuum_whole(interval):
    assert bounds(interval, "X::real(-2, 2), {X*X >= 1}, solve(X)") == [(-2, -1), (1, 2)]


def test_the_precision_flag_limits_splitting(interval):
    goal = "X::real(0, 1), set_prolog_flag(interval_precision, 1), splitsolve(X)"
    try:
        assert 10 <= len(interval.answers(goal)) <= 20
    finally:
        interval.holds("set_prolog_flag(interval_precision, 7)")


@pytest.mark.parametrize(
    ("goal", "optimum"),
    [
        ("A::real(-3, 3), global_minimum(A**4 - 4*A**2 + A, X)", -5.444192066610897),
        ("A::real(0, 1), global_maximum(A*(1 - A), X)", 0.25),
        ("A::real(0, 10), global_maximum(A*sin(A), X)", 7.916727371587782),
        ("[A, B]::real(-2, 2), {A*A + B*B =< 1}, global_maximum(A + B, X)", math.sqrt(2)),
        ("[A, B]::real(-2, 2), {A*A + B*B == 1}, global_minimum(A*B, X)", -0.5),
        ("[A, B]::real(-2, 2), global_minimum(100*(B - A*A)**2 + (1 - A)**2, X)", 0),
        ("[A, B]::real(0, 10), {A + B >= 3}, global_minimum(2*A + 2*B, X)", 6),
        ("A::integer(-9, 9), global_minimum((2*A - 5)**2, X)", 1),
    ],
)
def test_global_optima(interval, goal, optimum):
    [(low, high)] = bounds(interval, goal)
    assert low - 1e-14 <= optimum <= high + 1e-14
    assert high - low < 1e-6


@pytest.mark.parametrize(
    ("store", "question", "verdict"),
    [
        ("X::real(1, 2)", "X*X >= 1", "true"),
        ("X::real(1, 2)", "X > 1", "unknown"),
        ("X::real(1, 2)", "X*X > 5", "false"),
        ("X::real(1, 2)", "X > 0, X < 3", "true"),
        ("X::real(-1, 2)", "sqrt(X) >= 0", "unknown"),
        ("{X =< Y}", "X =< Y", "true"),
        ("{X =< Y}", "X > Y", "false"),
        ("true", "1/3 + 1/3 == 2/3", "true"),
    ],
)
def test_ask(interval, store, question, verdict):
    assert interval.values(f"{store}, '$ask'({{{question}}}, V)", "V") == [verdict]


def test_negate_and_watch(interval):
    assert interval.values("'$negate'({a == 1, b < 2}, X)") == ["interval:{a<>1;b>=2}"]
    assert interval.holds("{X >= Y}, '$watch'([{X > 3}], Woken = yes), var(Woken), {Y >= 4}, Woken == yes")


def test_residual_goals(interval):
    goal = "[_X, _Y]::real(0, 2), {_X*_Y >= 1, _X =< 5}, copy_term(_X-_Y, x-y, Goals)"
    assert interval.values(goal, "Goals") == [
        "[interval:(x::real(0.5,2.0)),interval:(y::real(0.5,2.0)),interval:{x*y>=1}]"
    ]


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("{_}", "instantiation_error"),
        ("{foo}", "type_error(interval_constraint,foo)"),
        ("{_ == a}", "type_error(interval_expression,a)"),
        ("_::complex", "domain_error(interval_domain,complex)"),
        ("a::real", "type_error(number,a)"),
        ("_::real(a, 1)", "type_error(interval_expression,a)"),
        ("X::real, X = a", "type_error(number,a)"),
        ("N is nan, _::real(N, 1)", "domain_error(finite_number,1.5NaN)"),
        ("N is inf, {_ == N}", "domain_error(finite_number,1.0Inf)"),
        ("solve(_)", "instantiation_error"),
    ],
)
def test_bad_input_is_an_error(interval, goal, error):
    assert interval.error(goal) == error


def test_a_deep_term_needs_no_recursion(interval):
    assert interval.holds("length(_L, 20000), foldl([_,S,S+1]>>true, _L, _X, _E), {_E == 20001}, _X == 1")


@pytest.mark.parametrize(
    "goal",
    [
        "{X > Y}, {Y > X}",
        "{X > Y}, {Y >= X}",
        "{X > Y}, {Y == X}",
        "{X >= Y, Y >= X, Y <> X}",
        "[X,Y]::real(0, 1), {X > Y, Y > X}",
        "[X,Y]::integer(0, 10**12), {X > Y, Y > X}",
        "{X > Y, Z >= X, Y >= Z}",
        "{X > Y, Y > Z}, Z = X",
        "{X - Y > 0, Y - X > 0}",
        "{X >= Y + 0.1, Y + 0.05 >= X}",
        "{2*X > 6*Y, Y > X/3}",
        "{X + Y > 1, 1 > Y + X}",
        "{sin(X) > Y*Z, Y*Z > W, W > sin(X)}",
        "{X > Y + pi, Y + pi > X}",
        "length(L, 300), foldl([B,A,B]>>{A < B}, L, First, Last), {Last =< First}",
    ],
)
def test_comparisons_in_a_cycle_fail_whatever_the_bounds(interval, goal):
    assert not interval.holds(goal)


def test_differences_fail_just_when_exact_arithmetic_has_no_solution(interval):
    chance = random.Random(5)
    failed = 0
    for _ in range(400):
        told = ", ".join(
            "{1} {0} {2} + {3}".format(
                chance.choice(["<", "=<", ">", ">=", "="]),
                *chance.sample("ABCD", 2),
                chance.choice(["0", "0", "1", "-1", "0.5"]),
            )
            for _ in range(chance.randint(2, 6))
        )
        expected = interval.holds(f"\\+ \\+ clpq:{{{told}}}")
        assert interval.holds(f"\\+ \\+ {{{told}}}") == expected, told
        failed += not expected
    assert 50 < failed < 350
