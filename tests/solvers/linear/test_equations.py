"""Long, sparse systems of equations under backtracking, against plain Gauss-Jordan elimination."""

import os
import random

import pytest
from gmpy2 import mpq

SEEDS = int(os.environ.get("CLP_SEEDS", "25"))
SIZE = 12
# The prime of the fingerprints is among the factors.
FACTORS = [1, 1, 1, -1, -1, -1, 2, mpq(-1, 3), mpq(101, 100), 10**25, 1073012377]


def with_equation(solved, row):
    """The reduced rows, by their pivots, with one more; None if that contradicts them."""
    for pivot, other in solved.items():
        row = [mine - row[pivot] * theirs for mine, theirs in zip(row, other, strict=True)]
    pivot = next((place for place in range(SIZE) if row[place]), None)
    if pivot is None:
        return None if row[SIZE] else solved
    row = [number / row[pivot] for number in row]
    return {pivot: row} | {
        key: [theirs - other[pivot] * mine for mine, theirs in zip(row, other, strict=True)]
        for key, other in solved.items()
    }


def values(solved):
    fixed = {pivot: row[SIZE] for pivot, row in solved.items() if sum(map(bool, row[:SIZE])) == 1}
    return " ".join(str(fixed.get(place, "_")).replace("/", "r") for place in range(SIZE))


def random_goal(chance, solved, depth, expected, widths):
    goals = []
    for _ in range(chance.randint(3, 8)):
        if depth and chance.random() < 0.2:
            goals.append(f"\\+ \\+ ({random_goal(chance, solved, depth - 1, expected, widths)})")
            continue
        row = [mpq(0)] * SIZE + [mpq(chance.randint(-2, 2))]
        for place in chance.sample(range(SIZE), chance.choice(widths)):
            row[place] = mpq(chance.choice(FACTORS))
        terms = " + ".join(f"({number})*V{place}" for place, number in enumerate(row[:SIZE]) if number)
        goals.append(f"( {{{terms} = {row[SIZE]}}} -> show(Vs) ; writeln(no) )")
        extended = with_equation(solved, row)
        solved = solved if extended is None else extended
        expected.append("no" if extended is None else values(solved))
    return ", ".join(goals)


@pytest.fixture(scope="module")
def showing(new_session):
    return new_session().load(
        """:- use_module(library(clpq)).
           show(Vs) :- maplist([V, T]>>( var(V) -> T = '_' ; T = V ), Vs, Ts),
                       atomic_list_concat(Ts, ' ', Line), writeln(Line)."""
    )


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize(
    "widths", [[1, 2, 2, 2, 2, 3, 3, 4], [1, 1, 1, 2, 2, 3, 10, 12]], ids=["narrow", "wide"]
)
def test_just_the_determined_variables_are_bound(showing, seed, widths):
    expected = []
    goal = random_goal(random.Random(seed), {}, 3, expected, widths)
    names = ", ".join(f"V{place}" for place in range(SIZE))
    assert showing.output(f"Vs = [{names}], {goal}").splitlines() == expected


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_long_sum_is_bound_as_soon_as_its_terms_cancel(showing, seed):
    chance = random.Random(seed)
    rows = [[mpq(chance.choice([1, -1])) for _ in range(SIZE)] + [mpq(3)]]
    for _ in range(SIZE + 2):
        row = [mpq(0)] * SIZE + [mpq(chance.randint(-2, 2))]
        for place in chance.sample(range(SIZE), chance.choice([1, 2, 2, 3])):
            row[place] = rows[0][place]
        rows.append(row)
    solved, goals, expected = {}, [], []
    for row in rows:
        terms = " + ".join(f"({number})*V{place}" for place, number in enumerate(row[:SIZE]) if number)
        goals.append(f"( {{{terms} = {row[SIZE]}}} -> show(Vs) ; writeln(no) )")
        extended = with_equation(solved, row)
        solved = extended or solved
        expected.append("no" if extended is None else values(solved))
    names = ", ".join(f"V{place}" for place in range(SIZE))
    assert showing.output(f"Vs = [{names}], {', '.join(goals)}").splitlines() == expected
