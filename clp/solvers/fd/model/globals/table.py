"""tuples_in."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import all_of, some
from clp.solvers.fd.model.sums import equal

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Table(Constraint):
    """Each of some lists of variables is one of the rows. All have one length."""

    def __init__(self, tuples: list[list[Variable]], rows: tuple[tuple[int, ...], ...]) -> None:
        self.tuples, self.rows = tuples, rows

    def holds(self, value: Valuation) -> bool:
        return all(tuple(map(value, xs)) in self.rows for xs in self.tuples)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        for xs in self.tuples:
            yield some(
                all_of(build, [build.truth(equal(x, cell)) for x, cell in zip(xs, row, strict=True)])
                for row in self.rows
            )
