"""Finds comparisons that contradict each other whatever the bounds are, such as X > Y, Y > Z and Z >= X.

Narrowing cannot: it leaves such intervals as they are, or creeps through them. Here each comparison is read
as a limit on the difference of two sums, and limits that add up to less than zero around a cycle fail.
"""

from __future__ import annotations

from collections import deque
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from gmpy2 import gcd, lcm, mpq

from clp.solvers import order
from clp.solvers.interval import operation

if TYPE_CHECKING:
    from collections.abc import Hashable, Iterator

    from clp.solvers.interval.network import Constraint, Variable
    from clp.solvers.interval.nodes import Node

# These keep the cost of a new constraint bounded. A cycle beyond them is left to narrowing.
MOST_VISITS = 2000
LARGEST_TERM = 100


class Side(NamedTuple):
    """A sum of variables and non-linear terms."""

    terms: Hashable
    anchor: Variable
    """Every constraint that has this side is on this variable."""


class Difference(NamedTuple):
    """What a constraint compares with zero is a positive multiple of `plus - minus + constant`."""

    plus: Side
    minus: Side
    constant: mpq


class Arc(NamedTuple):
    """`end - start` is at most `limit`."""

    start: Side
    end: Side
    limit: mpq
    is_strict: bool


class Part(NamedTuple):
    """A subterm."""

    key: Hashable
    """Equal for the same subterm in any constraint."""
    size: int
    variable: Variable | None
    """One that is in it."""


def parts_of(constraint: Constraint) -> dict[Node, Part]:
    parts = {
        leaf: Part(own, 1, own) for leaf, own in zip(constraint.leaves, constraint.variables, strict=True)
    }
    for node in constraint.nodes:
        if node.kind == operation.CONSTANT:
            parts[node] = Part((node.exact, node.given.low, node.given.high), 1, None)
        elif node.kind != operation.VARIABLE:
            left, right = parts[node.left], parts[node.right]
            size = min(1 + left.size + right.size, LARGEST_TERM)
            key = (node.kind, left.key, right.key) if size < LARGEST_TERM else node
            parts[node] = Part(key, size, left.variable or right.variable)
    return parts


def linear_operands(node: Node) -> tuple[tuple[Node, int | mpq], ...]:
    """Its operands with their factors, if it is a linear function of them."""
    kind, left, right = node.kind, node.left, node.right
    if kind == operation.ADD or kind == operation.SUBTRACT:
        return (left, 1), (right, 1 if kind == operation.ADD else -1)
    if kind == operation.NEGATE:
        return ((left, -1),)
    if kind == operation.MULTIPLY and left.exact is not None:
        return ((right, left.exact),)
    if (kind == operation.MULTIPLY or kind == operation.DIVIDE) and right.exact:
        return ((left, right.exact if kind == operation.MULTIPLY else 1 / right.exact),)
    return ()


def difference_of(constraint: Constraint) -> Difference | None:
    """None for a constraint that has no variable, or only bounds one."""
    factors: dict[Node, int | mpq] = {constraint.root: 1}
    terms: dict[Node, int | mpq] = {}
    constant = mpq(0)
    for node in reversed(constraint.nodes):
        factor = factors.get(node)
        if not factor:
            continue
        if node.exact is not None:
            constant += factor * node.exact
        elif operands := linear_operands(node):
            for operand, scale in operands:
                factors[operand] = factors.get(operand, 0) + factor * scale
        else:
            terms[node] = factor
    if not terms or (len(terms) == 1 and next(iter(terms)).kind == operation.VARIABLE):
        return None
    unit = mpq(
        gcd(*[each.numerator for each in terms.values()]), lcm(*[each.denominator for each in terms.values()])
    )
    parts = parts_of(constraint)
    sums, anchors = [], []
    for sign in (1, -1):
        members = [(parts[node], sign * factor / unit) for node, factor in terms.items() if sign * factor > 0]
        sums.append(frozenset((part.key, factor) for part, factor in members))
        anchors.append(min((part.variable for part, _ in members if part.variable), key=id, default=None))
    plus, minus = anchors
    if plus and minus:
        return Difference(Side(sums[0], plus), Side(sums[1], minus), constant / unit)
    # A side with no variable is found only through the other one.
    if plus:
        return Difference(Side(sums[0], plus), Side((sums[1], sums[0]), plus), constant / unit)
    if minus:
        return Difference(Side((sums[0], sums[1]), minus), Side(sums[1], minus), constant / unit)
    return None


def arcs_for(constraint: Constraint, relation: int) -> list[Arc]:
    """The limits that hold if its expression is in this relation to zero."""
    difference = difference_of(constraint)
    if difference is None:
        return []
    plus, minus, constant = difference
    is_strict = not relation & order.EQUAL
    arcs = [] if relation & order.BELOW else [Arc(plus, minus, constant, is_strict)]
    return arcs if relation & order.ABOVE else [*arcs, Arc(minus, plus, -constant, is_strict)]


def arcs_of(constraint: Constraint) -> list[Arc]:
    if constraint.arcs is None:
        constraint.arcs = arcs_for(constraint, constraint.relation)
    return constraint.arcs


def explore(origin: Side, forward: bool, found: dict[Side, set[Arc]]) -> Iterator[None]:
    """Adds the arcs that lead from a side, or to it, under their starts. Pauses after each constraint."""
    reached, queue = {origin}, deque([origin])
    while queue:
        side = queue.popleft()
        for constraint in side.anchor.constraints:
            for arc in arcs_of(constraint):
                near, far = (arc.start, arc.end) if forward else (arc.end, arc.start)
                if near == side:
                    found.setdefault(arc.start, set()).add(arc)
                    if far not in reached:
                        reached.add(far)
                        queue.append(far)
            yield


def closes_cycle(new: Arc) -> bool:
    """Whether some path back from its end to its start leaves the sum of the limits below zero."""
    arcs: dict[Side, set[Arc]] = {}
    # Whichever search ends first has seen every such path.
    both = zip(explore(new.end, True, arcs), explore(new.start, False, arcs), strict=False)
    deque(islice(both, MOST_VISITS), maxlen=0)
    # A distance is a limit, and whether it may be reached: a strict one is the less.
    distances = {new.end: (new.limit, not new.is_strict)}
    queue = deque([new.end])
    for _ in range(2 * MOST_VISITS):
        if not queue:
            break
        side = queue.popleft()
        limit, is_reached = distances[side]
        for arc in arcs.get(side, ()):
            distance = limit + arc.limit, is_reached and not arc.is_strict
            if arc.end == new.start and distance < (0, True):
                return True
            if arc.end not in distances or distance < distances[arc.end]:
                distances[arc.end] = distance
                queue.append(arc.end)
    return False


def is_contradicted(constraint: Constraint) -> bool:
    """Whether the constraints already posted leave no room for this one."""
    for variable in constraint.variables:
        if not variable.constraints:
            return False
    if constraint.relation == order.BELOW | order.ABOVE:
        either = arcs_for(constraint, order.BELOW) + arcs_for(constraint, order.ABOVE)
        return bool(either) and all(map(closes_cycle, either))
    return any(map(closes_cycle, arcs_of(constraint)))
