"""The operators that are not linear."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import Member, any_of, between, implies, some
from clp.solvers.fd.model.sums import Sum, at_most, below, equal, named
from clp.solvers.fd.values import operation, ranges
from clp.solvers.fd.values.operators import VALUES
from clp.solvers.fd.values.ranges import INF, SUP

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable
    from clp.solvers.fd.model.sums import Operand
    from clp.solvers.fd.values.ranges import Bound, Ranges

NONZERO: Ranges = ((INF, -1), (1, SUP))


class Operation(Constraint):
    """z is the value of an `operation` at x and y; it is false where that has none. A unary one ignores y.

    Every back end takes a product whole. `require` spells the others out, for finite domains.
    """

    def __init__(self, code: int, x: Variable, y: Variable, z: Variable) -> None:
        self.code, self.x, self.y, self.z = code, x, y, z

    def holds(self, value: Valuation) -> bool:
        return VALUES[self.code](value(self.x), value(self.y)) == value(self.z)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        guards: list[Variable] = []
        yield equal(self.z, apply(build, *made_legal(build, self.code, self.x, self.y, guards)))
        yield from (equal(guard, 1) for guard in guards)

    def require(self, build: Builder) -> Iterator[Constraint]:
        code, x, y, z = self.code, self.x, self.y, self.z
        if code in (operation.MIN, operation.MAX):
            yield from (at_most(z, each) if code == operation.MIN else at_most(each, z) for each in (x, y))
            yield some(build.truth(equal(z, each)) for each in (x, y))
        elif code == operation.ABS:
            yield Operation(operation.MAX, x, named(build, Sum() - x), z)
        elif code == operation.SIGN:
            yield equal(z, Sum(build.truth(below(0, x))) - build.truth(below(x, 0)))
        elif operation.QUOTIENT <= code <= operation.EXACT:
            yield from division(build, code, x, y, z)
        elif code == operation.POWER:
            yield from power(build, x, y, z)
        elif code in (operation.SHIFT_LEFT, operation.SHIFT_RIGHT):
            yield from shift(build, x, Sum(y) * (1 if code == operation.SHIFT_LEFT else -1), z)
        elif operation.AND <= code <= operation.XOR:
            common = common_bits(build, x, y)
            times = {operation.OR: 1, operation.XOR: 2}.get(code)
            yield equal(z, common if times is None else Sum(x, y) - common * times)
        else:
            assert code != operation.MULTIPLY
            yield between(x, 0 if code == operation.POPCOUNT else 1, SUP)
            yield equal(z, bit_count(build, code, x))


def apply(build: Builder, code: int, left: Operand, right: Operand = 0) -> Variable:
    """A variable for the value of an operator, which must have one throughout the operands' domains."""
    x, y = named(build, left), named(build, right)
    z = build.variable((result_bounds(code, x, y),))
    build.impose(Operation(code, x, y, z))
    return z


def result_bounds(code: int, x: Variable, y: Variable) -> tuple[Bound, Bound]:
    if code in (operation.MIN, operation.MAX):
        pick = min if code == operation.MIN else max
        return pick(x.low(), y.low()), pick(x.high(), y.high())
    if code == operation.ABS:
        return 0, magnitude(x)
    from clp.solvers.fd.values.boxes import ANY, NARROWINGS

    cases = [
        c
        for a, b, c in NARROWINGS[code]((x.low(), x.high()), (y.low(), y.high()), ANY)
        if ranges.meets(x.domain(), *a) and ranges.meets(y.domain(), *b)
    ]
    return min([low for low, _ in cases], default=0), max([high for _, high in cases], default=0)


def made_legal(
    build: Builder, code: int, x: Variable, y: Variable, guards: list[Variable]
) -> tuple[int, Variable, Variable]:
    """An operator and operands that always give a value, which is this one's wherever it has one.

    Adds to `guards` the flags that are all 1 just there.
    """
    if operation.QUOTIENT <= code <= operation.EXACT and ranges.contains(y.domain(), 0):
        guards.append(build.truth(Member(y, NONZERO)))
        divisor = build.variable(ranges.intersection(ranges.union((*y.domain(), (1, 1))), NONZERO))
        build.impose(equal(Sum(y, 1) - guards[-1], divisor))
        y = divisor
    elif code == operation.POWER and y.low() < 0:
        is_unit = build.truth(Member(x, ((-1, -1), (1, 1))))
        guards.append(any_of(build, [build.truth(between(y, 0, SUP)), is_unit]))
        y = apply(build, operation.MULTIPLY, y, guards[-1])
    elif code in (operation.MSB, operation.LSB, operation.POPCOUNT):
        least = 0 if code == operation.POPCOUNT else 1
        guards.append(build.truth(between(x, least, SUP)))
        x = apply(build, operation.MAX, x, least)
    if code == operation.EXACT:
        guards.append(build.truth(between(apply(build, operation.REM, x, y), 0, 0)))
        code = operation.QUOTIENT
    return code, x, y


