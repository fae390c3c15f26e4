"""Time limits that a program cannot catch."""

from __future__ import annotations

from bisect import insort
from time import monotonic
from typing import TYPE_CHECKING

from clp.machine.alarms import Expired

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.machine.heap import Heap


def ends_within(heap: Heap, seconds: float | None, action: Callable[[], object]) -> bool:
    """Runs an action, stopping it if it is still running Prolog after so long. None is no limit."""
    if seconds is None:
        action()
        return True
    if seconds <= 0:
        return False
    alarm = monotonic() + seconds, Expired()
    insort(heap.alarms, alarm, key=lambda entry: entry[0])
    try:
        action()
    except Expired as expired:
        if expired is not alarm[1]:
            raise
        expired.__traceback__ = None
        return False
    finally:
        heap.alarms[:] = [entry for entry in heap.alarms if entry is not alarm]
    return True
