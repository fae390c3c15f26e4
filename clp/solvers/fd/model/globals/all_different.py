"""all_different and all_distinct."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.sums import different

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class AllDifferent(Constraint):
    """No two variables are equal."""

    def __init__(self, xs: list[Variable]) -> None:
        self.xs = xs

    def holds(self, value: Valuation) -> bool:
        return len(set(map(value, self.xs))) == len(self.xs)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        return (different(x, y) for x, y in combinations(self.xs, 2))


class AllDistinct(AllDifferent):
    """The same, where it is worth pruning by a matching."""

    arguments = ("list(value)",)
