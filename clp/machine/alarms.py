"""Time limits, and the little time that cleanup handlers get once one has run out.

`Memory.alarms` holds pairs of a time and what happens then, in order of time.
"""

from __future__ import annotations

from bisect import insort
from contextlib import contextmanager
from math import inf
from operator import itemgetter
from time import monotonic
from typing import TYPE_CHECKING

from clp.terms import Opaque

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.machine.machine import Machine
    from clp.machine.memory import Memory

GRACE_S = 0.5
# A handler that is stopped may have handlers of its own, which may too. From this depth on they do not run.
DEEPEST_GRACE = 2
RUNG = inf
"""The time of an Alarm that has thrown its ball, and whose goal has not ended yet."""


class Alarm(Opaque):
    """The time limit of call_with_time_limit/2, which throws a ball that catch/3 can take."""

    ball = "time_limit_exceeded"
    is_running = True


class Expired(BaseException):
    """A deadline has passed. Not being an Exception, it goes through catch/3."""

    depth = 0
    """How many handlers, one inside another, have been stopped up to here."""
    grace_ends: float | None = None

    def grace(self) -> Expired:
        """What stops the cleanup handlers of the goal that this has stopped. They share one period."""
        if self.grace_ends is None:
            self.grace_ends = monotonic() + GRACE_S
        following = Expired()
        following.depth, following.grace_ends = self.depth + 1, self.grace_ends
        return following


def start(heap: Memory, deadline: float, alarm: Alarm | BaseException) -> None:
    insort(heap.alarms, (deadline, alarm), key=itemgetter(0))


def stop(heap: Memory, alarm: Alarm | BaseException) -> None:
    heap.alarms[:] = [entry for entry in heap.alarms if entry[1] is not alarm]


def has_rung(heap: Memory) -> bool:
    return any(deadline == RUNG for deadline, _ in heap.alarms)


@contextmanager
def during_grace(machine: Machine, grace: Expired) -> Iterator[None]:
    """Stops a cleanup handler when the grace ends; one that starts later gets until the next poll.

    The limits that throw a ball wait meanwhile, as the handler's ball is dropped, and they would be lost.
    """
    heap = machine.heap
    waiting = [entry for entry in heap.alarms if isinstance(entry[1], Alarm)]
    for _, alarm in waiting:
        stop(heap, alarm)
    inference_limit, machine.inference_limit = machine.inference_limit, -1
    start(heap, grace.grace_ends or 0.0, grace)
    try:
        yield
    except Expired as expired:
        if expired is not grace:
            raise
    finally:
        stop(heap, grace)
        machine.inference_limit = inference_limit
        for deadline, alarm in waiting:
            if isinstance(alarm, Alarm) and alarm.is_running:
                start(heap, deadline, alarm)
        heap.request_service()
