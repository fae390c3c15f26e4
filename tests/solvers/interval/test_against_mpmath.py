"""An interval never loses a true solution: mpmath computes the truth to 60 digits and more."""

import math
import os
import random

import mpmath
import pytest

from clp.solvers.interval import arithmetic

SEEDS = int(os.environ.get("CLP_SEEDS", "25"))
UNARY = ["-", "abs", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan"]
BINARY = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "**": lambda a, b: a**b,
    "min": min,
    "max": max,
}


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workprec(2200):
        yield


def random_float(chance):
    match chance.randrange(4):
        case 0:
            return chance.choice([0.0, 1.0, -1.0, 3.0, 0.1, 5e-324, 1.7976931348623157e308, 2.0**53])
        case 1:
            return math.ldexp(chance.uniform(-1, 1), chance.randint(-1074, 1023))
    return chance.uniform(-10, 10)


@pytest.mark.parametrize("name", "+-*/")
def test_arithmetic_rounds_outward_and_by_no_more_than_two_floats(name):
    chance = random.Random(name)
    operation = {
        "+": arithmetic.add,
        "-": arithmetic.subtract,
        "*": arithmetic.multiply,
        "/": lambda a, b: arithmetic.divide(a, b, arithmetic.everything()),
    }[name]
    for _ in range(SEEDS * 100):
        left, right = random_float(chance), random_float(chance)
        if right or name != "/":
            result = operation(arithmetic.point(left), arithmetic.point(right))
            assert result.low <= BINARY[name](mpmath.mpf(left), mpmath.mpf(right)) <= result.high, (
                left,
                right,
            )
            assert result.high <= arithmetic.above(arithmetic.above(result.low)), (left, right)


def random_expression(chance, values, depth):
    """Its text and its value, which is real and of a moderate size."""
    while True:
        if depth == 0 or chance.random() < 0.15:
            if chance.random() < 0.7:
                return chance.choice(list(values.items()))
            number = chance.choice(["0", "1", "2", "3", "-1", "-2", "0.5", "0.1", "-3"])
            return f"({number})", mpmath.mpf(number)
        left, a = random_expression(chance, values, depth - 1)
        try:
            if chance.random() < 0.35:
                name = chance.choice(UNARY)
                function = {"-": lambda x: -x, "abs": abs}.get(name) or getattr(mpmath, name)
                text, value = f"{name}({left})", function(a)
            else:
                name = chance.choice([*BINARY, "*", "+"])
                right, b = random_expression(chance, values, chance.choice([0, depth - 1]))
                text, value = f"{name}({left}, {right})", BINARY[name](a, b)
        except ZeroDivisionError:
            continue
        # A value that only rounding separates from an integer would make the oracle unreliable.
        if (
            isinstance(value, mpmath.mpf)
            and abs(value) < 1e4
            and not 0 < abs(value - mpmath.nint(value)) < 1e-40
        ):
            return text, value


def exact(number):
    """The text of a rational, as a number of mpmath's."""
    above, _, below = number.replace("1.0Inf", "inf").partition("r")
    return mpmath.mpf(above if "." not in above or len(above) < 14 else float(above)) / int(below or 1)


def random_problem(chance, equations):
    """A goal, and the values of a solution of it."""
    values = {name: mpmath.mpf(chance.choice([0, 8, -8, 16, chance.randint(-40, 40)])) / 8 for name in "XY"}
    goals = []
    for name, value in values.items():
        low, high = (float(value) + sign * chance.choice([0, 0.25, 1, 4, 64]) for sign in (-1, 1))
        goals.append(
            f"{name}::real({low}, {high})" if equations > 1 or chance.random() < 0.9 else f"{name}::real"
        )
    for _ in range(equations):
        text, value = random_expression(chance, values, chance.randint(1, 3))
        scale = 2**60
        goals.append(f"{{{text} >= {int(mpmath.floor(value * scale)) - 1}/{scale}}}")
        goals.append(f"{{{text} =< {int(mpmath.ceil(value * scale)) + 1}/{scale}}}")
    return ", ".join(goals), values


def holds_solution(answer, values):
    return all(
        exact(answer[f"{name}L"]) <= value <= exact(answer[f"{name}H"]) for name, value in values.items()
    )


RANGES = "range(X, [XL, XH]), range(Y, [YL, YH])"


@pytest.mark.parametrize("seed", range(SEEDS))
def test_propagation_keeps_a_true_solution(interval, seed):
    chance = random.Random(seed)
    for _ in range(12):
        goal, values = random_problem(chance, chance.randint(1, 2))
        answer = interval.once(f"{goal}, {RANGES}")
        assert answer and holds_solution(answer, values), (goal, values)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_shaving_keeps_a_true_solution(interval, seed):
    goal, values = random_problem(random.Random(seed), 2)
    answer = interval.once(f"{goal}, shave([X, Y]), {RANGES}")
    assert answer and holds_solution(answer, values), (goal, values)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_solving_polynomial_systems_keeps_a_true_solution(interval, seed):
    chance = random.Random(seed)
    x, y = chance.randint(-3, 3), chance.randint(-3, 3)
    monomials = {"X": x, "Y": y, "X*Y": x * y, "X**2": x * x, "Y*Y": y * y, "X**3": x**3, "X*Y*Y": x * y * y}
    equations = []
    for _ in range(2):
        terms = {name: chance.choice([-3, -2, -1, 1, 2, 5]) for name in chance.sample(list(monomials), 4)}
        total = sum(coefficient * monomials[name] for name, coefficient in terms.items())
        equations.append(
            " + ".join(f"({coefficient})*{name}" for name, coefficient in terms.items()) + f" == {total}"
        )
    answers = interval.answers(f"[X, Y]::real(-5, 5), {{{', '.join(equations)}}}, solve([X, Y]), {RANGES}")
    assert any(holds_solution(answer, {"X": x, "Y": y}) for answer in answers), equations


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_global_minimum_is_below_every_value(interval, seed):
    chance = random.Random(seed)
    value = mpmath.mpf(chance.randint(-16, 16)) / 8
    text, result = random_expression(chance, {"X": value}, 2)
    answer = interval.once(f"X::real(-2, 2), global_minimum({text}, _Z, 3), range(_Z, [L, H])")
    assert exact(answer["L"]) <= result + 1e-50, text


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_constrained_minimum_matches_a_grid(interval, seed):
    chance = random.Random(seed)
    a, b, c, d, e = (chance.randint(-3, 3) for _ in range(5))
    grid = [step / 16 for step in range(-32, 33)]
    least = min(a * x + b * y + c * x * y for x in grid for y in grid if d * x + e * y + x * x <= 1)
    answer = interval.once(
        f"""[X, Y]::real(-2, 2), {{({d})*X + ({e})*Y + X*X =< 1}},
            global_minimum(({a})*X + ({b})*Y + ({c})*X*Y, _Z, 4), range(_Z, [L, H])"""
    )
    assert least - 1 < exact(answer["L"]) <= least
