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
from typing import TYPE_CHECKING, Any

from clp.parallel.worker import run_task
from clp.parallel.workers import MOMENT_S, Workers
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.parallel.subproblems import Report, Task

# A fork starts in a millisecond and does not import the caller's script again. Elsewhere it is not safe.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"


class Processes(Workers):
    longest_slice = 0.1

    def __init__(self, size: int) -> None:
        self.size = size
        self.text = ""
        self.pool: Any = None
        self.finished: SimpleQueue[Future[Report]] = SimpleQueue()

    def open(self, text: str) -> bool:
        self.text = text
        return True

    def submit(self, task: Task) -> None:
        try:
            with interrupts_deferred():
                if self.pool is None:
                    context = multiprocessing.get_context(START_METHOD)
                    self.pool = ProcessPoolExecutor(self.size, context, initializer=become_worker)
                self.pool.submit(run_task, self.text, task).add_done_callback(self.finished.put)
        except BrokenExecutor:
            raise dead_worker() from None
        except (OSError, AssertionError) as problem:  # the second is how a daemon is refused children
            raise errors.resource_error("processes", f"cannot start {self.size} workers: {problem}") from None

    def take(self) -> Report | None:
        try:
            return self.finished.get(timeout=MOMENT_S).result()
        except BrokenExecutor:
            raise dead_worker() from None
        except Empty:
            # The pool does not notice a worker that dies in the middle of its report.
            if multiprocessing.connection.wait([each.sentinel for each in self.children()], 0):
                raise dead_worker() from None
            return None

    def children(self) -> list[Any]:
        """Before Python 3.14 a pool has no public way to stop tasks that are running."""
        return list(self.pool._processes.values())

    def close(self) -> None:
        if self.pool is not None:
            with interrupts_deferred():
                children, pool, self.pool = self.children(), self.pool, None
                for child in children:
                    child.kill()
                # With no writer left, the pool's thread stops waiting for the rest of a report.
                pool._result_queue._writer.close()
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
