"""The caller's side. A plan whose searches run on workers, behind the interface that labeling/2 uses."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING, Any

from clp.machine.heap import Word
from clp.parallel.problem import Problem, from_text
from clp.parallel.subproblems import Report, Subproblem, Task, split
from clp.solvers.fd.search.plans import Plan
from clp.solvers.fd.search.rows import Packed, Replay, distinct
from clp.solvers.fd.values.ranges import INF, SUP, Bound
from clp.terms.errors import PrologError
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.parallel.workers import Workers
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable

# With a few tasks queued for each worker, none waits for the caller.
TASKS_PER_WORKER = 3
PATIENCE = 256
# The first slices are this much shorter than the longest, and so are those given out while workers idle.
SHORTEST_SLICE = 0.02
# Later ones are this fraction of the time that each worker has spent so far.
SLICE_GROWTH = 0.25


class ParallelPlan(Plan):
    problem: Problem

    def __init__(self, space: Space, options: Word, variables: Word, workers: Workers) -> None:
        super().__init__(space, options, variables)
        self.workers = workers
        self.costs: list[Variable] = []
        self.trusted = True
        """Whether the workers' solutions are taken to be real ones, as far as bounds go."""

    def search(self) -> Any:
        return ParallelSearch(self)


class ParallelSearch(Opaque):
    """One walk of the search tree. Tasks go out only as solutions are asked for, so few pile up."""

    def __init__(self, plan: ParallelPlan) -> None:
        self.plan = plan
        self.workers = plan.workers
        self.limited = self.timed_out = False
        self.objective: Variable | None = None
        self.ceiling: Bound = SUP
        self.shared_ceiling: Bound = SUP
        """The lowest that any worker has used. Above it the search is not complete."""
        self.outstanding = 0
        self.seconds = 0.0
        self.last: Report | None = None
        self.seen: set[tuple[bytes, tuple[int, ...]]] = set()

    def start(self, box: Word) -> bool:
        plan, heap = self.plan, self.plan.space.heap
        while not self.workers.open(plan.problem.text):
            if not self.may_wait():
                return False
        self.submit([])
        admits = self.admits if self.objective is not None or plan.deadline else None
        replay = Replay(plan.space, plan.variables, self.more_rows, admits, not plan.problem.is_closed)
        return replay.resume(heap.box(replay), heap.nil)

    def in_time(self) -> bool:
        self.timed_out = bool(self.plan.deadline) and monotonic() > self.plan.deadline
        return not self.timed_out

    def may_wait(self) -> bool:
        self.plan.space.heap.poll()
        return self.in_time()

    def admits(self) -> bool:
        return self.in_time() and (self.objective is None or self.objective.keep_between(INF, self.ceiling))

    def submit(self, subproblem: Subproblem) -> None:
        plan, workers = self.plan, self.workers
        ceiling = min(self.ceiling, self.shared_ceiling)
        if self.objective is not None and self.objective.low() > ceiling:
            return
        seconds = SHORTEST_SLICE * workers.longest_slice
        if self.outstanding >= workers.size or workers.size == 1:
            seconds = min(max(SLICE_GROWTH * self.seconds / workers.size, seconds), workers.longest_slice)
        bounds = [(finite(cost.low()), finite(cost.high())) for cost in plan.costs]
        tightens = plan.trusted and plan.problem.is_whole
        workers.submit(
            Task(subproblem, seconds, PATIENCE, bounds, self.position(), finite(ceiling), tightens)
        )
        self.outstanding += 1

    def position(self) -> int | None:
        """Which of the costs the objective is. One that is fixed may be any with its value."""
        objective = self.objective
        if objective is None:
            return None
        return next(
            position
            for position, cost in enumerate(self.plan.costs)
            if cost.representative() is objective.representative()
            or (cost.size == 1 and cost.domain() == objective.domain())
        )

    def more_rows(self) -> Packed | None:
        """Called with the store as the search found it, once the rows before have all been tried."""
        if self.last is not None:
            if self.last.error is not None:
                raise PrologError(from_text(self.last.error))
            if self.last.best is not None and self.last.best <= self.ceiling:
                self.plan.trusted = False
            self.last = None
        while self.outstanding and not self.timed_out and self.may_wait():
            report = self.last = self.workers.take()
            if report is not None:
                self.receive(report)
                if not self.plan.problem.has_goals:
                    return report.rows
                # Binding a row runs its goals, which then succeed as often as they should.
                return distinct(report.rows, len(self.plan.variables), self.seen)
        self.ceiling = min(self.ceiling, self.shared_ceiling)
        return None

    def receive(self, report: Report) -> None:
        self.outstanding -= 1
        self.seconds += report.seconds
        self.plan.space.nodes += report.nodes
        self.plan.space.failures += report.failures
        if report.ceiling is not None:
            self.shared_ceiling = min(self.shared_ceiling, report.ceiling)
        if report.remainder and report.error is None:
            for part in split(report.remainder, TASKS_PER_WORKER * self.workers.size - self.outstanding):
                self.submit(part)


def finite(bound: Bound) -> int | None:
    return None if bound is INF or bound is SUP else int(bound)
