"""A resource that serves one task at a time, with the rules in Vilím's thesis (2007) in quadratic time."""

from __future__ import annotations

from itertools import pairwise

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.propagators.scheduling.tasks import Task, load_by_release
from clp.solvers.fd.propagators.scheduling.wide_tasks import separate_pairs
from clp.solvers.fd.values import cost, outcome, ranges

LIMIT = ranges.LIMIT
LONG_AGO = -4 * ranges.LIMIT


class Disjunctive(Propagator):
    """Of any two tasks, one ends no later than the other starts. A `redundant` one never shows."""

    def __init__(self, tasks: list[Task], redundant: bool) -> None:
        self.tasks = list(tasks)
        self.mirrored = tasks[::-1]
        self.redundant = redundant

    def cost(self) -> int:
        return cost.QUADRATIC

    def subscribe(self) -> None:
        for task in self.tasks:
            task.start.on_bounds(self)
            task.duration.on_bounds(self)

    def propagate(self) -> int:
        fixed = True
        total = 0
        for task in self.tasks:
            total += task.duration.min
            if task.is_wide() or total >= LIMIT:
                return outcome.FIXPOINT if separate_pairs(self.tasks) else outcome.FAILED
            fixed = fixed and task.is_fixed()
        if not (self.narrow(self.tasks, True) and self.narrow(self.mirrored, False)):
            return outcome.FAILED
        return outcome.SUBSUMED if fixed else outcome.FIXPOINT

    def narrow(self, tasks: list[Task], forward: bool) -> bool:
        load_by_release(tasks, forward)
        for task in tasks:
            if not self.find_edges(tasks, task.deadline):
                return False
            # A task that takes time and cannot move is either fine or found in an overload.
            if task.length == 0 or task.release + task.length < task.deadline:
                if not self.place(tasks, task):
                    return False
        return True

    def find_edges(self, tasks: list[Task], deadline: int) -> bool:
        """A task that cannot be done by the deadline along with all those that are due follows them all."""
        finish = LONG_AGO
        work = 0
        for task in tasks:
            if task.deadline <= deadline:
                finish = max(finish, task.release) + task.length
                work += task.length
        if finish > deadline:
            return False
        so_far = LONG_AGO
        for task in tasks:
            if task.release >= finish:
                break
            if task.deadline <= deadline:
                so_far = max(so_far, task.release) + task.length
                work -= task.length
            elif max(so_far, task.release) + task.length + work > deadline and not task.start_from(finish):
                return False
        return True

    def place(self, tasks: list[Task], task: Task) -> bool:
        """Detectable precedences, and "not last" among the tasks that must start before its deadline."""
        predecessors_end = rivals_end = latest_rival = LONG_AGO
        for other in tasks:
            latest_start = other.deadline - other.length
            if latest_start < task.deadline and other is not task:
                rivals_end = max(rivals_end, other.release) + other.length
                latest_rival = max(latest_rival, latest_start)
                if latest_start < task.release + task.length:
                    predecessors_end = max(predecessors_end, other.release) + other.length
        if predecessors_end > task.release and not task.start_from(predecessors_end):
            return False
        return rivals_end <= task.deadline - task.length or task.end_by(latest_rival)

    def entailed(self) -> bool:
        if self.redundant:
            return True
        spans = sorted([(task.start.low(), task.start.high() + task.duration.high()) for task in self.tasks])
        return all([first[1] <= second[0] for first, second in pairwise(spans)])
