"""Limits, waiting and halting."""

from __future__ import annotations

from time import monotonic, sleep
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import alarms
from clp.machine.alarms import Alarm
from clp.machine.heap import Heap
from clp.machine.memory import Reversible
from clp.terms import Number, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

SLEEP_SLICE_S = 0.02
LONGEST_TIME_S = 1e18


@builtin("halt(+integer)")
def halt(status: int) -> None:
    """Ends the program with an exit status."""
    raise errors.Halt(status)


class Timer(Alarm):
    """Backtracking stops it, and so does an exception, at whatever moment that comes."""

    def __init__(self, heap: Heap, seconds: float) -> None:
        self.heap = heap
        self.is_running = True
        heap.remember(StopTimer(self), 0)
        alarms.start(heap, monotonic() + seconds, self)

    def stop(self) -> None:
        self.is_running = False
        alarms.stop(self.heap, self)


class StopTimer(Reversible):
    def __init__(self, timer: Timer) -> None:
        self.timer = timer

    def undo(self, token: int) -> None:
        if self.timer.is_running:
            self.timer.stop()

    def is_needed(self, token: int, epoch: int) -> bool:
        return self.timer.is_running


@builtin("$start_alarm(+number, -value)")
def start_alarm(heap: Heap, seconds: Number) -> Timer:
    if seconds != seconds:
        raise errors.evaluation_error("undefined", "a time limit cannot be NaN")
    return Timer(heap, min(float(seconds), LONGEST_TIME_S))


@builtin("$stop_alarm(+value)")
def stop_alarm(timer: Timer) -> None:
    timer.stop()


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
