"""Runs CP-SAT on a model. It works in a thread while the engine polls, and never between answers."""

from __future__ import annotations

from collections import deque
from threading import Event, Thread
from time import monotonic
from typing import TYPE_CHECKING, Any

from clp.solvers.fd.cpsat.model import Model, Sum, too_large
from clp.terms import Struct, errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from collections.abc import Callable

Values = tuple[int, ...]
POLL_S = 0.02
# A run lasts this many times as long as it took to find something new, and at least SHORTEST_RUN_S.
GROWTH = 4
SHORTEST_RUN_S = 0.1
TOLERATED_REPEATS = 100


class Call(Opaque):
    """One call of labeling/2."""

    def __init__(self, library: Any, deadline: float, signs: list[int]) -> None:
        self.library, self.deadline, self.signs = library, deadline, signs
        self.timed_out = False
        self.candidates: list[Values] = []
        """The solutions met on the way to an optimum, costs first, in case time runs out."""
        self.symbolic: list[bool] = []
        """Which of the values in a solution are codes of atoms."""

    def out_of_time(self) -> bool:
        self.timed_out = bool(self.deadline) and monotonic() >= self.deadline
        return self.timed_out


class Search(Opaque):
    """The values that some sums can take in a model."""

    def __init__(self, call: Call, model: Model, sums: list[Sum]) -> None:
        self.call, self.model, self.sums = call, model, sums
        self.seen: set[Values] = set()
        self.waiting: deque[Values] = deque()
        self.exhausted = False

    def solve(self, hear: Callable[[Values], None], enough: Callable[[], bool], every: bool = False) -> bool:
        """Whether the run came to its end, rather than being stopped by `enough` or by the deadline."""
        model, library = self.model, self.model.library
        if model.native.validate():
            raise too_large()
        solver = library.CpSolver()
        parameters = solver.parameters
        parameters.catch_sigint_signal = False
        # The presolver of OR-Tools 9.15 loses solutions of some cumulative constraints.
        parameters.cp_model_presolve = False
        parameters.absolute_gap_limit = 0
        parameters.enumerate_all_solutions = every
        parameters.num_workers = 1
        # The linear relaxation pays only for bounds on an objective, and is weak for schedules.
        if model.schedules or not model.native.has_objective():
            parameters.linearization_level = 0
        # Each sum is a constant or one variable.
        columns = [model.variables[next(iter(x.terms))] if x.terms else x.constant for x in self.sums]
        varying = [bool(x.terms) for x in self.sums]

        class Listener(library.CpSolverSolutionCallback):  # type: ignore[misc,name-defined]
            def on_solution_callback(self) -> None:
                hear(tuple([self.value(x) if free else x for x, free in zip(columns, varying, strict=True)]))
                if enough():
                    self.stop_search()

        status = self.wait_for(solver, Listener(), enough)
        if status == library.MODEL_INVALID:
            raise errors.error(Struct("system_error", ("cpsat",)), solver.solution_info())
        if status in (library.OPTIMAL, library.INFEASIBLE):
            return True
        if not (enough() or self.call.out_of_time()):
            raise errors.resource_error(
                "memory", "CP-SAT gave up: make the model smaller or use solver(native)"
            )
        return False

    def wait_for(self, solver: Any, listener: Any, enough: Callable[[], bool]) -> Any:
        began, ended, cancelled = Event(), Event(), Event()
        results: list[Any] = []

        def work() -> None:
            began.set()
            try:
                if not cancelled.is_set():
                    results.append(solver.solve(self.model.native, listener))
            except Exception as problem:
                results.append(problem)
            finally:
                ended.set()

        try:
            Thread(target=work, name="cpsat", daemon=True).start()
            while not (ended.wait(POLL_S) or enough() or self.call.out_of_time()):
                self.model.poll()
        finally:
            cancelled.set()
            # A request to stop is lost if it comes before the solver has started.
            while began.is_set() and not ended.is_set():
                solver.stop_search()
                ended.wait(POLL_S)
        if not results:
            return self.model.library.UNKNOWN
        if isinstance(results[0], Exception):
            raise errors.error(Struct("system_error", ("cpsat",)), str(results[0]))
        return results[0]

    def least(self, place: int, announce: Callable[[int], None]) -> Values | None:
        """A solution in which one of the sums is proved least."""
        found: list[Values] = []

        def hear(values: Values) -> None:
            found.append(values)
            announce(values[place])

        self.model.native.minimize(self.model.linear(self.sums[place]))
        proved = self.solve(hear, lambda: False)
        self.call.candidates += found
        return min(found, key=lambda values: values[place]) if proved and found else None

    def next(self) -> Values | None:
        """A solution that has not been given yet."""
        if self.call.out_of_time():
            return None
        while not (self.waiting or self.exhausted or self.call.timed_out):
            if self.seen:
                self.find_more()
            else:
                self.exhausted = self.solve(self.note, lambda: False) and not self.seen
        return self.waiting.popleft() if self.waiting else None

    def note(self, values: Values) -> None:
        if values not in self.seen:
            self.seen.add(values)
            self.waiting.append(values)

    def find_more(self) -> None:
        """Enumerates from the start, past what is known. Each run is longer, so little work is done twice.

        Variables that are not labelled make a solution repeat. If that is common, it is ruled out.
        """
        start = monotonic()
        met: dict[Values, None] = {}
        repeats, stop = 0, float("inf")

        def hear(values: Values) -> None:
            nonlocal repeats, stop
            repeats += values in met
            met[values] = None
            if not self.waiting and values not in self.seen:
                stop = start + max(GROWTH * (monotonic() - start), SHORTEST_RUN_S)
            self.note(values)

        def repetitive() -> bool:
            return repeats > TOLERATED_REPEATS + 10 * len(met)

        stopped = Event()

        def enough() -> bool:
            if repetitive() or monotonic() >= stop:
                stopped.set()
            return stopped.is_set()

        # A run that was asked to stop is never trusted to have been complete.
        self.exhausted = self.solve(hear, enough, True) and not (stopped.is_set() or self.call.timed_out)
        if repetitive():
            for values in met:
                self.model.require_any([1 - flag for flag in map(self.model.equal, self.sums, values)])
