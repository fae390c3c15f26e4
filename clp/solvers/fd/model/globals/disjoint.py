"""disjoint2."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import between, some
from clp.solvers.fd.model.sums import Sum, at_most
from clp.solvers.fd.values.ranges import SUP

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Disjoint(Constraint):
    """No two rectangles overlap. Each is a list of its x, width, y and height; no size is negative."""

    def __init__(self, rectangles: list[list[Variable]]) -> None:
        self.rectangles = rectangles

    def holds(self, value: Valuation) -> bool:
        boxes = [list(map(value, rectangle)) for rectangle in self.rectangles]
        return all(width >= 0 and height >= 0 for _, width, _, height in boxes) and all(
            any(a[axis] + a[axis + 1] <= b[axis] or b[axis] + b[axis + 1] <= a[axis] for axis in (0, 2))
            for a, b in combinations(boxes, 2)
        )

    def sizes(self) -> Iterator[Constraint]:
        return (between(size, 0, SUP) for rectangle in self.rectangles for size in rectangle[1::2])

    def apart(self, build: Builder, first: int, second: int) -> Constraint:
        a, b = self.rectangles[first], self.rectangles[second]
        return some(
            build.truth(at_most(Sum(near[axis], near[axis + 1]), far[axis]))
            for near, far in ((a, b), (b, a))
            for axis in (0, 2)
        )

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield from self.sizes()
        yield from (self.apart(build, *pair) for pair in combinations(range(len(self.rectangles)), 2))
