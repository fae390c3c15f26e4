"""Limits, waiting and halting."""

from __future__ import annotations

from bisect import insort
from time import monotonic, sleep
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Word
from clp.machine.transfer import detach
from clp.terms import Number, Opaque, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

SLEEP_SLICE_S = 0.02


@builtin("halt(+integer)")
def halt(status: int) -> None:
    """Ends the program with an exit status."""
    raise errors.Halt(status)


class Alarm(Opaque):
    def __init__(self, deadline: float, ball: Term) -> None:
        self.entry = deadline, ball


@builtin("$start_alarm(+number, +term, -value)")
def start_alarm(heap: Heap, seconds: Number, ball: Word) -> Alarm:
    alarm = Alarm(monotonic() + float(seconds), detach(heap, ball))
    insort(heap.alarms, alarm.entry, key=lambda entry: entry[0])
    return alarm


@builtin("$stop_alarm(+value)")
def stop_alarm(heap: Heap, alarm: Alarm) -> None:
    heap.alarms[:] = [entry for entry in heap.alarms if entry is not alarm.entry]


@builtin("sleep(+number)")
def pause(heap: Heap, seconds: Number) -> None:
    """Waits for so many seconds."""
    end = monotonic() + float(seconds)
    while (left := end - monotonic()) > 0:
        sleep(min(left, SLEEP_SLICE_S))
        heap.poll()


@builtin("$inference_limit(-integer, +integer)")
def inference_limit(engine: Engine, limit: int) -> int:
    """Exchanges the count of inferences at which inference_limit_exceeded is thrown; -1 is none."""
    machine = engine.machine
    old, machine.inference_limit = machine.inference_limit, min(limit, 1 << 62)
    engine.heap.request_service()
    return old


@builtin("garbage_collect_atoms")
def garbage_collect_atoms(heap: Heap) -> None:
    """Reclaims the atoms that the running query has made and nothing mentions any more."""
    heap.sweep_atoms_at = -1
    garbage_collect(heap)


@builtin("garbage_collect")
def garbage_collect(heap: Heap) -> None:
    """Reclaims the terms that can no longer be reached."""
    heap.collect_at = 0
    heap.request_service()
