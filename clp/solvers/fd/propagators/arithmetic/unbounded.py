"""The non-linear operators on integers of any size."""

from __future__ import annotations

import operator
from collections.abc import Callable

from clp.solvers.fd.kernel.propagator import Linear
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.arithmetic import boxes
from clp.solvers.fd.propagators.arithmetic.on_words import Operation, on_words
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import cost, operation, outcome, ranges, relation
from clp.terms import errors

LONGEST_INTEGER = 1 << 28
# Up to this many pairs of arguments are tried one by one.
FEW_PAIRS = 64
FEW_RUNS = 16
# A run takes about as long as this many steps of propagation on words.
STEPS_A_RUN = 500


def check_length(bits: int) -> None:
    if bits > LONGEST_INTEGER:
        raise errors.resource_error("memory", "the integer would have more than 2^28 bits")


def quotient(x: int, y: int) -> int | None:
    return None if y == 0 else x // y if (x < 0) == (y < 0) else -(-x // y)


def rem(x: int, y: int) -> int | None:
    return None if y == 0 else x % abs(y) if x >= 0 else -(-x % abs(y))


def power(x: int, y: int) -> int | None:
    if abs(x) == 1:
        return x if y & 1 else 1
    if y < 0:
        return None
    check_length((x.bit_length() - 1) * y)
    return int(x**y)


def shift_left(x: int, y: int) -> int:
    if y < 0 or x == 0:
        return x >> abs(y)
    check_length(y)
    return x << y


VALUES: dict[int, Callable[[int, int], int | None]] = {
    operation.MULTIPLY: operator.mul,
    operation.QUOTIENT: quotient,
    operation.DIV: lambda x, y: x // y if y else None,
    operation.MOD: lambda x, y: x % y if y else None,
    operation.REM: rem,
    operation.EXACT: lambda x, y: x // y if y and x % y == 0 else None,
    operation.POWER: power,
    operation.MIN: min,
    operation.MAX: max,
    operation.AND: operator.and_,
    operation.OR: operator.or_,
    operation.XOR: operator.xor,
    operation.SHIFT_LEFT: shift_left,
    operation.SHIFT_RIGHT: lambda x, y: shift_left(x, -y),
    operation.ABS: lambda x, _: abs(x),
    operation.SIGN: lambda x, _: (x > 0) - (x < 0),
    operation.MSB: lambda x, _: x.bit_length() - 1 if x > 0 else None,
    operation.LSB: lambda x, _: (x & -x).bit_length() - 1 if x > 0 else None,
    operation.POPCOUNT: lambda x, _: x.bit_count() if x >= 0 else None,
}
"""Each operator's value, or None where it has none."""

NARROWINGS: dict[int, boxes.Narrowing] = {
    operation.MULTIPLY: boxes.times,
    operation.QUOTIENT: boxes.quotient,
    operation.DIV: boxes.div,
    operation.MOD: boxes.mod,
    operation.REM: boxes.rem,
    operation.EXACT: boxes.exact,
    operation.POWER: boxes.power,
    operation.MIN: boxes.minimum,
    operation.MAX: boxes.maximum,
    operation.AND: boxes.bit_and,
    operation.OR: boxes.bit_or,
    operation.XOR: boxes.bit_xor,
    operation.SHIFT_LEFT: boxes.shift_left,
    operation.SHIFT_RIGHT: boxes.shift_right,
    operation.SIGN: boxes.sign_of,
    operation.MSB: boxes.msb,
    operation.LSB: boxes.lsb,
    operation.POPCOUNT: boxes.popcount,
}
GROWING = (operation.POWER, operation.SHIFT_LEFT, operation.SHIFT_RIGHT)


def total(comparison: int, *terms: tuple[int, Variable], constant: int = 0) -> Linear:
    linear = Linear({}, constant, comparison)
    for coefficient, variable in terms:
        linear.add(variable, coefficient)
    return linear


def as_linear(code: int, x: Variable, y: Variable, z: Variable) -> Linear | None:
    """The equation that an operation has become, if it has."""
    if code == operation.MULTIPLY and (x.size == 1 or y.size == 1):
        factor, other = (x, y) if x.size == 1 else (y, x)
        return total(relation.EQUAL, (factor.low(), other), (-1, z))
    if code == operation.EXACT and y.size == 1 and y.low() != 0:
        return total(relation.EQUAL, (y.low(), z), (-1, x))
    if code in (operation.MIN, operation.MAX) and (x is y or x.high() <= y.low() or y.high() <= x.low()):
        takes_x = (x.high() <= y.low()) == (code == operation.MIN)
        return total(relation.EQUAL, (1, x if takes_x else y), (-1, z))
    return None


