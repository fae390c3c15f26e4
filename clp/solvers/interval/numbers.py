"""Between Prolog's numbers, exact rationals and intervals."""

from __future__ import annotations

from math import inf, isfinite
from typing import TYPE_CHECKING

from gmpy2 import mpq

from clp.solvers.interval import operation
from clp.solvers.interval.arithmetic import Interval, above, below, between
from clp.terms import Number, Rational, errors, rational

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.solvers.interval.nodes import Node

# A float with more significant digits than this is taken to be a rounded result rather than a decimal.
DECIMAL_DIGITS = 12
MOST_BITS = 1 << 16


def is_decimal(real: float) -> bool:
    return float(f"{real:.{DECIMAL_DIGITS}g}") == real


def enclose(value: mpq) -> Interval:
    """The narrowest interval around a rational."""
    try:
        real = float(value)
    except OverflowError:
        real = inf if value > 0 else -inf
    nearest = mpq(real) if isfinite(real) else real
    return between(real if nearest <= value else below(real), real if nearest >= value else above(real))


def meaning(number: Number) -> tuple[Interval, mpq | None]:
    """An interval around a number, and its exact value unless it is a rounded float."""
    if not isinstance(number, float):
        value = mpq(number.numerator, number.denominator)
    elif not isfinite(number):
        raise errors.domain_error("finite_number", number, "a constraint cannot hold NaN or infinity")
    elif is_decimal(number):
        value = mpq(repr(number))
    else:
        return between(below(number), above(number)), None
    return enclose(value), value


def exact_number(number: mpq | float) -> int | Rational:
    value = mpq(number)
    return rational(int(value.numerator), int(value.denominator))


def shortest_number(value: mpq) -> Number:
    """A rational as an integer, as a float if that means the same, or else as it is."""
    number = exact_number(value)
    real = enclose(value).centre()
    if isinstance(number, Rational):
        real = float(f"{real:.{DECIMAL_DIGITS}g}")
        if isfinite(real) and mpq(repr(real)) == value:
            return real
    return number


def exact_value(node: Node, left: mpq | None, right: mpq | None) -> mpq | None:
    """An operation on rationals; None unless the result is known to be rational, and of a modest size.
    Raises ZeroDivisionError."""
    kind = node.kind
    if kind == operation.CONSTANT:
        return node.exact
    if left is None or right is None:
        return None
    if kind == operation.POWER:
        fits = right.is_integer() and abs(right) * size(left) <= MOST_BITS
        return left ** int(right) if fits else None
    if size(left) + size(right) > MOST_BITS:
        return None
    function = RATIONAL_OPERATIONS.get(kind)
    return None if function is None else function(left, right)


def size(value: mpq) -> int:
    return int(value.numerator.bit_length() + value.denominator.bit_length())


RATIONAL_OPERATIONS: dict[int, Callable[[mpq, mpq], mpq]] = {
    operation.ADD: lambda left, right: left + right,
    operation.SUBTRACT: lambda left, right: left - right,
    operation.MULTIPLY: lambda left, right: left * right,
    operation.DIVIDE: lambda left, right: left / right,
    operation.MIN: min,
    operation.MAX: max,
    operation.NEGATE: lambda left, _: -left,
    operation.ABS: lambda left, _: abs(left),
}
