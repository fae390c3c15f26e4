"""Each representation of a domain behaves as a set, and backtracking restores it."""

import random

import pytest

from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import ranges


def narrowing(chance, variable, members):
    """Applies a random narrowing. Gives whether it succeeded, and the members that it should leave."""
    value = chance.choice(sorted(members)) + chance.randint(-1, 1)
    end = value + chance.randint(0, 70)
    bits = chance.getrandbits(64) | chance.getrandbits(64)
    apply, keeps = chance.choices(
        [
            (lambda: variable.remove(value), lambda v: v != value),
            (lambda: variable.remove_between(value, end), lambda v: not value <= v <= end),
            (lambda: variable.keep_at_least(value), lambda v: v >= value),
            (lambda: variable.keep_at_most(value), lambda v: v <= value),
            (lambda: variable.assign(value), lambda v: v == value),
            (
                lambda: variable.keep_window(value, bits),
                lambda v: 0 <= v - value < 64 and bits >> v - value & 1,
            ),
        ],
        [20, 8, 3, 3, 1, 2],
    )[0]
    return apply(), set(filter(keeps, members))


@pytest.mark.parametrize(("low", "span"), [(-5, 40), (0, 64), (-100, 300), (-9000, 20000), (2**59 - 90, 120)])
def test_a_domain_behaves_as_a_set(prolog, low, span):
    chance = random.Random(span)
    heap, space = prolog.engine.heap, space_of(prolog.engine)
    members = {v for v in range(low, low + span) if min(v - low, low + span - v) < 150 or v % 1000 < 3}
    variable = space.internal()
    assert variable.keep_values(members)
    history = []
    for _ in range(400):
        history.append((heap.begin_trial(), members))
        consistent, members = narrowing(chance, variable, members)
        assert consistent == bool(members)
        while history and (not members or chance.random() < 0.35):
            trial, members = history.pop()
            heap.restore(trial)
        assert variable.domain() == ranges.from_values(members)
        assert (variable.low(), variable.high(), variable.size) == (min(members), max(members), len(members))
        probe = chance.choice(sorted(members)) + chance.randint(-2, 2)
        assert variable.contains(probe) == (probe in members)
        if not variable.wide:
            assert variable.window(probe) == sum(1 << k for k in range(64) if probe + k in members)
