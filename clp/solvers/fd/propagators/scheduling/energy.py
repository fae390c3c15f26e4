"""Edge finding for a resource of some capacity, in quadratic time (Kameugne and others, 2011)."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.scheduling.tasks import Task, load_by_release, sort_by_key
from clp.solvers.fd.values import cost, outcome, ranges

LIMIT = ranges.LIMIT


class EdgeFinder(Propagator):
    """Prunes for a Timetable, while the capacity times the length of the schedule fits a word.

    A task's energy is its length times its height. One that must end after a deadline starts late
    enough to leave the tasks due by then the energy that they need.
    """

    def __init__(self, tasks: list[Task], limit: Variable) -> None:
        self.tasks, self.limit = list(tasks), limit
        self.by_deadline = list(tasks)
        self.mirrored, self.mirrored_by_deadline = tasks[::-1], tasks[::-1]

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        self.limit.on_bounds(self)
        for task in self.tasks:
            assert task.end is not None
            for variable in (task.start, task.duration, task.end, task.demand):
                variable.on_bounds(self)

    def propagate(self) -> int:
        first, last = LIMIT, -LIMIT
        for task in self.tasks:
            if task.is_wide() or self.limit.wide:
                return outcome.STABLE
            assert task.end is not None
            first = min(first, task.start.min)
            last = max(last, task.end.max, task.start.min + task.duration.min)
            if task.demand.min > self.limit.max:
                return outcome.FAILED
        if self.limit.max > LIMIT // (last - first):
            return outcome.STABLE
        if self.narrow(self.tasks, self.by_deadline, True):
            if self.narrow(self.mirrored, self.mirrored_by_deadline, False):
                return outcome.FIXPOINT
        return outcome.FAILED

    def narrow(self, tasks: list[Task], by_deadline: list[Task], forward: bool) -> bool:
        load_by_release(tasks, forward)
        for task in tasks:
            if task.release + task.length > task.deadline:
                return False
            task.key = task.deadline
            task.update = task.release
        sort_by_key(by_deadline)
        previous = 2 * LIMIT
        for task in by_deadline:
            if task.deadline != previous:
                previous = task.deadline
                if not (self.weigh(tasks, previous) and self.detect(tasks, previous)):
                    return False
        return True

    def weigh(self, tasks: list[Task], deadline: int) -> bool:
        """Sums the energy due from each release on, and notes how far the densest interval moves a task."""
        energy = densest = 0
        since = deadline
        density = 0.0
        for index in range(len(tasks) - 1, -1, -1):
            task = tasks[index]
            if task.deadline <= deadline:
                energy += task.length * task.height
                span = deadline - task.release
                if energy > self.limit.max * span:
                    return False
                if energy > density * span:
                    densest, since, density = energy, task.release, 1.0 * energy / span
            else:
                self.note(task, since, densest - (self.limit.max - task.height) * (deadline - since))
            task.energy = energy
        return True

    def detect(self, tasks: list[Task], deadline: int) -> bool:
        """Moves each task that does not fit into the interval with the least slack."""
        slack, since = 2 * LIMIT, deadline
        for task in tasks:
            if task.release >= deadline:
                break
            spare = self.limit.max * (deadline - task.release) - task.energy
            if spare < slack:
                slack, since = spare, task.release
            if task.deadline > deadline:
                self.note(task, since, task.height * (deadline - since) - slack)
                late = task.release + task.length >= deadline or slack < task.length * task.height
                if late and task.update > task.release and not task.start_from(task.update):
                    return False
        return True

    def note(self, task: Task, since: int, excess: int) -> None:
        """Were the task to run from `since` to the deadline, the others would lack `excess` energy."""
        if excess > 0 and task.height > 0:
            task.update = max(task.update, since + (excess + task.height - 1) // task.height)

    def entailed(self) -> bool:
        return True
