import pytest


@pytest.mark.parametrize(
    "goal",
    [
        "{0.1 + 0.2 = 0.3}",
        "{X = 1/3}, {3*X = 1}",
        "{X = 1/3}, Y is X, {3*Y = 1}",
        "findall(X, {X = 1/7}, [Y]), {7*Y = 1}",
        "{X = 1/3, 3*Y >= 1, 3*Y =< 1 + Z}, X = Y",
        "{X = 1 + 1.0e-30}, X == 1.0, {X > 1}, {1.0 = 1}",
        "{X = 1/3, Y = 1/3 + 1.0e-30}, garbage_collect, {X < Y, 3*X = 1}",
        "{X = 1.0e-12, Y = X*1.0e12}, Y == 1.0, \\+ {X =< 0}",
        "{X = 10^20 + 1}, float(X), {X - 10^20 = 1}",
        "{3*X >= 1}, inf(X, Least), {X = Least}",
        "{3*X >= 1}, inf(X, 1r3)",
        "findall(X-Y, {X = Y/3 + 1/7}, [P-Q]), {Q = 3}, {7*P = 8}",
        "findall(X, {X >= 1 + 1.0e-30}, [Y]), \\+ {Y = 1}, {Y = 1 + 1.0e-30}",
        "freeze(X, true), {X = 2/3}, {3*X = 2}",
    ],
)
def test_arithmetic_is_exact_and_results_can_be_used_again(clpr, goal):
    assert clpr.holds(goal)


def test_answers_are_the_nearest_floats(clpr):
    assert clpr.once("{X + Y = 7, X - Y = 3, Z = 2/3, W = 1/10}") == {
        "X": "5.0",
        "Y": "2.0",
        "Z": "0.6666666666666666",
        "W": "0.1",
    }


def test_a_value_beyond_the_range_of_floats_is_written_exactly(clpr):
    assert clpr.holds("{X = 10^400, Y = 1/X}, X =:= 10^400, rational(Y), Y > 0")


def test_braces_need_no_import(shared_prolog):
    assert shared_prolog.values("{X = 1/4}") == ["0.25"]
