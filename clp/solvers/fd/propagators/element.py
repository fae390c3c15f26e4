"""element: a value is the cell of a list at an index."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import processor
from clp.solvers.fd.kernel.builder import KernelBuilder, all_own, own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.globals import element
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import event, outcome, ranges, relation

# Domains up to this long are compared 64 values at a time, and longer ones range by range.
LONGEST_BY_BITS = 1024


def overlap(x: Variable, y: Variable) -> bool:
    if x.wide or y.wide:
        return len(ranges.intersection(x.domain(), y.domain())) > 0
    value = max(x.min, y.min)
    while value <= x.max:
        value = x.after(value - 1)
        if value > y.max:
            return False
        if y.contains(value):
            return True
        value = y.after(value)
    return False


class Element(Propagator):
    """value is cells[index - 1], on all values or only `on_bounds`."""

    if TYPE_CHECKING:
        space: Space

    def __init__(self, index: Variable, cells: list[Variable], value: Variable, on_bounds: bool) -> None:
        self.index, self.cells, self.value = index, cells, value
        self.on_bounds = on_bounds
        self.idempotent = not (on_bounds or index is value or index in cells or value in cells)

    def subscribe(self) -> None:
        self.index.on_change(self)
        for variable in self.cells + [self.value]:
            variable.on(event.BOUNDS if self.on_bounds else event.CHANGE, self)

    def propagate(self) -> int:
        if self.index.size > 1 and not (self.filter_bounds() if self.on_bounds else self.filter_values()):
            return outcome.FAILED
        if self.index.size == 1:
            return outcome.SUBSUMED if self.identify(self.cells[self.index.min - 1]) else outcome.FAILED
        return outcome.STABLE if self.idempotent else outcome.FIXPOINT

    def following(self, position: int) -> int:
        """The index's next value, or 0."""
        return self.index.after(position) if position < self.index.max else 0

    def filter_bounds(self) -> bool:
        low, high = self.value.low(), self.value.high()
        least, most = ranges.SUP, ranges.INF
        position = self.index.min
        while position:
            cell = self.cells[position - 1]
            if cell.low() <= high and cell.high() >= low:
                least, most = min(least, cell.low()), max(most, cell.high())
            elif not self.index.remove(position):
                return False
            position = self.following(position)
        return self.value.keep_between(least, most)

    def filter_values(self) -> bool:
        value = self.value
        wide = value.wide
        position = self.index.min
        while position:
            cell = self.cells[position - 1]
            wide = wide or cell.wide
            if not (overlap(cell, value) or self.index.remove(position)):
                return False
            position = self.following(position)
        if value.size == 1 or self.index.size == 1:
            return True
        if wide:
            return self.cover_ranges()
        if value.max - value.min > LONGEST_BY_BITS:
            return self.cover_bounds() and (self.covered_by_one() or self.cover_ranges())
        base = value.min
        while base <= value.max:
            if not self.cover_window(base):
                return False
            base += 64
        return True

    def cover_bounds(self) -> bool:
        least, most = self.value.max, self.value.min
        position = self.index.min
        while position:
            cell = self.cells[position - 1]
            least, most = min(least, cell.min), max(most, cell.max)
            position = self.following(position)
        return self.value.keep_at_least(least) and self.value.keep_at_most(most)

    def covered_by_one(self) -> bool:
        """Whether some cell has all that lies between the value's bounds."""
        position = self.index.min
        while position:
            cell = self.cells[position - 1]
            if cell.contains(self.value.min) and cell.run_end(self.value.min) >= self.value.max:
                return True
            position = self.following(position)
        return False

    def cover_ranges(self) -> bool:
        pieces = [piece for position in self.index.values() for piece in self.cells[position - 1].domain()]
        return self.value.restrict(ranges.union(pieces))

    def cover_window(self, base: int) -> bool:
        """Removes those of the 64 values from `base` that no cell has."""
        missing = self.value.window(base)
        position = self.index.min
        while position and missing:
            cell = self.cells[position - 1]
            missing ^= missing & cell.window(base)
            position = self.following(position)
        while missing:
            if not self.value.remove(base + processor.lowest_bit(missing)):
                return False
            missing &= missing - 1
        return True

    def identify(self, cell: Variable) -> bool:
        """Makes the value and a cell one variable. The emulator unifies them, before any other goal runs."""
        value = self.value
        if cell.size == 1 and not cell.wide:
            return value.assign(cell.min)
        if value.size == 1 and not value.wide:
            return cell.assign(value.min)
        if value.handle is None or cell.handle is None:
            difference = Linear({value: 1}, 0, relation.EQUAL)
            difference.add(cell, -1)
            return post_linear(self.space, difference, self.origin)
        if not (value.restrict(cell.domain()) and cell.restrict(value.domain())):
            return False
        if value.size > 1 and value.representative() is not cell.representative():
            self.space.unify_soon(value, cell)
        return True


def post_element(build: KernelBuilder, constraint: element.Element) -> bool:
    index, cells = own(constraint.index), all_own(constraint.cells)
    propagator = Element(index, cells, own(constraint.value), constraint.on_bounds)
    return index.keep_between(1, len(cells)) and build.space.post(propagator, build.origin)
