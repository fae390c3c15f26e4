"""Cauchy's bound on the roots of a polynomial, for variables that were given no bounds.

Splitting alone cannot rule out the far reaches, where the terms overflow.
"""

from __future__ import annotations

from itertools import zip_longest
from typing import TYPE_CHECKING

from clp.solvers import order
from clp.solvers.interval import operation
from clp.solvers.interval.arithmetic import (
    Interval,
    add,
    between,
    divide,
    everything,
    magnitude,
    multiply,
    negate,
    point,
)
from clp.solvers.interval.elementary import is_whole_exponent

if TYPE_CHECKING:
    from clp.solvers.interval.network import Constraint, Network
    from clp.solvers.interval.nodes import Node

LARGEST_DEGREE = 300
FAR = 1e16

Polynomial = list[Interval]
"""Coefficients from the constant up."""


def bound_roots(network: Network, constraints: list[Constraint]) -> bool:
    """False if there is no solution."""
    for constraint in constraints:
        if not constraint.alive or constraint.relation != order.EQUAL or not constraint.repeats:
            continue
        for leaf, variable in zip(constraint.leaves, constraint.variables, strict=True):
            if magnitude(variable.interval).high > FAR and (polynomial := expand(constraint, leaf)):
                if not network.narrow(variable, root_range(polynomial)):
                    return False
    return network.propagate()


def root_range(polynomial: Polynomial) -> Interval:
    *others, leading = polynomial
    while others and leading.low == leading.high == 0:
        leading = others.pop()
    if leading.holds(0):
        return everything()
    largest = between(0.0, max((magnitude(other).high for other in others), default=0.0))
    reach = add(point(1.0), divide(largest, magnitude(leading), everything())).high
    return between(-reach, reach)


def expand(constraint: Constraint, unknown: Node) -> Polynomial | None:
    """The expression as a polynomial in one leaf, with the ranges of all else for coefficients."""
    constraint.load(False)
    if not constraint.evaluate():
        return None
    found = {unknown: [point(0.0), point(1.0)]}
    for node in constraint.nodes:
        if node is not unknown and (node.left in found or node.right in found):
            left, right = (found.get(operand, [operand.range]) for operand in (node.left, node.right))
            polynomial = apply(node.kind, left, right)
            if polynomial is None or len(polynomial) > LARGEST_DEGREE:
                return None
            found[node] = polynomial
    return found[constraint.root]


def apply(kind: int, left: Polynomial, right: Polynomial) -> Polynomial | None:
    if kind == operation.NEGATE:
        return [negate(coefficient) for coefficient in left]
    if kind in (operation.ADD, operation.SUBTRACT):
        signed = right if kind == operation.ADD else map(negate, right)
        return [add(one, other) for one, other in zip_longest(left, signed, fillvalue=point(0.0))]
    if kind == operation.MULTIPLY:
        return product(left, right)
    if len(right) > 1:
        return None
    if kind == operation.DIVIDE and not right[0].holds(0):
        return [divide(coefficient, right[0], everything()) for coefficient in left]
    if kind != operation.POWER or not is_whole_exponent(right[0]):
        return None
    if not 0 <= right[0].low * (len(left) - 1) <= LARGEST_DEGREE:
        return None
    result = [point(1.0)]
    for _ in range(int(right[0].low)):
        result = product(result, left)
    return result


def product(left: Polynomial, right: Polynomial) -> Polynomial:
    result = [point(0.0)] * (len(left) + len(right) - 1)
    for start, one in enumerate(left):
        for place, other in enumerate(right, start):
            result[place] = add(result[place], multiply(one, other))
    return result
