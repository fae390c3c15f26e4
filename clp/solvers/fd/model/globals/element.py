"""element."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.table import Table
from clp.solvers.fd.model.logic import between, implies
from clp.solvers.fd.model.operations import apply
from clp.solvers.fd.model.sums import equal, named
from clp.solvers.fd.values import operation, ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable
    from clp.solvers.fd.model.sums import Operand


class Element(Constraint):
    """A value is the cell at an index, from 1. `on_bounds` asks for cheaper pruning."""

    def __init__(
        self, index: Variable, cells: list[Variable], value: Variable, on_bounds: bool = False
    ) -> None:
        self.index, self.cells, self.value, self.on_bounds = index, cells, value, on_bounds

    def holds(self, value: Valuation) -> bool:
        index = value(self.index)
        return 1 <= index <= len(self.cells) and value(self.cells[index - 1]) == value(self.value)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield between(self.index, 1, len(self.cells))
        for position in ranges.values(ranges.intersection(self.index.domain(), ((1, len(self.cells)),))):
            yield implies(
                build, build.truth(equal(self.index, position)), equal(self.value, self.cells[position - 1])
            )


class LookUp(Constraint):
    """The same, where the cells are constants."""

    def __init__(self, index: Variable, cells: tuple[int, ...], value: Variable) -> None:
        self.index, self.cells, self.value = index, cells, value

    def holds(self, value: Valuation) -> bool:
        index = value(self.index)
        return 1 <= index <= len(self.cells) and self.cells[index - 1] == value(self.value)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield Table([[self.index, self.value]], tuple(enumerate(self.cells, 1)))


def element(
    index: Variable, cells: list[Variable] | tuple[int, ...], value: Variable, on_bounds: bool = False
) -> Constraint:
    return (
        LookUp(index, cells, value) if isinstance(cells, tuple) else Element(index, cells, value, on_bounds)
    )


def select(build: Builder, index: Operand, cells: list[Variable]) -> Variable:
    """A variable for the cell at an index from 1, or at the nearer end if the index is out of range."""
    position = named(build, index)
    if position.low() < 1 or position.high() > len(cells):
        position = apply(build, operation.MIN, apply(build, operation.MAX, position, 1), len(cells))
    chosen = build.variable(((min(cell.low() for cell in cells), max(cell.high() for cell in cells)),))
    build.impose(Element(position, cells, chosen))
    return chosen
