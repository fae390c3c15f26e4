"""What a pass over one diagram finds out: forced values, equal variables, counts and optima."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import TYPE_CHECKING

from clp.solvers.boolean import logic
from clp.solvers.boolean.diagrams import Diagrams

if TYPE_CHECKING:
    from random import Random

# About how many levels the kept consequences may mention in all.
MOST_FINDINGS = 1 << 15


class Consequences:
    """What holds in every solution of a function."""

    def __init__(self) -> None:
        self.false: list[int] = []
        self.true: list[int] = []
        self.equal: list[list[int]] = []
        """Groups of levels that have the same value, each from the top."""


def consequences(diagrams: Diagrams, root: int) -> Consequences:
    """Labeling comes to the same functions again and again, so the latest results are kept."""
    found = diagrams.findings.get(root)
    if found is None:
        if diagrams.findings_size > MOST_FINDINGS:
            diagrams.forget_findings()
        found = diagrams.findings[root] = _find_consequences(diagrams, root)
        diagrams.findings_size += 8 + len(found.false) + len(found.true)
        for group in found.equal:
            diagrams.findings_size += len(group)
    return found


def _find_consequences(diagrams: Diagrams, root: int) -> Consequences:
    found = Consequences()
    support = []
    # For each level, `notes` says what its nodes do and `tallies` how far down their edges lead.
    for position in range(2, diagrams.reach(root, logic.LEAF_LEVEL)):
        node = diagrams.order[position]
        level = diagrams.level(node)
        low = diagrams.low(node)
        high = diagrams.high(node)
        if not diagrams.notes[level]:
            support.append(level)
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
    support.sort()

    # A level that some path to TRUE skips is free on that path, so neither forced nor equal to another.
    never_skipped = []
    any_determined = False
    furthest = 0
    for level in support:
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


def _add_equal(diagrams: Diagrams, root: int, alike: list[int], groups: list[list[int]]) -> None:
    """Splits levels that look alike into the groups that are proved equal."""
    if _are_equal(diagrams, root, alike):
        groups.append(alike)
    else:
        while len(alike) > 1:
            equal = [level for level in alike if _are_equal(diagrams, root, sorted({alike[0], level}))]
            if len(equal) > 1:
                groups.append(equal)
            alike = [level for level in alike if level not in equal]


def _are_equal(diagrams: Diagrams, root: int, levels: list[int]) -> bool:
    all_false = all_true = logic.TRUE
    for level in reversed(levels):
        all_false = diagrams.node(level, all_false, logic.FALSE)
        all_true = diagrams.node(level, logic.FALSE, all_true)
    return diagrams.apply(logic.GREATER, root, diagrams.apply(logic.OR, all_false, all_true)) == logic.FALSE


def _counts(diagrams: Diagrams, width: int) -> list[int]:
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
    return _losses(diagrams, root, weights)[diagrams.place[root]]


def _losses(diagrams: Diagrams, root: int, weights: dict[int, int]) -> list[int | None]:
    """The least loss from each node in `order` on."""
    losses: list[int | None] = [None, 0]
    for position in range(2, diagrams.reach(root, logic.LEAF_LEVEL)):
        node = diagrams.order[position]
        low = _loss_by(diagrams, node, False, losses, weights)
        high = _loss_by(diagrams, node, True, losses, weights)
        losses.append(high if low is None or (high is not None and high < low) else low)
    return losses


def _loss_by(
    diagrams: Diagrams, node: int, value: bool, losses: list[int | None], weights: dict[int, int]
) -> int | None:
    """The least loss from a node on, given the value of its level."""
    loss = losses[diagrams.place[diagrams.high(node) if value else diagrams.low(node)]]
    weight = weights.get(diagrams.level(node), 0)
    return loss + abs(weight) if loss is not None and (weight < 0 if value else weight > 0) else loss


def best_solutions(diagrams: Diagrams, root: int, weights: dict[int, int]) -> int:
    """The function, of this one's own levels, that holds for its solutions of least loss."""
    if root <= logic.TRUE:
        return root
    weighted = []
    for level in diagrams.support(root):
        if weights.get(level, 0):
            weighted.append(level)
    losses = _losses(diagrams, root, weights)
    # From the top down, the edges of the best paths. The others lead to FALSE from here on.
    unvisited = logic.FALSE, logic.FALSE
    edges: dict[int, tuple[int, int]] = {root: unvisited}
    for position in range(diagrams.reached - 1, 1, -1):
        node = diagrams.order[position]
        if node in edges:
            low = high = logic.FALSE
            if _loss_by(diagrams, node, False, losses, weights) == losses[position]:
                low = diagrams.low(node)
            if _loss_by(diagrams, node, True, losses, weights) == losses[position]:
                high = diagrams.high(node)
            edges[low] = edges[high] = unvisited
            edges[node] = low, high
    # For each node, its best solutions, then those with one more of the weighted levels above it set.
    padded = {logic.TRUE: [logic.TRUE]}
    for position in range(2, diagrams.reached):
        node = diagrams.order[position]
        if node in edges:
            low, high = edges[node]
            low = _pad(diagrams, low, diagrams.level(node), padded, weighted, weights)
            high = _pad(diagrams, high, diagrams.level(node), padded, weighted, weights)
            padded[node] = [diagrams.node(diagrams.level(node), low, high)]
    return padded[root][0]


def _pad(
    diagrams: Diagrams,
    child: int,
    parent_level: int,
    padded: dict[int, list[int]],
    weighted: list[int],
    weights: dict[int, int],
) -> int:
    """The best solutions along an edge: each weighted level that it skips takes its better value."""
    if child == logic.FALSE:
        return child
    functions = padded[child]
    end = bisect_left(weighted, diagrams.level(child))
    skipped = end - bisect_right(weighted, parent_level)
    while len(functions) <= skipped:
        level = weighted[end - len(functions)]
        rest = functions[len(functions) - 1]
        if weights[level] > 0:
            functions.append(diagrams.node(level, logic.FALSE, rest))
        else:
            functions.append(diagrams.node(level, rest, logic.FALSE))
        diagrams.step()
    return functions[skipped]
