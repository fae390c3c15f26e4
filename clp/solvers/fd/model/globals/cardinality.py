"""global_cardinality."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.bin_packing import BinPacking
from clp.solvers.fd.model.globals.table import Table
from clp.solvers.fd.model.logic import Member, between
from clp.solvers.fd.model.sums import Sum, equal, named
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Cardinality(Constraint):
    """Each variable is one of the keys, and each key occurs as often as its count says.

    `by_flow` asks for the stronger pruning.
    """

    def __init__(
        self, xs: list[Variable], keys: tuple[int, ...], counts: list[Variable], by_flow: bool
    ) -> None:
        self.xs, self.keys, self.counts, self.by_flow = xs, keys, counts, by_flow

    def holds(self, value: Valuation) -> bool:
        values = list(map(value, self.xs))
        return set(values) <= set(self.keys) and list(map(values.count, self.keys)) == list(
            map(value, self.counts)
        )

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield from (between(count, 0, len(self.xs)) for count in self.counts)
        yield BinPacking(self.xs, (1,) * len(self.xs), self.keys, self.counts)


class Prices(Constraint):
    """Each variable is one of the keys, which picks a price from its row. The prices add up to a total."""

    def __init__(
        self, xs: list[Variable], keys: tuple[int, ...], rows: tuple[tuple[int, ...], ...], total: Variable
    ) -> None:
        self.xs, self.keys, self.rows, self.total = xs, keys, rows, total

    def holds(self, value: Valuation) -> bool:
        values = list(map(value, self.xs))
        return set(values) <= set(self.keys) and value(self.total) == sum(
            row[self.keys.index(chosen)] for chosen, row in zip(values, self.rows, strict=True)
        )

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        total = Sum()
        for x, row in zip(self.xs, self.rows, strict=True):
            yield Member(x, ranges.from_values(self.keys))
            for key, price in zip(self.keys, row, strict=True):
                total.include(build.truth(equal(x, key)), price)
        yield equal(total, self.total)

    def require(self, build: Builder) -> Iterator[Constraint]:
        """Sums of two keep the holes in the total once a single choice is left, as one long sum would not."""
        so_far = build.constant(0)
        for x, row in zip(self.xs, self.rows, strict=True):
            price = build.variable(ranges.from_values(row))
            yield Table([[x, price]], tuple(zip(self.keys, row, strict=True)))
            so_far = named(build, Sum(so_far, price))
        yield equal(so_far, self.total)
