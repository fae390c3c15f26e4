"""Bounds reasoning for z = x OPERATOR y, on integers of any size.

Each function takes the bounds of x, y and z and yields boxes, one for each case it tells apart, that
together hold every solution within those bounds. A box may be empty, or stick out of them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product
from math import isqrt

from clp.solvers.fd.values import operation
from clp.solvers.fd.values.ranges import INF, SUP, Bound

Interval = tuple[Bound, Bound]
Box = tuple[Interval, Interval, Interval]
Narrowing = Callable[[Interval, Interval, Interval], Iterator[Box]]

ANY = (INF, SUP)
ZERO = (0, 0)
NATURAL = (0, SUP)
POSITIVE = (1, SUP)
# A bound that would have more bits than this is weakened.
LONGEST_BOUND = 1 << 16


def meet(first: Interval, second: Interval) -> Interval:
    return max(first[0], second[0]), min(first[1], second[1])


def is_empty(interval: Interval) -> bool:
    return bool(interval[0] > interval[1])


def signed(sign: int, interval: Interval) -> Interval:
    return interval if sign > 0 else (-interval[1], -interval[0])


def inverted(interval: Interval) -> Interval:
    """The bitwise complements."""
    return -interval[1] - 1, -interval[0] - 1


def parts(interval: Interval, least: int = 1) -> list[tuple[int, Interval]]:
    """Each sign that an interval has values of, with their magnitudes from `least` up."""
    found = [(sign, meet(signed(sign, interval), (least, SUP))) for sign in (1, -1)]
    return [(sign, part) for sign, part in found if not is_empty(part)]


def ceiling(dividend: Bound, divisor: Bound) -> Bound:
    return -(-dividend // divisor)


def bit_length(value: Bound) -> Bound:
    return SUP if value is SUP else value.bit_length()


def powers(base: Interval, exponent: Interval) -> Interval:
    """For positive bases and natural exponents."""
    low = base[0] ** min(exponent[0], max(LONGEST_BOUND // base[0].bit_length(), 1))
    if base[1] == 1 or exponent[1] == 0:
        return low, 1
    if exponent[1] > 2 and bit_length(base[1]) * exponent[1] > LONGEST_BOUND:
        return low, SUP
    return low, SUP if base[1] is SUP else base[1] ** exponent[1]


def root(value: Bound, degree: Bound) -> Bound:
    """The largest r with r^degree <= value, for a natural value and a positive degree."""
    if value is SUP or value < 2 or degree == 1:
        return value
    if degree >= value.bit_length():
        return 1
    if degree == 2:
        return isqrt(value)
    guess = 1 << ceiling(value.bit_length(), degree)
    while (better := ((degree - 1) * guess + value // guess ** (degree - 1)) // degree) < guess:
        guess = better
    return guess


def logarithm(value: Bound, base: Bound) -> Bound:
    """The largest e with base^e <= value, or -1, for a natural value and a base above 1."""
    if value is SUP:
        return SUP
    if value < base:
        return 0 if value else -1
    low, high = 1, value.bit_length() // (base.bit_length() - 1)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if base**middle <= value else (low, middle - 1)
    return low


def times(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    yield ZERO, y, ZERO
    yield x, ZERO, ZERO
    for (x_sign, a), (y_sign, b) in product(parts(x), parts(y)):
        c = meet(signed(x_sign * y_sign, z), (a[0] * b[0], a[1] * b[1]))
        if not is_empty(c):
            yield (
                signed(x_sign, (ceiling(c[0], b[1]), c[1] // b[0])),
                signed(y_sign, (ceiling(c[0], a[1]), c[1] // a[0])),
                signed(x_sign * y_sign, c),
            )


def exact(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for sign, b in parts(y):
        for quotient, divisor, dividend in times(z, signed(sign, b), x):
            yield dividend, meet(divisor, signed(sign, b)), quotient


def natural_quotient(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    """For a natural x and a positive y."""
    x = meet(x, NATURAL)
    if is_empty(x):
        return
    z = meet(z, (x[0] // y[1], x[1] // y[0]))
    if not is_empty(z):
        yield (
            meet(x, (z[0] * y[0], (z[1] + 1) * y[1] - 1)),
            (x[0] // (z[1] + 1) + 1, x[1] // z[0] if z[0] else SUP),
            z,
        )


def quotient(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for x_sign, (y_sign, b) in product((1, -1), parts(y)):
        for a, b2, c in natural_quotient(signed(x_sign, x), b, signed(x_sign * y_sign, z)):
            yield signed(x_sign, a), signed(y_sign, b2), signed(x_sign * y_sign, c)


def div(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for sign, divisor in parts(y):
        for a, b, c in natural_quotient(signed(sign, x), divisor, z):
            yield signed(sign, a), signed(sign, b), c
        for a, b, c in natural_quotient(inverted(signed(sign, x)), divisor, inverted(z)):
            yield signed(sign, inverted(a)), signed(sign, b), inverted(c)


def positive_mod(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    """For a positive y, and an x that is either natural or negative."""
    z = meet(z, (0, min(y[1] - 1, x[1] if x[0] >= 0 else SUP)))
    if is_empty(x) or is_empty(z):
        return
    y = meet(y, (z[0] + 1, SUP))
    if x[0] >= 0:
        x = meet(x, (z[0], SUP))
        if x[1] < y[0]:
            yield meet(x, z), y, meet(x, z)
            return
    if x[0] > z[1] or x[1] < 0:
        y = meet(y, (1, x[1] - z[0] if x[0] >= 0 else z[1] - x[0]))
    if y[0] == y[1]:
        low, high, divisor = x[0], x[1], y[0]
        if low is not INF:
            low += max(z[0] - low % divisor, 0) if low % divisor <= z[1] else divisor - low % divisor + z[0]
        if high is not SUP:
            high -= (
                max(high % divisor - z[1], 0) if high % divisor >= z[0] else high % divisor + divisor - z[1]
            )
        x = (low, high)
        if low is not INF and high is not SUP and low // divisor == high // divisor:
            z = (low % divisor, high % divisor)
    yield x, y, z


def mod(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for (sign, divisor), half in product(parts(y), (NATURAL, (INF, -1))):
        for a, b, c in positive_mod(meet(signed(sign, x), half), divisor, signed(sign, z)):
            yield signed(sign, a), signed(sign, b), signed(sign, c)


def rem(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for (x_sign, dividend), (y_sign, divisor) in product(parts(x, 0), parts(y)):
        for a, b, c in positive_mod(dividend, divisor, signed(x_sign, z)):
            yield signed(x_sign, a), signed(y_sign, b), signed(x_sign, c)


def with_parity(interval: Interval, odd: int) -> Interval:
    low, high = interval
    return low if low is INF else low + (low + odd) % 2, high if high is SUP else high - (high + odd) % 2


def power(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    yield x, ZERO, (1, 1)
    yield ZERO, POSITIVE, ZERO
    yield (1, 1), y, (1, 1)
    yield (-1, -1), with_parity(y, 0), (1, 1)
    yield (-1, -1), with_parity(y, 1), (-1, -1)
    for (x_sign, a), odd in product(parts(x, 2), (0, 1)):
        z_sign = x_sign if odd else 1
        b = with_parity(meet(y, POSITIVE), odd)
        if is_empty(b) or is_empty(c := meet(signed(z_sign, z), powers(a, b))):
            continue
        b = with_parity(meet(b, (logarithm(c[0] - 1, a[1]) + 1, logarithm(c[1], a[0]))), odd)
        if not is_empty(b):
            yield signed(x_sign, (root(c[0] - 1, b[1]) + 1, root(c[1], b[0]))), b, signed(z_sign, c)


def maximum(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    top = meet(meet(x, z), (y[0], SUP))
    yield top, (INF, top[1]), top
    top = meet(meet(y, z), (x[0], SUP))
    yield (INF, top[1]), top, top


def minimum(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for a, b, c in maximum(signed(-1, x), signed(-1, y), signed(-1, z)):
        yield signed(-1, a), signed(-1, b), signed(-1, c)


def all_ones(*values: Bound) -> Bound:
    """The least 2^k - 1 that no natural value exceeds."""
    return SUP if max(values) is SUP else (1 << max(values).bit_length()) - 1


def halves(interval: Interval) -> list[Interval]:
    return [half for half in (meet(interval, NATURAL), meet(interval, (INF, -1))) if not is_empty(half)]


def bit_and(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for a, b in product(halves(x), halves(y)):
        if a[1] < 0 and b[1] < 0:
            c = meet(z, (-all_ones(-a[0] - 1, -b[0] - 1) - 1, min(a[1], b[1])))
        else:
            c = meet(z, (0, min(half[1] for half in (a, b) if half[1] >= 0)))
        a, b = (meet(half, (c[0], SUP)) if (half[1] < 0) == (c[1] < 0) else half for half in (a, b))
        yield a, b, c


def bit_or(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for a, b, c in bit_and(inverted(x), inverted(y), inverted(z)):
        yield inverted(a), inverted(b), inverted(c)


def xor_values(first: Interval, second: Interval) -> Interval:
    """For intervals that are each natural or negative."""
    if first[0] == first[1] and second[0] == second[1]:
        return first[0] ^ second[0], first[0] ^ second[0]
    natural = (0, all_ones(*(-half[0] - 1 if half[1] < 0 else half[1] for half in (first, second))))
    return natural if (first[1] < 0) == (second[1] < 0) else inverted(natural)


def bit_xor(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for a, b in product(halves(x), halves(y)):
        c = meet(z, xor_values(a, b))
        if not is_empty(c):
            yield xor_values(b, c), xor_values(a, c), c


def shift_left(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for sign, distance in parts(y, 0):
        scale = powers((2, 2), distance)
        for a, b, c in (times if sign > 0 else div)(x, scale, z):
            b = meet(b, scale)
            if not is_empty(b):
                yield a, signed(sign, (bit_length(b[0] - 1), bit_length(b[1]) - 1)), c


def shift_right(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    for a, b, c in shift_left(x, signed(-1, y), z):
        yield a, signed(-1, b), c


def sign_of(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    yield (INF, -1), y, (-1, -1)
    yield ZERO, y, ZERO
    yield POSITIVE, y, (1, 1)


def msb(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    x = meet(x, POSITIVE)
    if not is_empty(x) and not is_empty(z := meet(z, (bit_length(x[0]) - 1, bit_length(x[1]) - 1))):
        low, high = powers((2, 2), z)
        yield (low, 2 * high - 1), y, z


def lsb(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    if x[1] > 0 and not is_empty(z := meet(z, (0, bit_length(x[1]) - 1))):
        yield (powers((2, 2), z)[0], SUP), y, z


def popcount(x: Interval, y: Interval, z: Interval) -> Iterator[Box]:
    yield ZERO, y, ZERO
    if x[1] > 0 and not is_empty(z := meet(z, (1, bit_length(x[1])))):
        yield (powers((2, 2), z)[0] - 1, SUP), y, z


NARROWINGS: dict[int, Narrowing] = {
    operation.MULTIPLY: times,
    operation.QUOTIENT: quotient,
    operation.DIV: div,
    operation.MOD: mod,
    operation.REM: rem,
    operation.EXACT: exact,
    operation.POWER: power,
    operation.MIN: minimum,
    operation.MAX: maximum,
    operation.AND: bit_and,
    operation.OR: bit_or,
    operation.XOR: bit_xor,
    operation.SHIFT_LEFT: shift_left,
    operation.SHIFT_RIGHT: shift_right,
    operation.SIGN: sign_of,
    operation.MSB: msb,
    operation.LSB: lsb,
    operation.POPCOUNT: popcount,
}
