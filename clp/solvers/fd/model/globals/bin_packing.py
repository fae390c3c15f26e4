"""bin_packing."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import Member, between
from clp.solvers.fd.model.sums import Sum, equal
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class BinPacking(Constraint):
    """Each item's place is the key of a bin, whose load is the sum of the sizes in it."""

    def __init__(
        self, places: list[Variable], sizes: tuple[int, ...], keys: tuple[int, ...], loads: list[Variable]
    ) -> None:
        self.places, self.sizes, self.keys, self.loads = places, sizes, keys, loads

    def holds(self, value: Valuation) -> bool:
        totals = dict.fromkeys(self.keys, 0)
        for place, size in zip(map(value, self.places), self.sizes, strict=True):
            if place not in totals:
                return False
            totals[place] += size
        return list(totals.values()) == list(map(value, self.loads))

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        keys = ranges.from_values(self.keys)
        totals = {key: Sum() for key in self.keys}
        for place, size in zip(self.places, self.sizes, strict=True):
            yield Member(place, keys)
            for key in ranges.values(ranges.intersection(place.domain(), keys)):
                totals[key].include(build.truth(between(place, key, key)), size)
        yield from map(equal, totals.values(), self.loads)
        yield equal(sum(self.sizes), Sum(*self.loads))
