"""Random stores, checked against SciPy's HiGHS. A constraint is (coefficients, relation, constant)."""

import itertools
import os
import random
from operator import eq, ge, gt, le, lt, mul, ne

import pytest
from scipy.optimize import linprog

SEEDS = int(os.environ.get("CLP_SEEDS", "25"))
OPPOSITE = {"=": "=\\=", "=\\=": "=", "<": ">=", ">=": "<", ">": "=<", "=<": ">"}
COMPARE = {"=": eq, "=\\=": ne, "<": lt, ">=": ge, ">": gt, "=<": le}
NAMES = "ABCDEF"

WALK = """
walk([], _).
walk([branch(Steps)|Rest], Vars) :- \\+ \\+ walk(Steps, Vars), walk(Rest, Vars).
walk([step(Goal, Question, Objective)|Rest], Vars) :-
    (   call(Goal)
    ->  '$ask'({Question}, Verdict),
        ( inf(Objective, Least) -> Value is float(Least) ; Value = none ),
        foldl(fixedness, Vars, '', Fixed),
        format("~w ~w ~w~n", [Verdict, Value, Fixed])
    ;   writeln(no)
    ),
    walk(Rest, Vars).
fixedness(Var, Before, After) :- ( var(Var) -> Mark = (-) ; Mark = x ), atom_concat(Before, Mark, After).
"""


def dot(row, point):
    return sum(map(mul, row, point))


def optimise(store, objective, margin=False):
    """Over the closure; or with `margin`, the most room that all strict inequalities can have."""
    less, less_bounds, equal, equal_bounds = [], [], [], []
    for row, relation, constant in store:
        if relation == "=":
            equal.append([*row, 0])
            equal_bounds.append(constant)
        elif relation != "=\\=":
            sign = 1 if "<" in relation else -1
            less.append([sign * number for number in row] + [int(relation in "<>")])
            less_bounds.append(sign * constant)
    bounds = [(None, None)] * len(objective) + [(0, int(margin))]
    return linprog(
        [*objective, -1],
        less or None,
        less_bounds or None,
        equal or None,
        equal_bounds or None,
        bounds,
        options={"presolve": margin},
    )


def has_point(store):
    result = optimise(store, [0] * len(store[0][0]), margin=True)
    assert result.status in (0, 2)
    return result.status == 0 and result.fun < -1e-7


def is_satisfiable(store):
    return has_point(store) and all(
        has_point([*store, (row, "<", constant)]) or has_point([*store, (row, ">", constant)])
        for row, relation, constant in store
        if relation == "=\\="
    )


def infimum(store, objective):
    result = optimise(store, objective)
    return result.fun if result.status == 0 else None


def is_fixed(store, place, size):
    unit = [int(other == place) for other in range(size)]
    low = infimum(store, unit)
    high = None if low is None else infimum(store, [-number for number in unit])
    return high is not None and abs(low + high) < 1e-7


def random_row(chance, size):
    row = [0] * size
    for place in chance.sample(range(size), min(size, chance.choice([1, 1, 2, 2, 2, 3, 4]))):
        row[place] = chance.choice([-3, -2, -1, -1, -1, 1, 1, 1, 2, 3])
    return row


def random_constraint(chance, centre):
    """Most pass through or near one point, which makes for degeneracy and implied equalities."""
    row = random_row(chance, len(centre))
    relation = chance.choice(["=<", ">="] * 5 + ["=", "=", "<", ">", "=\\="])
    slack = chance.choice([0, 0, 0, 1, 2, 5, -1]) * (1 if "<" in relation else -1)
    return row, relation, dot(row, centre) + slack


def sum_text(row):
    return " + ".join(f"({number})*{name}" for number, name in zip(row, NAMES, strict=False) if number)


def text(constraint):
    row, relation, constant = constraint
    return f"{sum_text(row)} {relation} {constant}"


def random_goal(chance, centre):
    """A goal, and the constraint that it amounts to."""
    first, second = chance.sample(range(len(centre)), 2)
    row = [int(place == first) for place in range(len(centre))]
    match chance.randrange(14):
        case 0:
            return f"{NAMES[first]} = {centre[first]}", (row, "=", centre[first])
        case 1:
            row[second] = -1
            return f"{NAMES[first]} = {NAMES[second]}", (row, "=", 0)
    constraint = random_constraint(chance, centre)
    return f"{{{text(constraint)}}}", constraint


