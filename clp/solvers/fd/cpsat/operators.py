"""The non-linear operators. Each has a value everywhere, and a guard says where that value counts."""

from __future__ import annotations

from clp.solvers.fd.cpsat.model import (
    LARGEST,
    NEGATIVE,
    NONZERO,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    POSITIVE,
    Model,
    Sum,
    too_large,
    total,
)
from clp.solvers.fd.propagators.arithmetic.unbounded import VALUES
from clp.solvers.fd.values import operation, ranges
from clp.solvers.fd.values.ranges import SUP, Ranges

DIVISIONS = (operation.QUOTIENT, operation.REM, operation.DIV, operation.MOD, operation.EXACT)
BITWISE = (operation.AND, operation.OR, operation.XOR)
FEW_POWERS = 4096


def apply(model: Model, code: int, x: Sum, y: Sum, guards: list[Sum], within: Ranges) -> Sum:
    """An operator's value. Adds to `guards` the flags that are all 1 just where it has one.

    `within` is a set in which the caller requires the value to lie.
    """
    if not (x.terms or y.terms):
        value = VALUES[code](x.constant, y.constant)
        guards.append(Sum(int(value is not None)))
        return Sum(value or 0)
    if code == operation.MULTIPLY:
        return product(model, x, y, within)
    if code in DIVISIONS:
        guards.append(model.test(y, NONZERO))
        divisor = model.either(guards[-1], y, Sum(1))
        quotient, remainder = divide(model, x, divisor, code in (operation.DIV, operation.MOD))
        if code == operation.EXACT:
            guards.append(model.equal(remainder, 0))
        return remainder if code in (operation.REM, operation.MOD) else quotient
    if code == operation.POWER:
        return power(model, x, y, guards, within)
    if code in (operation.MIN, operation.MAX):
        return greatest(model, [x, y]) if code == operation.MAX else -greatest(model, [-x, -y])
    if code == operation.ABS:
        return absolute(model, x)
    if code == operation.SIGN:
        return model.test(x, POSITIVE) - model.test(x, NEGATIVE)
    if code in (operation.SHIFT_LEFT, operation.SHIFT_RIGHT):
        return shift(model, x, y if code == operation.SHIFT_LEFT else -y)
    if code in BITWISE:
        common = conjunction(model, x, y)
        return common if code == operation.AND else x + y - common * (1 if code == operation.OR else 2)
    guards.append(model.test(x, NOT_NEGATIVE if code == operation.POPCOUNT else POSITIVE))
    return count_bits(model, code, x)


def product(model: Model, x: Sum, y: Sum, within: Ranges = ranges.EVERYTHING) -> Sum:
    if not (x.terms and y.terms):
        return x * y.constant if x.terms else y * x.constant
    corners = [a * b for a in model.bounds(x) for b in model.bounds(y)]
    square = x.key() == y.key()
    low = max(min(corners), 0) if square else min(corners)
    result = model.variable(ranges.intersection(((low, max(corners)),), within))
    left = model.affine(x)
    model.native.add_multiplication_equality(
        model.affine(result), [left, left if square else model.affine(y)]
    )
    return result


def greatest(model: Model, xs: list[Sum]) -> Sum:
    lows, highs = zip(*map(model.bounds, xs), strict=True)
    contenders = [x for x, high in zip(xs, highs, strict=True) if high >= max(lows)]
    if len(contenders) == 1:
        return contenders[0]
    result = model.between(max(lows), max(highs))
    if result.terms:
        model.native.add_max_equality(model.linear(result), list(map(model.linear, contenders)))
    return result


def absolute(model: Model, x: Sum) -> Sum:
    low, high = model.bounds(x)
    if low >= 0 or high <= 0:
        return x if low >= 0 else -x
    result = model.between(0, max(-low, high))
    model.native.add_abs_equality(model.linear(result), model.linear(x))
    return result


