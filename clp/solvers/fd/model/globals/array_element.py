"""array_element."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.element import element
from clp.solvers.fd.model.globals.table import Table
from clp.solvers.fd.model.logic import Member
from clp.solvers.fd.model.sums import Sum, equal, named
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class ArrayElement(Constraint):
    """A value is the cell at some indices. `axes` has the values of each index; the last runs fastest."""

    def __init__(
        self,
        indices: list[Variable],
        axes: tuple[tuple[int, ...], ...],
        cells: list[Variable] | tuple[int, ...],
        value: Variable,
        on_bounds: bool,
    ) -> None:
        self.indices, self.axes, self.cells, self.value = indices, axes, cells, value
        self.on_bounds = on_bounds

    def holds(self, value: Valuation) -> bool:
        position = 0
        for index, axis in zip(self.indices, self.axes, strict=True):
            if value(index) not in axis:
                return False
            position = position * len(axis) + axis.index(value(index))
        cell = self.cells[position]
        return value(self.value) == (cell if isinstance(cell, int) else value(cell))

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        position = Sum()
        for index, axis in zip(self.indices, self.axes, strict=True):
            yield Member(index, ranges.from_values(axis))
            position *= len(axis)
            for place, key in enumerate(axis):
                position.include(build.truth(equal(index, key)), place)
        yield element(named(build, position + 1), self.cells, self.value)

    def require(self, build: Builder) -> Iterator[Constraint]:
        """The two parts share only the position, so together they prune as one would."""
        position = build.variable(ranges.union([(1, len(self.cells))]))
        rows = tuple([(*row, place) for place, row in enumerate(product(*self.axes), 1)])
        yield Table([[*self.indices, position]], rows)
        yield element(position, self.cells, self.value, self.on_bounds)
