"""The value of each operator, on integers of any size."""

from __future__ import annotations

import operator
from collections.abc import Callable

from clp.solvers.fd.values import operation
from clp.terms import errors

LONGEST_INTEGER = 1 << 28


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
    operation.ADD: operator.add,
    operation.SUBTRACT: operator.sub,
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
    operation.NEGATE: lambda x, _: -x,
    operation.COMPLEMENT: lambda x, _: ~x,
    operation.ABS: lambda x, _: abs(x),
    operation.SIGN: lambda x, _: (x > 0) - (x < 0),
    operation.MSB: lambda x, _: x.bit_length() - 1 if x > 0 else None,
    operation.LSB: lambda x, _: (x & -x).bit_length() - 1 if x > 0 else None,
    operation.POPCOUNT: lambda x, _: x.bit_count() if x >= 0 else None,
}
"""Each operator's value, or None where it has none."""
