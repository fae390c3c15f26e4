"""Sets of integers of any size, as sorted tuples of closed ranges that do not touch."""

from __future__ import annotations

from bisect import bisect_right
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

Bound: TypeAlias = Any
"""An int, INF or SUP."""
Ranges: TypeAlias = tuple[tuple[Bound, Bound], ...]

LIMIT = 1 << 59
"""A domain that lies strictly between -LIMIT and LIMIT is kept in machine words."""


class Infinity(float):
    """An end of the number line. Unlike a float's, its arithmetic takes integers of any size.

    Zero times infinity is zero, and a quotient is rounded down from its limit.
    """

    def __reduce__(self) -> str:
        """Another process gets its own INF and SUP, as they are compared by identity."""
        return "SUP" if self is SUP else "INF"

    def __neg__(self) -> Bound:
        return INF if self is SUP else SUP

    def __abs__(self) -> Bound:
        return SUP

    def __add__(self, other: Bound) -> Bound:
        return self

    def __radd__(self, other: Bound) -> Bound:
        return self

    def __sub__(self, other: Bound) -> Bound:
        return self

    def __rsub__(self, other: Bound) -> Bound:
        return -self

    def __mul__(self, other: Bound) -> Bound:
        return self if other > 0 else -self if other < 0 else 0

    def __rmul__(self, other: Bound) -> Bound:
        return self * other

    def __floordiv__(self, other: Bound) -> Bound:
        return self * other

    def __rfloordiv__(self, other: Bound) -> Bound:
        return -1 if self * other < 0 else 0


INF: Bound = Infinity("-inf")
SUP: Bound = Infinity("inf")
EVERYTHING: Ranges = ((INF, SUP),)


def union(pieces: Iterable[tuple[Bound, Bound]]) -> Ranges:
    """The set that some ranges cover. They may be empty, overlap and come in any order."""
    merged: list[tuple[Bound, Bound]] = []
    for low, high in sorted(pieces):
        if low > high:
            continue
        if not merged or low > merged[-1][1] + 1:
            merged.append((low, high))
        elif high > merged[-1][1]:
            merged[-1] = (merged[-1][0], high)
    return tuple(merged)


def from_values(members: Iterable[int]) -> Ranges:
    return union([(value, value) for value in members])


def first_reaching(domain: Ranges, value: Bound) -> int:
    """The position of the first range that does not end below a value."""
    index = bisect_right(domain, (value, SUP))
    return index - 1 if index and domain[index - 1][1] >= value else index


def meets(domain: Ranges, low: Bound, high: Bound) -> bool:
    """Whether some member is from low to high."""
    if low > high or low is SUP or high is INF:
        return False
    index = first_reaching(domain, low)
    return index < len(domain) and domain[index][0] <= high


def clipped(domain: Ranges, low: Bound, high: Bound) -> list[tuple[Bound, Bound]]:
    part = list(domain[first_reaching(domain, low) : bisect_right(domain, (high, SUP))])
    if part:
        part[0] = (max(part[0][0], low), part[0][1])
        part[-1] = (part[-1][0], min(part[-1][1], high))
    return part


def intersection(first: Ranges, second: Ranges) -> Ranges:
    common: list[tuple[Bound, Bound]] = []
    if len(second) <= 2:
        for low, high in second:
            common += clipped(first, low, high)
        return tuple(common)
    index, count = 0, len(second)
    for low, high in first:
        while index < count:
            other_low, other_high = second[index]
            if other_low > high:
                break
            if other_high >= low:
                common.append((max(low, other_low), min(high, other_high)))
            if other_high > high:
                break
            index += 1
    return tuple(common)


def complement(domain: Ranges) -> Ranges:
    gaps = []
    start = INF
    for low, high in domain:
        if low is not INF:
            gaps.append((start, low - 1))
        start = high + 1
    if start is not SUP:
        gaps.append((start, SUP))
    return tuple(gaps)


def negated(domain: Ranges) -> Ranges:
    return tuple([(-high, -low) for low, high in reversed(domain)])


def shifted(domain: Ranges, offset: int) -> Ranges:
    return tuple([(low + offset, high + offset) for low, high in domain])


def contains(domain: Ranges, value: int) -> bool:
    index = bisect_right(domain, (value, SUP))
    return index > 0 and value <= domain[index - 1][1]


def size(domain: Ranges) -> Bound:
    if domain and (domain[0][0] is INF or domain[-1][1] is SUP):
        return SUP
    return sum([high - low + 1 for low, high in domain])


def values(domain: Ranges) -> Iterator[int]:
    """The members of a finite set, in increasing order."""
    for low, high in domain:
        yield from range(low, high + 1)


def nth(domain: Ranges, position: int) -> int:
    """A member of a finite set, counted from 0."""
    for low, high in domain:
        if position <= high - low:
            return int(low + position)
        position -= high - low + 1
    raise IndexError(position)
