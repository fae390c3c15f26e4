"""serialized."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import some
from clp.solvers.fd.model.sums import Sum, at_most
from clp.terms import errors, make_list

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Serialized(Constraint):
    """Of any two tasks, one ends by the time that the other starts."""

    arguments = ("list(variable)", "list(natural)")

    def __init__(self, starts: list[Variable], durations: Sequence[int]) -> None:
        if len(starts) != len(durations):
            raise errors.domain_error("same_length", make_list(durations), "each start needs one duration")
        self.starts, self.durations = starts, tuple(durations)

    def holds(self, value: Valuation) -> bool:
        tasks = zip(map(value, self.starts), self.durations, strict=True)
        return all(a + long_a <= b or b + long_b <= a for (a, long_a), (b, long_b) in combinations(tasks, 2))

    def apart(self, build: Builder, first: int, second: int) -> Constraint:
        return some(
            build.truth(at_most(Sum(self.starts[early], self.durations[early]), self.starts[late]))
            for early, late in ((first, second), (second, first))
        )

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        return (self.apart(build, *pair) for pair in combinations(range(len(self.starts)), 2))
