"""The basic scheduling rules, for as long as some task is unbounded or too large for words."""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate, permutations
from typing import TYPE_CHECKING

from clp.solvers.fd.values.ranges import INF, SUP, Bound

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.propagators.scheduling.tasks import Task


def separate_pairs(tasks: list[Task]) -> bool:
    """A task that cannot precede another follows it."""
    spans = [(task.start, task.start.low(), task.start.high(), task.duration.low()) for task in tasks]
    for (start, low, _, length), (other, other_low, other_high, other_length) in permutations(spans, 2):
        if low + length > other_high and not (
            start.keep_between(other_low + other_length, SUP)
            and other.keep_between(INF, start.high() - other_length)
        ):
            return False
    return True


def profile(parts: list[tuple[Bound, Bound, Bound]]) -> tuple[list[Bound], list[Bound]]:
    """The times at which some (start, end, height) blocks change the total, and the total from each on."""
    changes: dict[Bound, Bound] = {}
    for start, end, height in parts:
        if start < end:
            changes[start] = changes.get(start, 0) + height
            changes[end] = changes.get(end, 0) - height
    times = sorted(changes)
    return times, list(accumulate(changes[time] for time in times))


def respect_profile(tasks: list[Task], limit: Variable) -> bool:
    """No task runs at a time when those that must run leave it too little."""
    parts = [(task.start.high(), end_of(task).low(), task.demand.low()) for task in tasks]
    times, heights = profile(parts)
    if not limit.keep_between(max(heights, default=0), SUP):
        return False
    for task, (first, last, height) in zip(tasks, parts, strict=True):
        start, end = task.start, end_of(task)
        for step in range(max(bisect_left(times, start.low()) - 1, 0), len(times) - 1):
            since, until, room = times[step], times[step + 1], limit.high() - heights[step]
            if first <= since and until <= last:
                if not task.demand.keep_between(0, room + height):
                    return False
            elif height > room:
                if since < end.low() and not start.keep_between(until, SUP):
                    return False
                if until > start.high() and not end.keep_between(INF, since):
                    return False
    return True


def always_fits(tasks: list[Task], limit: Variable) -> bool:
    if not all(task.demand.finite() for task in tasks):
        return False
    _, heights = profile([(task.start.low(), end_of(task).high(), task.demand.high()) for task in tasks])
    return bool(max(heights, default=0) <= limit.low())


def end_of(task: Task) -> Variable:
    assert task.end is not None
    return task.end
