"""nvalue."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import all_of, any_of
from clp.solvers.fd.model.sums import Sum, different, equal
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class NValue(Constraint):
    """Some variables have so many different values."""

    arguments = ("variable", "list(value)")

    def __init__(self, count: Variable, xs: list[Variable]) -> None:
        self.count, self.xs = count, xs

    def holds(self, value: Valuation) -> bool:
        return len(set(map(value, self.xs))) == value(self.count)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        xs = self.xs
        values = ranges.union(piece for x in xs for piece in x.domain())
        if ranges.size(values) <= 4 * len(xs):
            used = [
                any_of(build, [build.truth(equal(x, value)) for x in xs]) for value in ranges.values(values)
            ]
        else:
            used = [
                all_of(build, [build.truth(different(x, y)) for y in xs[:place]])
                for place, x in enumerate(xs)
            ]
        yield equal(self.count, Sum(*used))
