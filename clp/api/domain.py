"""The values that an integer variable may still take."""

from __future__ import annotations

from itertools import count
from math import inf
from typing import TYPE_CHECKING

from clp.terms import Struct, Term, operands

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator


class Domain:
    """A set of integers. An end without a bound is `-math.inf` or `math.inf`."""

    def __init__(self, intervals: Iterable[tuple[int | float, int | float]]) -> None:
        self.intervals = tuple(intervals)
        """The lowest and highest member of each run of consecutive integers, in order."""

    @property
    def min(self) -> int | float:
        return self.intervals[0][0]

    @property
    def max(self) -> int | float:
        return self.intervals[-1][1]

    @property
    def size(self) -> int | float:
        if self.min == -inf or self.max == inf:
            return inf
        return sum(high - low + 1 for low, high in self.intervals)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, int) and any(low <= value <= high for low, high in self.intervals)

    def __iter__(self) -> Iterator[int]:
        for low, high in self.intervals:
            if low == -inf:
                raise ValueError(f"the domain {self} has no first value")
            yield from count(int(low)) if high == inf else range(int(low), int(high) + 1)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Domain) and self.intervals == other.intervals

    def __hash__(self) -> int:
        return hash(self.intervals)

    def __repr__(self) -> str:
        return "\\/".join(
            str(low) if low == high else f"{'inf' if low == -inf else low}..{'sup' if high == inf else high}"
            for low, high in self.intervals
        )


def domain_from(term: Term) -> Domain:
    """The set that the right side of in/2 describes, as fd_dom/2 gives it."""
    parts = [part.args if isinstance(part, Struct) else (part, part) for part in operands(term, "\\/")]
    return Domain(
        (low if isinstance(low, int) else -inf, high if isinstance(high, int) else inf) for low, high in parts
    )
