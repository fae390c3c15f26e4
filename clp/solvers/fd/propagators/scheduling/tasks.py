"""Tasks as the scheduling propagators see them: a snapshot of the bounds, in words."""

from __future__ import annotations

from clp.solvers.fd.kernel.variable import Variable


class Task:
    """It runs from `start` until just before `end`. With no `end`, its duration is fixed.

    A rule is written once, for time running forward. Loaded backward, every time is negated, so that the
    same rule narrows the other end of the task.
    """

    def __init__(self, start: Variable, duration: Variable, end: Variable | None, demand: Variable) -> None:
        self.start, self.duration, self.end, self.demand = start, duration, end, demand
        self.forward = True
        self.release = self.deadline = self.length = self.height = 0
        self.key = self.energy = self.update = 0

    def is_wide(self) -> bool:
        if self.start.wide or self.duration.wide or self.demand.wide:
            return True
        return self.end is not None and self.end.wide

    def is_fixed(self) -> bool:
        return self.start.size == 1 and self.duration.size == 1 and self.demand.size == 1

    def load(self, forward: bool) -> None:
        self.forward = forward
        self.length = self.duration.min
        self.height = self.demand.min
        last = self.start.max + self.length if self.end is None else self.end.max
        self.release = self.key = self.start.min if forward else -last
        self.deadline = last if forward else -self.start.min

    def start_from(self, time: int) -> bool:
        return self.start.keep_at_least(time) if self.forward else self.keep_end_at_most(-time)

    def end_by(self, time: int) -> bool:
        return self.keep_end_at_most(time) if self.forward else self.start.keep_at_least(-time)

    def keep_end_at_most(self, time: int) -> bool:
        return (
            self.start.keep_at_most(time - self.length) if self.end is None else self.end.keep_at_most(time)
        )


def sort_by_key(tasks: list[Task]) -> None:
    """By insertion, as the order changes little from one run to the next."""
    for index in range(1, len(tasks)):
        task = tasks[index]
        place = index
        while place > 0:
            other = tasks[place - 1]
            if other.key <= task.key:
                break
            tasks[place] = other
            place -= 1
        if place < index:
            tasks[place] = task


def load_by_release(tasks: list[Task], forward: bool) -> None:
    for task in tasks:
        task.load(forward)
    sort_by_key(tasks)