def divide(model: Model, x: Sum, y: Sum, floored: bool) -> tuple[Sum, Sum]:
    """The quotient and the remainder, by a divisor that is never zero."""
    (low, high), (least, most) = model.bounds(x), model.bounds(y)
    if low >= 0 and least >= 0:
        quotient = model.between(low // most, high // max(least, 1))
        remainder = model.between(0, min(high, most - 1))
    else:
        reach = model.magnitude(x) // max(least, -most, 1) + 1
        quotient = model.between(-reach, reach)
        remainder = model.between(1 - model.magnitude(y), model.magnitude(y) - 1)
    reach = model.magnitude(x) + model.magnitude(y)
    model.require(x - product(model, quotient, y, ((-reach, reach),)) - remainder, ((0, 0),))
    # The remainder has the sign of the divisor if the quotient is rounded down, else of the dividend.
    negative = model.test(y if floored else x, NEGATIVE)
    size = absolute(model, y)
    model.require(remainder, NOT_POSITIVE, negative)
    model.require(remainder + size, POSITIVE, negative)
    model.require(remainder, NOT_NEGATIVE, 1 - negative)
    model.require(remainder - size, NEGATIVE, 1 - negative)
    return quotient, remainder


def power(model: Model, x: Sum, y: Sum, guards: list[Sum], within: Ranges) -> Sum:
    x, y = model.single(x), model.single(y)
    size = model.magnitude(x)
    if ranges.size(within) is not SUP and y.terms:
        bases, exponents = model.domain(x), model.domain(y)
        if ranges.size(bases) * ranges.size(exponents) <= FEW_POWERS:
            return tabulated_power(model, x, y, within)
    natural = model.test(y, NOT_NEGATIVE)
    guards.append(model.any_of([natural, model.test(x, ((-1, -1), (1, 1)))]))
    # On -1, 0 and 1, an exponent other than zero acts by its parity alone.
    if size <= 1:
        y = model.either(model.equal(y, 0), Sum(), 2 - divide(model, y, Sum(2), True)[1])
    elif model.bounds(y)[0] < 0:
        y = model.either(natural, greatest(model, [y, Sum()]), divide(model, y, Sum(2), True)[1])
    highest = model.bounds(y)[1]
    if highest >= LARGEST.bit_length():
        raise too_large()
    powers = [Sum(1)]
    for exponent in range(1, highest + 1):
        powers.append(product(model, powers[exponent // 2], powers[-(-exponent // 2)] if exponent > 1 else x))
    return model.select(y, powers)


def tabulated_power(model: Model, x: Sum, y: Sum, within: Ranges) -> Sum:
    """A table leaves out the powers that are too large to be wanted."""
    longest = max(abs(within[0][0]), abs(within[-1][1])).bit_length()
    rows = [
        (base, exponent, value)
        for base in ranges.values(model.domain(x))
        for exponent in ranges.values(model.domain(y))
        if abs(base) <= 1 or exponent <= longest
        if (value := VALUES[operation.POWER](base, exponent)) is not None and ranges.contains(within, value)
    ]
    result = model.variable(ranges.from_values(row[2] for row in rows))
    model.require_row([x, y, result], rows)
    return result


def shift(model: Model, x: Sum, leftward: Sum) -> Sum:
    left = greatest(model, [leftward, Sum()])
    # Shifting right by more than its length changes a number no further.
    right = -greatest(model, [-greatest(model, [-leftward, Sum()]), Sum(-model.magnitude(x).bit_length())])
    scale, divisor = (power(model, Sum(2), places, [], ranges.EVERYTHING) for places in (left, right))
    scaled = product(model, x, scale)
    return scaled if model.bounds(divisor) == (1, 1) else divide(model, scaled, divisor, True)[0]


def weights(width: int) -> list[int]:
    """Those of the bits in two's complement, the sign last."""
    return [1 << place for place in range(width)] + [-(1 << width)]


def bits(model: Model, x: Sum, width: int) -> list[Sum]:
    if not x.terms:
        return [Sum(x.constant >> place & 1) for place in range(width + 1)]
    own = model.magnitude(x).bit_length()
    digits = [model.between(0, 1) for _ in range(own)] + [model.test(x, NEGATIVE)]
    model.require(x - total(map(Sum.__mul__, digits, weights(own))), ((0, 0),))
    return digits + digits[-1:] * (width - own)


def conjunction(model: Model, x: Sum, y: Sum) -> Sum:
    width = max(model.magnitude(x), model.magnitude(y)).bit_length()
    both = map(model.all_of, zip(bits(model, x, width), bits(model, y, width), strict=True))
    return total(map(Sum.__mul__, both, weights(width)))


def count_bits(model: Model, code: int, x: Sum) -> Sum:
    width = model.magnitude(x).bit_length()
    if code == operation.MSB:
        return total(model.test(x, ((1 << place, SUP),)) for place in range(1, width))
    digits = bits(model, x, width)[:width]
    if code == operation.POPCOUNT:
        return total(digits)
    return total(1 - model.any_of(digits[:length]) for length in range(1, width))
