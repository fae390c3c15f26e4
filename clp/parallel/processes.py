"""Workers on this machine, in the standard library's process pool."""

from __future__ import annotations

import gc
import multiprocessing
import multiprocessing.connection
import os
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from types import ModuleType
from typing import TYPE_CHECKING

from clp.parallel.worker import run_task
from clp.parallel.workers import MOMENT_S, Workers
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterator
    from multiprocessing.process import BaseProcess

    from clp.parallel.subproblems import Result, Task


def start_method() -> str:
    """A fork starts in a millisecond, but is safe only on Linux, in a process that has no other thread."""
    try:
        return "fork" if sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1 else "spawn"
    except OSError:
        return "spawn"


class Processes(Workers):
    longest_slice = 0.1

    def __init__(self, size: int) -> None:
        self.size = size
        self.parcel = b""
        self.pool: ProcessPoolExecutor | None = None
        self.finished: SimpleQueue[Future[Result]] = SimpleQueue()

    def open(self, parcel: bytes) -> bool:
        self.parcel = parcel
        return True

    def submit(self, task: Task) -> None:
        try:
            with interrupts_deferred(), script_hidden():
                if self.pool is None:
                    context = multiprocessing.get_context(start_method())
                    self.pool = ProcessPoolExecutor(self.size, context, initializer=become_worker)
                self.pool.submit(run_task, self.parcel, task).add_done_callback(self.finished.put)
        except BrokenExecutor:
            raise dead_worker() from None
        except (OSError, AssertionError) as problem:  # the second is how a daemon is refused children
            raise errors.resource_error("processes", f"cannot start {self.size} workers: {problem}") from None

    def take(self) -> Result | None:
        try:
            return self.finished.get(timeout=MOMENT_S).result()
        except BrokenExecutor:
            raise dead_worker() from None
        except Empty:
            # The pool does not notice a worker that dies in the middle of its report.
            if multiprocessing.connection.wait([each.sentinel for each in self.children()], 0):
                raise dead_worker() from None
            return None

    def children(self) -> list[BaseProcess]:
        """Before Python 3.14 a pool has no public way to stop tasks that are running."""
        return [] if self.pool is None else list(self.pool._processes.values())

    def close(self) -> None:
        if self.pool is not None:
            with interrupts_deferred():
                children, pool, self.pool = self.children(), self.pool, None
                for child in children:
                    child.kill()
                # With no writer left, the pool's thread stops waiting for the rest of a report.
                pool._result_queue._writer.close()  # type: ignore[attr-defined]
                pool.shutdown()
                for child in children:
                    child.join()


def dead_worker() -> errors.PrologError:
    return errors.resource_error("workers", "a worker process died: it was killed, or ran out of memory")


@contextmanager
def interrupts_deferred() -> Iterator[None]:
    """Keeps Ctrl-C out of the pool's bookkeeping, and from workers that do not yet ignore it."""
    if sys.platform == "win32":
        yield
        return
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


@contextmanager
def script_hidden() -> Iterator[None]:
    """Keeps a process that is spawned from running the caller's script again, of which it needs nothing."""
    script = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def become_worker() -> None:
    """Ctrl-C is for the caller to act on, and a worker does not outlive a caller that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()  # what a fork inherits is not its own to scan, or to finalise
    threading.Thread(target=die_with_parent, daemon=True).start()


def die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
