"""count, at_most, at_least and exactly."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.sums import Sum, compare, equal

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Count(Constraint):
    """The number of variables that equal a value stands in a comparison, such as `#<`, to a sum."""

    def __init__(self, value: Variable, xs: list[Variable], comparison: str, limit: Sum) -> None:
        self.value, self.xs, self.comparison, self.limit = value, xs, comparison, limit

    def holds(self, value: Valuation) -> bool:
        found = list(map(value, self.xs)).count(value(self.value))
        return compare(found, self.comparison, self.limit).holds(value)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        found = Sum(*[build.truth(equal(x, self.value)) for x in self.xs])
        yield compare(found, self.comparison, self.limit)
