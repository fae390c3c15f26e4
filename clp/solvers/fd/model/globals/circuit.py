"""circuit and subcircuit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.all_different import AllDistinct
from clp.solvers.fd.model.globals.element import select
from clp.solvers.fd.model.logic import between, implies
from clp.solvers.fd.model.sums import Sum, below, different, equal, named

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Subcircuit(Constraint):
    """The nodes, from 1, that are not their own successors lie on one cycle."""

    arguments = ("list(variable)",)

    def __init__(self, successors: list[Variable]) -> None:
        self.successors = successors

    def allows_loops(self) -> bool:
        return True

    def holds(self, value: Valuation) -> bool:
        following = dict(enumerate(map(value, self.successors), 1))
        moving = [node for node, successor in following.items() if successor != node]
        if set(following.values()) != set(following) or (
            len(moving) < len(following) and not self.allows_loops()
        ):
            return False
        visited = moving[:1]
        while visited and following[visited[-1]] != visited[0]:
            visited.append(following[visited[-1]])
        return len(visited) == len(moving)

    def permutation(self) -> Iterator[Constraint]:
        """All that it says but that there is only one cycle."""
        for node, successor in enumerate(self.successors, 1):
            yield between(successor, 1, len(self.successors))
            if not self.allows_loops():
                yield different(successor, node)
        yield AllDistinct(self.successors)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        """A walk from the first node that moves does not come back before it has seen all that do."""
        yield from self.permutation()
        moves = [build.truth(different(x, node)) for node, x in enumerate(self.successors, 1)]
        waits = [build.truth(equal(Sum(*moves[:place]), 0)) for place in range(1, len(moves))]
        length = named(build, Sum(*moves))
        start = node = named(build, Sum(1, *waits))
        for steps in range(1, len(moves)):
            node = select(build, node, self.successors)
            yield implies(build, build.truth(below(steps, length)), different(node, start))


class Circuit(Subcircuit):
    """All the nodes lie on one cycle."""

    def allows_loops(self) -> bool:
        return len(self.successors) == 1
