"""One run of CP-SAT. It works in a thread, while the caller polls and takes its solutions."""

from __future__ import annotations

from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import TYPE_CHECKING

from clp.solvers.fd.cpsat.translation import Native, too_large
from clp.terms import Struct, errors

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from types import ModuleType

Values = tuple[int, ...]
POLL_S = 0.02


class Run:
    """Use it in a `with` statement, and set `solver.parameters` before `solutions`."""

    def __init__(self, library: ModuleType, native: Native, columns: list[Native]) -> None:
        """Each of `columns` is a variable whose value is wanted, or an integer."""
        if complaint := native.validate():
            raise (
                too_large(complaint)
                if "overflow" in complaint or "large" in complaint
                else failure(complaint)
            )
        self.library, self.native, self.columns = library, native, columns
        self.solver: Native = library.CpSolver()
        self.solver.parameters.catch_sigint_signal = False
        self.solver.parameters.absolute_gap_limit = 0
        self.found: SimpleQueue[Values | None] = SimpleQueue()
        """None ends it."""
        self.began, self.ended, self.cancelled = Event(), Event(), Event()
        self.result: object = library.UNKNOWN
        self.bound: float | None = None
        """The best that has been proved of the objective."""

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def work(self) -> None:
        run = self
        varying = [not isinstance(column, int) for column in self.columns]

        class Listener(self.library.CpSolverSolutionCallback):  # type: ignore[misc,name-defined]
            def on_solution_callback(self) -> None:
                pairs = zip(run.columns, varying, strict=True)
                run.found.put(tuple([self.value(column) if varies else column for column, varies in pairs]))

        self.solver.best_bound_callback = lambda bound: setattr(self, "bound", bound)
        self.began.set()
        try:
            if not self.cancelled.is_set():
                self.result = self.solver.solve(self.native, Listener())
        except Exception as problem:
            self.result = problem
        finally:
            self.ended.set()
            self.found.put(None)

    def stop(self) -> None:
        if not self.ended.is_set():
            self.cancelled.set()
        # A request to stop is lost if it comes before the solver has started.
        while self.began.is_set() and not self.ended.is_set():
            self.solver.stop_search()
            self.ended.wait(POLL_S)

    def solutions(self, poll: Callable[[], object], enough: Callable[[], bool]) -> Iterator[Values | None]:
        """Each as it comes, and None after a moment without one. It stops the solver once it has `enough`."""
        Thread(target=self.work, name="cpsat", daemon=True).start()
        while True:
            poll()
            if enough():
                self.stop()
            try:
                values = self.found.get(timeout=POLL_S)
            except Empty:
                yield None
                continue
            if values is None:
                return
            yield values

    def is_complete(self) -> bool:
        """Whether it came to its end. One that was asked to stop is never trusted to have."""
        library = self.library
        if isinstance(self.result, Exception):
            raise failure(str(self.result))
        if self.result == library.MODEL_INVALID:
            raise failure(self.solver.solution_info())
        if not self.cancelled.is_set() and self.result not in (library.OPTIMAL, library.INFEASIBLE):
            raise errors.resource_error(
                "memory", "CP-SAT gave up: make the model smaller or use solver(native)"
            )
        return not self.cancelled.is_set()


def failure(message: str) -> errors.PrologError:
    return errors.error(Struct("system_error", ("cpsat",)), message)
