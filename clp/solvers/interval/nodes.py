"""One operation of an expression: its range from its operands', theirs from its own, and its derivative."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from clp.solvers.interval import operation
from clp.solvers.interval.arithmetic import (
    Interval,
    add,
    between,
    divide,
    either_sign,
    everything,
    factor,
    magnitude,
    meet,
    multiply,
    negate,
    point,
    subtract,
    whole_part,
)
from clp.solvers.interval.elementary import (
    NOT_NEGATIVE,
    PI,
    acos,
    angles,
    asin,
    atan,
    cos,
    exp,
    has_pole,
    is_whole_exponent,
    log,
    power,
    sin,
    tan,
    whole_power,
    whole_root,
)

if TYPE_CHECKING:
    from gmpy2 import mpq

# Just short of pi/2.
NEAR_POLE = 1.57079632679489


class Node:
    """A unary operation has its operand on both sides, and a leaf has itself."""

    def __init__(self, kind: int, left: Node | None, right: Node | None) -> None:
        self.kind = kind
        self.left: Node = self if left is None else left
        self.right: Node = self.left if right is None else right
        self.range = everything()
        self.slope = self.range
        """The derivative of the whole expression by this node."""
        self.integral = False
        self.given = self.range
        """The range of a constant."""
        self.exact: mpq | None = None
        """The value of a constant, if it is rational."""

    def evaluate(self) -> Interval:
        kind = self.kind
        left = self.left.range
        right = self.right.range
        if kind == operation.CONSTANT:
            return self.given
        if kind == operation.ADD:
            return add(left, right)
        if kind == operation.SUBTRACT:
            return point(0.0) if self.left is self.right else subtract(left, right)
        if kind == operation.MULTIPLY:
            return whole_power(left, 2) if self.left is self.right else multiply(left, right)
        if kind == operation.DIVIDE:
            return divide(left, right, everything())
        if kind == operation.POWER:
            return power(left, right)
        if kind == operation.MIN:
            return between(min(left.low, right.low), min(left.high, right.high))
        if kind == operation.MAX:
            return between(max(left.low, right.low), max(left.high, right.high))
        if kind == operation.NEGATE:
            return negate(left)
        if kind == operation.ABS:
            return magnitude(left)
        if kind == operation.SQRT:
            return whole_root(left, 2, NOT_NEGATIVE)
        if kind == operation.EXP:
            return exp(left)
        if kind == operation.LOG:
            return log(left)
        if kind == operation.SIN:
            return sin(left)
        if kind == operation.COS:
            return cos(left)
        if kind == operation.TAN:
            return tan(left)
        if kind == operation.ASIN:
            return asin(left)
        return acos(left) if kind == operation.ACOS else atan(left)

    def is_total(self) -> bool:
        """Whether it is defined, and so continuous, all over the ranges of its operands."""
        kind = self.kind
        left = self.left.range
        right = self.right.range
        if kind == operation.DIVIDE:
            return not right.holds(0)
        if kind == operation.POWER:
            if is_whole_exponent(right):
                return right.low >= 0 or not left.holds(0)
            return left.low > 0 or (left.low == 0 and right.low > 0)
        if kind == operation.SQRT:
            return left.low >= 0
        if kind == operation.LOG:
            return left.low > 0
        if kind == operation.ASIN or kind == operation.ACOS:
            return left.low >= -1 and left.high <= 1
        return kind != operation.TAN or not has_pole(left)

    def keep(self, allowed: Interval) -> bool:
        self.range = meet(self.range, allowed)
        if self.integral:
            self.range = whole_part(self.range)
        return not self.range.is_empty()

    def narrow_operands(self) -> bool:
        kind = self.kind
        result = self.range
        left = self.left
        right = self.right
        if kind == operation.ADD:
            return left.keep(subtract(result, right.range)) and right.keep(subtract(result, left.range))
        if kind == operation.SUBTRACT:
            return left.keep(add(result, right.range)) and right.keep(subtract(left.range, result))
        if kind == operation.MULTIPLY:
            if left is right:
                return left.keep(whole_root(result, 2, left.range))
            return left.keep(factor(result, right.range, left.range)) and right.keep(
                factor(result, left.range, right.range)
            )
        if kind == operation.DIVIDE:
            return left.keep(multiply(result, right.range)) and right.keep(
                factor(left.range, result, right.range)
            )
        if kind == operation.POWER:
            return self.narrow_power()
        if kind == operation.MIN or kind == operation.MAX:
            return self.narrow_extremum(left, right) and self.narrow_extremum(right, left)
        return kind <= operation.VARIABLE or left.keep(self.inverse(result, left.range))

    def narrow_power(self) -> bool:
        base = self.left
        exponent = self.right
        if is_whole_exponent(exponent.range):
            return base.keep(whole_root(self.range, int(exponent.range.low), base.range))
        if whole_part(exponent.range).is_empty() and not base.keep(NOT_NEGATIVE):
            return False
        if base.range.low < 0:
            return True
        if not exponent.range.holds(0):
            result = meet(self.range, NOT_NEGATIVE)
            if result.is_empty():
                return False
            roots = power(result, divide(point(1.0), exponent.range, everything()))
            if not base.keep(roots):
                return False
        if base.range.low == 0:
            return True
        logarithm = log(self.range)
        return not logarithm.is_empty() and exponent.keep(factor(logarithm, log(base.range), exponent.range))

    def narrow_extremum(self, operand: Node, other: Node) -> bool:
        result = self.range
        if meet(other.range, result).is_empty():
            return operand.keep(result)
        return operand.keep(
            between(result.low, inf) if self.kind == operation.MIN else between(-inf, result.high)
        )

    def inverse(self, result: Interval, within: Interval) -> Interval:
        """Where a unary operation has this result."""
        kind = self.kind
        if kind == operation.NEGATE:
            return negate(result)
        if kind == operation.ABS:
            return either_sign(result, within)
        if kind == operation.SQRT:
            return whole_power(result, 2)
        if kind == operation.EXP:
            return log(result)
        if kind == operation.LOG:
            return exp(result)
        if kind == operation.SIN:
            return angles(asin(result), negate(asin(result)), within)
        if kind == operation.COS:
            return angles(acos(result), subtract(PI, acos(result)), within)
        if kind == operation.TAN:
            return angles(atan(result), atan(result), within)
        if kind == operation.ASIN:
            return sin(result)
        return cos(result) if kind == operation.ACOS else inverse_atan(result)

    def spread_slope(self) -> None:
        """The chain rule, for a node that is total."""
        kind = self.kind
        left = self.left
        right = self.right
        if kind == operation.ADD or kind == operation.SUBTRACT:
            left.slope = add(left.slope, self.slope)
            right.slope = add(right.slope, self.slope if kind == operation.ADD else negate(self.slope))
        elif kind == operation.MULTIPLY:
            self.spread(left, right.range)
            self.spread(right, left.range)
        elif kind == operation.DIVIDE:
            self.spread(left, reciprocal(right.range))
            self.spread(right, negate(multiply(self.range, reciprocal(right.range))))
        elif kind == operation.POWER:
            self.spread_power(left.range, right.range)
        elif kind == operation.MIN or kind == operation.MAX:
            self.spread(left, self.share(left.range, right.range))
            self.spread(right, self.share(right.range, left.range))
        elif kind > operation.VARIABLE:
            self.spread(left, self.derivative(left.range))

    def spread(self, operand: Node, derivative: Interval) -> None:
        if operand.kind != operation.CONSTANT:
            known = everything() if derivative.is_empty() else derivative
            operand.slope = add(operand.slope, multiply(self.slope, known))

    def spread_power(self, base: Interval, exponent: Interval) -> None:
        if is_whole_exponent(exponent):
            if exponent.low != 0:
                self.spread(self.left, multiply(exponent, whole_power(base, int(exponent.low) - 1)))
        elif base.low > 0:
            self.spread(self.left, multiply(exponent, multiply(self.range, reciprocal(base))))
            self.spread(self.right, multiply(self.range, log(base)))
        else:
            self.spread(self.left, everything())
            self.spread(self.right, everything())

    def share(self, operand: Interval, other: Interval) -> Interval:
        """The derivative of a minimum or maximum by one operand."""
        if not meet(operand, other).is_empty():
            return between(0.0, 1.0)
        return point(1.0 if (operand.high < other.low) == (self.kind == operation.MIN) else 0.0)

    def derivative(self, operand: Interval) -> Interval:
        kind = self.kind
        if kind == operation.NEGATE:
            return point(-1.0)
        if kind == operation.ABS:
            return between(1.0 if operand.low > 0 else -1.0, -1.0 if operand.high < 0 else 1.0)
        if kind == operation.SQRT:
            return reciprocal(add(self.range, self.range))
        if kind == operation.EXP:
            return self.range
        if kind == operation.LOG:
            return reciprocal(operand)
        if kind == operation.SIN:
            return cos(operand)
        if kind == operation.COS:
            return negate(sin(operand))
        if kind == operation.TAN:
            return add(point(1.0), whole_power(self.range, 2))
        if kind == operation.ATAN:
            return reciprocal(add(point(1.0), whole_power(operand, 2)))
        rise = reciprocal(whole_root(subtract(point(1.0), whole_power(operand, 2)), 2, NOT_NEGATIVE))
        return rise if kind == operation.ASIN else negate(rise)


def reciprocal(interval: Interval) -> Interval:
    return divide(point(1.0), interval, everything())


def inverse_atan(angle: Interval) -> Interval:
    """The tangents of those of the angles that are between the first two poles."""
    low = -inf if angle.low < -NEAR_POLE else tan(point(min(angle.low, NEAR_POLE))).low
    high = inf if angle.high > NEAR_POLE else tan(point(max(angle.high, -NEAR_POLE))).high
    return between(low, high)