def random_walk(chance, centre, store, depth, expected):
    steps = []
    for _ in range(chance.randrange(3, 8)):
        if depth and chance.random() < 0.25:
            steps.append(f"branch({random_walk(chance, centre, store, depth - 1, expected)})")
            continue
        goal, constraint = random_goal(chance, centre)
        row, relation, constant = question = random_constraint(chance, centre)
        objective = random_row(chance, len(centre))
        steps.append(f"step({goal}, {text(question)}, {sum_text(objective)})")
        if not is_satisfiable([*store, constraint]):
            expected.append(("no",))
            continue
        store = [*store, constraint]
        can_hold = is_satisfiable([*store, question])
        can_fail = is_satisfiable([*store, (row, OPPOSITE[relation], constant)])
        least = infimum(store, objective)
        expected.append(
            (
                "unknown" if can_hold and can_fail else str(can_hold).lower(),
                "none" if least is None else pytest.approx(least, abs=1e-6),
                "".join("x" if is_fixed(store, place, len(centre)) else "-" for place in range(len(centre))),
            )
        )
    return f"[{', '.join(steps)}]"


@pytest.fixture(scope="module")
def walker(new_session):
    return new_session().load(":- use_module(library(clpq))." + WALK)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_tells_asks_optima_and_fixed_variables_agree_under_backtracking(walker, seed):
    chance = random.Random(seed)
    centre = [chance.randrange(-2, 3) for _ in range(chance.randrange(2, 6))]
    expected = []
    steps = random_walk(chance, centre, [], 2, expected)
    lines = walker.output(f"walk({steps}, [{','.join(NAMES[: len(centre)])}])").splitlines()
    found = [tuple(float(word) if "." in word else word for word in line.split()) for line in lines]
    assert found == expected, steps


def random_store(chance, centre, count):
    store = []
    for _ in range(count):
        constraint = random_constraint(chance, centre)
        if is_satisfiable([*store, constraint]):
            store.append(constraint)
    return store


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_projection_holds_exactly_the_points_that_extend_to_a_solution(clpq, seed):
    chance = random.Random(seed)
    centre = [chance.randrange(-2, 3) for _ in range(chance.randrange(3, 7))]
    store = random_store(chance, centre, chance.randrange(4, 14))
    points = list(
        itertools.product(*[[middle + step for step in (-3, -1, 0, 0.5, 1)] for middle in centre[:2]])
    )
    zeros = [0] * (len(centre) - 2)
    expected = [
        str(number)
        for number, (a, b) in enumerate(points)
        if is_satisfiable([*store, ([1, 0, *zeros], "=", a), ([0, 1, *zeros], "=", b)])
    ]
    found = clpq.values(
        f"""findall(P-Q-Cs, ({{{", ".join(map(text, store))}}}, dump([A,B], [P,Q], Cs)), [P-Q-Cs]),
            nth0(X, [{", ".join(f"({a})/({b})" for a, b in points)}], U/V),
            \\+ \\+ (maplist([C]>>{{C}}, Cs), {{P = U, Q = V}})"""
    )
    assert found == expected, store


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_part_of_a_projection_follows_from_the_rest(clpq, seed):
    chance = random.Random(seed)
    centre = [chance.randrange(-2, 3) for _ in range(5)]
    store = [one for one in random_store(chance, centre, 14) if one[1] != "=\\="]
    assert not clpq.holds(
        f"""findall(Cs, ({{{", ".join(map(text, store))}}}, dump([A,B,C], _, Cs)), [Cs]),
            select(One, Cs, Rest), maplist([K]>>{{K}}, Rest), entailed(One)"""
    )


@pytest.mark.parametrize("seed", range(SEEDS))
def test_integer_optima_agree_with_enumeration(clpq, seed):
    chance = random.Random(seed)
    centre = [chance.randrange(-4, 5) / 2 for _ in range(3)]
    store = [random_constraint(chance, centre) for _ in range(4)]
    objective = random_row(chance, 3)
    costs = [
        dot(objective, point)
        for point in itertools.product(range(-4, 5), repeat=3)
        if all(COMPARE[relation](dot(row, point), limit) for row, relation, limit in store)
    ]
    box = ", ".join(f"{name} >= -4, {name} =< 4" for name in "ABC")
    goal = f"{{{box}, {', '.join(map(text, store))}}}, bb_inf([A,B,C], {sum_text(objective)}, X)"
    assert clpq.values(goal) == ([str(min(costs))] if costs else []), goal
