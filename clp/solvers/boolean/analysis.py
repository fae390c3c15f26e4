"""What a pass over one diagram finds out: forced values, equal variables, counts and optima."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.solvers.boolean import logic
from clp.solvers.boolean.diagrams import Diagrams

if TYPE_CHECKING:
    from random import Random


class Consequences:
    """What holds in every solution of a function."""

    def __init__(self) -> None:
        self.support: list[int] = []
        self.false: list[int] = []
        self.true: list[int] = []
        self.equal: list[list[int]] = []
        """Groups of levels that have the same value, each from the top."""


def consequences(diagrams: Diagrams, root: int) -> Consequences:
    found = Consequences()
    # For each level, `notes` says what its nodes do and `tallies` how far down their edges lead.
    for position in range(2, diagrams.reach(root, logic.LEAF_LEVEL)):
        node = diagrams.order[position]
        level = diagrams.level(node)
        low = diagrams.low(node)
        high = diagrams.high(node)
        if not diagrams.notes[level]:
            found.support.append(level)
            diagrams.tallies[level] = 0
        if low == logic.FALSE:
            diagrams.notes[level] |= logic.MAY_BE_TRUE
            furthest = diagrams.level(high)
        elif high == logic.FALSE:
            diagrams.notes[level] |= logic.MAY_BE_FALSE
            furthest = diagrams.level(low)
        else:
            diagrams.notes[level] |= logic.BRANCHES
            furthest = max(diagrams.level(low), diagrams.level(high))
        if furthest > diagrams.tallies[level]:
            diagrams.tallies[level] = furthest
    found.support.sort()

    # A level that some path to TRUE skips is free on that path, so neither forced nor equal to another.
    never_skipped = []
    any_determined = False
    furthest = 0
    for level in found.support:
        note = diagrams.notes[level]
        diagrams.notes[level] = 0
        if furthest <= level:
            if note == logic.MAY_BE_FALSE:
                found.false.append(level)
            elif note == logic.MAY_BE_TRUE:
                found.true.append(level)
            else:
                never_skipped.append(level)
                any_determined = any_determined or not note & logic.BRANCHES
        furthest = max(furthest, diagrams.tallies[level])
    if any_determined:
        for group in _look_alike(diagrams, never_skipped):
            _add_equal(diagrams, root, group, found.equal)
    return found


def _look_alike(diagrams: Diagrams, levels: list[int]) -> list[list[int]]:
    """Groups levels of the diagram in `order` by a fingerprint of the paths to TRUE on which they are true.

    A path weighs the product of a number for each level that it makes true, modulo a prime, and a fingerprint
    is a sum of weights. Equal levels always look alike, and others seldom.
    """
    count = diagrams.reached
    # The low half of a node's value weighs the paths from it, and the high half those that lead to it.
    diagrams.values[logic.FALSE] = 0
    diagrams.values[logic.TRUE] = 1
    for position in range(2, count):
        node = diagrams.order[position]
        level = diagrams.level(node)
        low = diagrams.values[diagrams.place[diagrams.low(node)]]
        high = diagrams.values[diagrams.place[diagrams.high(node)]]
        diagrams.values[position] = (low + _weight(level) * high) % logic.PRIME
        diagrams.tallies[level] = 0
    above = 1
    diagrams.values[count - 1] |= above << 32
    for position in range(count - 1, 1, -1):
        node = diagrams.order[position]
        level = diagrams.level(node)
        above = diagrams.values[position] >> 32
        _add_above(diagrams, diagrams.low(node), above)
        above = above * _weight(level) % logic.PRIME
        below = _add_above(diagrams, diagrams.high(node), above)
        diagrams.tallies[level] = (diagrams.tallies[level] + above * below) % logic.PRIME
    first_with: dict[int, int] = {}
    groups: dict[int, list[int]] = {}
    for level in levels:
        first = first_with.setdefault(diagrams.tallies[level], level)
        if first != level:
            groups.setdefault(first, [first]).append(level)
    return list(groups.values())


def _weight(level: int) -> int:
    scattered = (level + 1) * 1103515245 & logic.PRIME
    return ((scattered ^ scattered >> 15) * 1664525 & logic.PRIME) | 1


def _add_above(diagrams: Diagrams, node: int, weight: int) -> int:
    """Adds to the weight of the paths down to a node, and gives that of the paths from it."""
    position = diagrams.place[node]
    above = diagrams.values[position] >> 32
    below = diagrams.values[position] - (above << 32)
    diagrams.values[position] = (above + weight) % logic.PRIME << 32 | below
    return below


def _add_equal(diagrams: Diagrams, root: int, alike: list[int], groups: list[list[int]]) -> int:
    """Splits levels that look alike into the groups that are proved equal."""
    if _are_equal(diagrams, root, alike):
        groups.append(alike)
        return 0
    while len(alike) > 1:
        equal = [level for level in alike if _are_equal(diagrams, root, sorted({alike[0], level}))]
        if len(equal) > 1:
            groups.append(equal)
        alike = [level for level in alike if level not in equal]
    return 0


def _are_equal(diagrams: Diagrams, root: int, levels: list[int]) -> bool:
    all_false = all_true = logic.TRUE
    for level in reversed(levels):
        all_false = diagrams.node(level, all_false, logic.FALSE)
        all_true = diagrams.node(level, logic.FALSE, all_true)
    return diagrams.apply(logic.GREATER, root, diagrams.apply(logic.OR, all_false, all_true)) == logic.FALSE


def _counts(diagrams: Diagrams, width: Any) -> list[int]:
    """For each node in `order`, how many assignments of `width` levels, its own among them, satisfy it."""
    counts = [0, 1 << width]
    for position in range(2, diagrams.reached):
        node = diagrams.order[position]
        low = counts[diagrams.place[diagrams.low(node)]]
        counts.append((low + counts[diagrams.place[diagrams.high(node)]]) >> 1)
        diagrams.step()
    return counts


def count_solutions(diagrams: Diagrams, root: int) -> tuple[int, int]:
    """How many assignments of its own levels satisfy a function, and how many levels those are."""
    width = len(diagrams.support(root))
    return _counts(diagrams, width)[diagrams.place[root]], width


def random_path(diagrams: Diagrams, root: int, generator: Random) -> dict[int, int]:
    """Values for some levels. With the others chosen by a fair coin, all solutions are equally likely."""
    counts = _counts(diagrams, len(diagrams.support(root)))
    path = {}
    while root > logic.TRUE:
        low = counts[diagrams.place[diagrams.low(root)]]
        high = counts[diagrams.place[diagrams.high(root)]]
        is_true = generator.randrange(low + high) < high
        path[diagrams.level(root)] = 1 if is_true else 0
        root = diagrams.high(root) if is_true else diagrams.low(root)
    return path


def least_loss(diagrams: Diagrams, root: int, weights: dict[int, int]) -> int | None:
    """By how much the best solution falls short of making true just the levels of positive weight.
    None if there is no solution."""
    losses: list[Any] = [None, 0]
    for position in range(2, diagrams.reach(root, logic.LEAF_LEVEL)):
        node = diagrams.order[position]
        weight = weights.get(diagrams.level(node), 0)
        low = losses[diagrams.place[diagrams.low(node)]]
        high = losses[diagrams.place[diagrams.high(node)]]
        if low is not None and weight > 0:
            low += weight
        if high is not None and weight < 0:
            high -= weight
        losses.append(high if low is None or (high is not None and high < low) else low)
    loss: int | None = losses[diagrams.place[root]]
    return loss