def linear_consequences(code: int, x: Variable, y: Variable, z: Variable) -> list[Linear]:
    equation = as_linear(code, x, y, z)
    if equation is not None:
        return [equation]
    if code in (operation.MIN, operation.MAX):
        sign = 1 if code == operation.MAX else -1
        return [total(relation.AT_MOST, (sign, operand), (-sign, z)) for operand in (x, y)]
    if code == operation.ABS or (code == operation.MULTIPLY and x is y):
        return [total(relation.AT_MOST, (sign, x), (-1, z)) for sign in (1, -1)]
    if x.low() < 0 or y.low() < 0:
        return []
    if code == operation.MULTIPLY:
        return [total(relation.AT_MOST, (b.low(), a), (-1, z)) for a, b in ((x, y), (y, x))]
    if code in (operation.QUOTIENT, operation.DIV):
        return [total(relation.AT_MOST, (max(y.low(), 1), z), (-1, x))]
    if code in (operation.MOD, operation.REM):
        return [
            total(relation.AT_MOST, (1, z), (-1, x)),
            total(relation.AT_MOST, (1, z), (-1, y), constant=1),
        ]
    return []


def hull(variable: Variable) -> boxes.Interval:
    return variable.low(), variable.high()


def runs(variable: Variable) -> ranges.Ranges:
    domain = variable.domain()
    return domain if len(domain) <= FEW_RUNS else (hull(variable),)


class Function(Operation):
    """Any operation, on bounds, or on domains when they are small. It gives way to a faster propagator."""

    def cost(self) -> int:
        return cost.QUADRATIC

    def propagate(self) -> int:
        code, x, y, z = self.code, self.x, self.y, self.z
        self.space.steps += STEPS_A_RUN
        if not self.narrow():
            return outcome.FAILED
        self.note_copy()
        if self.entailed() and VALUES[code](x.low(), y.low()) == z.low():
            return outcome.SUBSUMED
        faster = on_words(code, x, y, z)
        if faster is not None:
            self.space.post(faster, self.origin)
            return outcome.SUBSUMED
        equation = as_linear(code, x, y, z)
        if equation is not None:
            return outcome.SUBSUMED if post_linear(self.space, equation, self.origin) else outcome.FAILED
        return outcome.FIXPOINT

    def narrow(self) -> bool:
        code, x, y = self.code, self.x, self.y
        fixed = x.size == 1 and y.size == 1
        if (code in GROWING or not fixed) and not self.on_bounds():
            return False
        if x.size == 1 and y.size == 1:
            return self.on_values()
        if x.size * (1 if x is y else y.size) > FEW_PAIRS or (code in GROWING and max(y.max, -y.min) > 256):
            return True
        return self.on_values()

    def on_bounds(self) -> bool:
        x, y, z = self.x, self.y, self.z
        if y.size > 1:
            return self.keep_cases(self.cases(hull(x), hull(z)))
        # With one argument fixed, the holes of the other and of the result carry over.
        return self.keep_cases([box for run in runs(x) for box in self.cases(run, hull(z))]) and (
            len(runs(z)) == 1 or self.keep_cases([box for run in runs(z) for box in self.cases(hull(x), run)])
        )

    def cases(self, x: boxes.Interval, z: boxes.Interval) -> list[boxes.Box]:
        if self.code == operation.MULTIPLY and self.x is self.y:
            return [(a, a, c) for a, b, c in boxes.power(x, (2, 2), z) if b[0] <= 2 <= b[1]]
        return list(NARROWINGS[self.code](x, hull(self.y), z))

    def keep_cases(self, cases: list[boxes.Box]) -> bool:
        x, y, z = self.x, self.y, self.z
        xs, ys, zs = x.domain(), y.domain(), z.domain()
        meets = ranges.meets
        cases = [box for box in cases if meets(zs, *box[2]) and meets(xs, *box[0]) and meets(ys, *box[1])]
        return (
            x.restrict(ranges.union([box[0] for box in cases]))
            and y.restrict(ranges.union([box[1] for box in cases]))
            and z.restrict(ranges.union([box[2] for box in cases]))
        )

    def on_values(self) -> bool:
        x, y, z = self.x, self.y, self.z
        value_of, allowed = VALUES[self.code], z.domain()
        triples = [
            (a, b, c)
            for a in x.values()
            for b in ([a] if x is y else y.values())
            if (c := value_of(a, b)) is not None and ranges.contains(allowed, c)
            if (z is not x or c == a) and (z is not y or c == b)
        ]
        return all(
            variable.keep_values([row[side] for row in triples]) for side, variable in enumerate((x, y, z))
        )
