"""A resource of some capacity, by the profile of the parts of tasks that cannot move."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.digraph import zeros
from clp.solvers.fd.propagators.scheduling.tasks import Task, sort_by_key
from clp.solvers.fd.propagators.scheduling.wide_tasks import always_fits, respect_profile
from clp.solvers.fd.values import cost, outcome


class Timetable(Propagator):
    """At no time do the tasks, which have ends and take time, demand more than the limit.

    Here a task's `release` and `deadline` enclose the part that it must run, and `height` is 0 if none.
    """

    def __init__(self, tasks: list[Task], limit: Variable) -> None:
        self.opening, self.closing, self.limit = list(tasks), list(tasks), limit
        # The profile is `heights[step]` from `times[step]` until the next.
        self.times = zeros(2 * len(tasks))
        self.heights = zeros(2 * len(tasks))
        self.steps = self.peak = 0

    def cost(self) -> int:
        return cost.QUADRATIC

    def subscribe(self) -> None:
        self.limit.on_bounds(self)
        for task in self.opening:
            assert task.end is not None
            for variable in (task.start, task.end, task.demand):
                variable.on_bounds(self)

    def propagate(self) -> int:
        fixed = True
        for task in self.opening:
            if task.is_wide() or self.limit.wide:
                return outcome.FIXPOINT if respect_profile(self.opening, self.limit) else outcome.FAILED
            assert task.end is not None
            fixed = fixed and task.is_fixed() and task.end.size == 1
            task.release = task.key = task.start.max
            task.deadline = task.end.min
            task.height = task.demand.min if task.release < task.deadline else 0
        sort_by_key(self.opening)
        for task in self.closing:
            task.key = task.deadline
        sort_by_key(self.closing)
        if not (self.draw_profile() and self.limit.keep_at_least(self.peak)):
            return outcome.FAILED
        for task in self.opening:
            if task.demand.size > 1 and not self.cap_demand(task):
                return outcome.FAILED
            if task.demand.min + self.peak > self.limit.max and not (self.delay(task) and self.hasten(task)):
                return outcome.FAILED
        return outcome.SUBSUMED if fixed else outcome.FIXPOINT

    def draw_profile(self) -> bool:
        self.steps = self.peak = 0
        opened = height = 0
        for task in self.closing:
            while opened < len(self.opening):
                other = self.opening[opened]
                if other.release >= task.deadline:
                    break
                opened += 1
                if other.height:
                    height += other.height
                    if height > self.limit.max:
                        return False
                    self.peak = max(self.peak, height)
                    self.record(other.release, height)
            if task.height:
                height -= task.height
                self.record(task.deadline, height)
        return True

    def record(self, time: int, height: int) -> None:
        if self.steps == 0 or self.times[self.steps - 1] != time:
            self.times[self.steps] = time
            self.steps += 1
        self.heights[self.steps - 1] = height

    def cap_demand(self, task: Task) -> bool:
        highest = task.height
        if task.release < task.deadline:
            for step in range(self.steps - 1):
                if self.times[step] < task.deadline and self.times[step + 1] > task.release:
                    highest = max(highest, self.heights[step])
        return task.demand.keep_at_most(self.limit.max - highest + task.height)

    def blocks(self, step: int, task: Task) -> bool:
        """Whether a step of the profile leaves a task too little."""
        own = task.height if task.release <= self.times[step] < task.deadline else 0
        return self.heights[step] - own + task.demand.min > self.limit.max

    def delay(self, task: Task) -> bool:
        start, end = task.start.min, task.deadline
        if task.start.size == 1:
            return True
        for step in range(self.steps - 1):
            if self.times[step] >= end:
                break
            if self.times[step + 1] > start and self.blocks(step, task):
                start = self.times[step + 1]
                end = max(end, start + task.duration.min)
        return task.start.keep_at_least(start)

    def hasten(self, task: Task) -> bool:
        assert task.end is not None
        start, end = task.release, task.end.max
        if task.end.size == 1:
            return True
        for step in range(self.steps - 2, -1, -1):
            if self.times[step + 1] <= start:
                break
            if self.times[step] < end and self.blocks(step, task):
                end = self.times[step]
                start = min(start, end - task.duration.min)
        return task.end.keep_at_most(end)

    def entailed(self) -> bool:
        return always_fits(self.opening, self.limit)
