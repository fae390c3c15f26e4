"""zcompare."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import Member, Reified, between
from clp.solvers.fd.model.sums import compare
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Order(Constraint):
    """A variable is the first, second or third of three codes, as x is below, equal to or above y."""

    def __init__(self, order: Variable, codes: tuple[int, ...], x: Variable, y: Variable) -> None:
        self.order, self.codes, self.x, self.y = order, codes, x, y

    def holds(self, value: Valuation) -> bool:
        x, y = value(self.x), value(self.y)
        return value(self.order) == self.codes[(x > y) + (x >= y)]

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield Member(self.order, ranges.from_values(self.codes))
        for code, name in zip(self.codes, ("#<", "#=", "#>"), strict=True):
            yield Reified(build.truth(between(self.order, code, code)), compare(self.x, name, self.y))
