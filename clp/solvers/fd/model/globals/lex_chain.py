"""lex_chain."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.sums import Sum, below, equal

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class LexChain(Constraint):
    """Each list is lexicographically at most the next. A list comes before those that extend it."""

    arguments = ("list(list(variable))",)

    def __init__(self, lists: list[list[Variable]]) -> None:
        self.lists = lists

    def holds(self, value: Valuation) -> bool:
        return all(list(map(value, xs)) <= list(map(value, ys)) for xs, ys in pairwise(self.lists))

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        """From each place on, two lists are in order if x < y + rest, where rest says so of the rest."""
        for xs, ys in pairwise(self.lists):
            rest = build.constant(int(len(xs) <= len(ys)))
            for x, y in reversed(list(zip(xs, ys, strict=False))):
                rest = build.truth(below(x, Sum(y, rest)))
            yield equal(rest, 1)