def magnitude(x: Variable) -> Bound:
    return max(-x.low(), x.high())


def product_within(build: Builder, x: Variable, y: Variable, reach: int) -> Variable:
    """The product, which is required to be no larger than `reach`."""
    z = build.variable(ranges.intersection((result_bounds(operation.MULTIPLY, x, y),), ((-reach, reach),)))
    build.impose(Operation(operation.MULTIPLY, x, y, z))
    return z


def division(build: Builder, code: int, x: Variable, y: Variable, z: Variable) -> Iterator[Constraint]:
    floored, gives_remainder = code in (operation.DIV, operation.MOD), code in (operation.REM, operation.MOD)
    reach, largest = magnitude(x) // max(y.low(), -y.high(), 1) + 1, max(magnitude(y) - 1, 0)
    is_natural = x.low() >= 0 and y.low() >= 0
    if gives_remainder:
        quotient, remainder = build.variable(((0 if is_natural else -reach, reach),)), z
    else:
        largest = 0 if code == operation.EXACT else largest
        quotient, remainder = z, build.variable(((0 if is_natural else -largest, largest),))
    yield equal(x, Sum(product_within(build, quotient, y, magnitude(x) + magnitude(y)), remainder))
    # The remainder has the sign of the divisor if the quotient is rounded down, else of the dividend.
    negative = build.truth(below(y if floored else x, 0))
    yield implies(build, negative, at_most(remainder, 0))
    yield at_most(build.truth(below(remainder, 0)), negative)
    size = y if y.low() >= 0 else apply(build, operation.ABS, y)
    yield below(remainder, size)
    yield below(0, Sum(remainder, size))


def power(build: Builder, x: Variable, y: Variable, z: Variable) -> Iterator[Constraint]:
    longest = max(magnitude(z).bit_length(), 1)
    for exponent in ranges.values(ranges.intersection(y.domain(), ((0, longest),))):
        chosen = build.truth(equal(y, exponent))
        result: Operand = 1
        if exponent:
            result = base = product_within(build, chosen, x, 1 << -(-longest // exponent))
            for _ in range(exponent - 1):
                result = product_within(build, named(build, result), base, magnitude(z))
        yield implies(build, chosen, equal(z, result))
    if y.low() < 0 or y.high() > longest:
        # Only -1, 0 and 1 can have the other exponents, which act on them by their parity.
        other = build.truth(Member(y, ranges.complement(((0, longest),))))
        even = build.truth(equal(apply(build, operation.MOD, y, 2), 0))
        yield implies(build, other, between(x, -1, 1))
        yield at_most(build.truth(below(y, 0)), build.truth(Member(x, NONZERO)))
        turned = apply(build, operation.MIN, even, build.truth(below(x, 0)))
        yield implies(build, other, equal(z, Sum(x, turned, turned)))


def shift(build: Builder, x: Variable, leftward: Sum, z: Variable) -> Iterator[Constraint]:
    def two_to_the(places: Sum, most: int) -> Variable:
        clipped = apply(build, operation.MIN, apply(build, operation.MAX, places, 0), most)
        return apply(build, operation.POWER, 2, clipped)

    # A shift by more than the length of the result, or of the operand, is like one by that length.
    scale = two_to_the(leftward, magnitude(z).bit_length())
    scaled = product_within(build, x, scale, max(magnitude(x), magnitude(z)))
    yield Operation(operation.DIV, scaled, two_to_the(leftward * -1, magnitude(x).bit_length()), z)


def from_bits(digits: list[Variable]) -> Sum:
    """The number in two's complement, the sign last."""
    total = Sum().include(digits[-1], -(1 << len(digits) - 1))
    for place, digit in enumerate(digits[:-1]):
        total.include(digit, 1 << place)
    return total


def bits(build: Builder, x: Variable, width: int) -> list[Variable]:
    own: int = magnitude(x).bit_length()
    digits = [build.variable(((0, 1),)) for _ in range(own)] + [build.truth(below(x, 0))]
    build.impose(equal(x, from_bits(digits)))
    return digits + digits[-1:] * (width - own)


def common_bits(build: Builder, x: Variable, y: Variable) -> Sum:
    width = max(magnitude(x), magnitude(y)).bit_length()
    pairs = zip(bits(build, x, width), bits(build, y, width), strict=True)
    return from_bits([build.truth(at_most(2, Sum(*pair))) for pair in pairs])


def bit_count(build: Builder, code: int, x: Variable) -> Sum:
    width = magnitude(x).bit_length()
    if code == operation.MSB:
        return Sum(*[build.truth(at_most(1 << place, x)) for place in range(1, width)])
    digits = bits(build, x, width)[:width]
    if code == operation.POPCOUNT:
        return Sum(*digits)
    return Sum(*[build.truth(equal(Sum(*digits[:length]), 0)) for length in range(1, width)])
