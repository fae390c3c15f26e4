"""cumulative."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.logic import all_of, between
from clp.solvers.fd.model.operations import apply
from clp.solvers.fd.model.sums import Sum, at_most, below, equal
from clp.solvers.fd.values import operation
from clp.solvers.fd.values.ranges import SUP

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Cumulative(Constraint):
    """The tasks that run at any time demand no more than a limit.

    Each is a list of its start, duration, end and demand. It takes time, and its demand is not negative.
    """

    def __init__(self, tasks: list[list[Variable]], limit: Variable) -> None:
        self.tasks, self.limit = tasks, limit

    def holds(self, value: Valuation) -> bool:
        tasks = [list(map(value, task)) for task in self.tasks]
        return all(
            duration > 0
            and demand >= 0
            and start + duration == end
            and sum(other[3] for other in tasks if other[0] <= start < other[2]) <= value(self.limit)
            for start, duration, end, demand in tasks
        )

    def each_task(self) -> Iterator[Constraint]:
        for start, duration, end, demand in self.tasks:
            yield between(duration, 1, SUP)
            yield between(demand, 0, self.limit.high())
            yield equal(Sum(start, duration), end)
            yield at_most(demand, self.limit)

    def loads(self, build: Builder) -> Iterator[Constraint]:
        """The load is greatest when some task starts."""
        for moment, *_ in self.tasks:
            load = Sum()
            for start, _, end, demand in self.tasks:
                runs = all_of(build, [build.truth(at_most(start, moment)), build.truth(below(moment, end))])
                if demand.low() == demand.high():
                    load.include(runs, demand.low())
                else:
                    load.include(apply(build, operation.MULTIPLY, runs, demand), 1)
            yield at_most(load, self.limit)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield from self.each_task()
        yield from self.loads(build)
