"""The caller's side: the back end whose searches run on workers."""

from __future__ import annotations

import pickle
from typing import TYPE_CHECKING

from clp.parallel.problem import Problem, from_text
from clp.parallel.subproblems import Result, Subproblem, Task, split
from clp.solvers.fd.model.requests import Ending, Progress, Report, Request, Solutions, Status, completed
from clp.solvers.fd.search.rows import distinct
from clp.solvers.fd.values.ranges import INF, SUP, Bound
from clp.terms.errors import PrologError

if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterator

    from clp.parallel.workers import Workers

# With a few tasks queued for each worker, none waits for the caller.
TASKS_PER_WORKER = 3
PATIENCE = 256
# The first slices are this much shorter than the longest, and so are those given out while workers idle.
SHORTEST_SLICE = 0.02
# Later ones are this fraction of the time that each worker has spent so far.
SLICE_GROWTH = 0.25


class Distributed:
    """Its workers keep the problem posted from one request to the next. It ignores hints."""

    def __init__(self, problem: Problem, workers: Workers, poll: Callable[[], object]) -> None:
        self.problem, self.workers, self.poll = problem, workers, poll
        self.is_conclusive = problem.is_closed
        self.parcel = pickle.dumps(problem.parcel)
        self.is_trusted = problem.is_whole
        """Whether the workers' solutions are taken to be real ones, as far as bounds go."""
        self.outstanding = 0

    def close(self) -> None:
        self.workers.close()

    def may_wait(self, request: Request) -> bool:
        self.poll()
        return not request.is_overdue()

    def is_ready(self) -> bool:
        """Whether the workers are there, and done with what an earlier request has left."""
        if self.outstanding and self.workers.take() is not None:
            self.outstanding -= 1
        return not self.outstanding and self.workers.open(self.parcel)

    def solve(self, request: Request) -> Generator[Report, None, None]:
        while not self.is_ready():
            if not self.may_wait(request):
                yield Ending(Status.STOPPED)
                return
        has_solutions, floor = False, INF
        while floor <= request.ceiling and floor is not SUP:
            tree = Tree(self, request, floor)
            for report in tree.reports():
                has_solutions = has_solutions or isinstance(report, Solutions)
                yield report
            if self.outstanding:
                yield Ending(Status.STOPPED)
                return
            floor = tree.ceiling() + 1
            if request.objective is not None:
                yield Progress(floor)
        yield completed(request, has_solutions)


class Tree:
    """One walk of the search tree, above a floor. Tasks go out only as solutions are asked for."""

    def __init__(self, owner: Distributed, request: Request, floor: Bound) -> None:
        self.owner, self.request, self.workers = owner, request, owner.workers
        self.assumptions = [(x.number, members) for x, members in request.assumptions]
        if request.objective is not None:
            self.assumptions.append((request.objective.number, ((floor, SUP),)))
        self.shared_ceiling: Bound = SUP
        """The lowest that any worker has used. Above it the search is not complete."""
        self.seconds = 0.0

    def ceiling(self) -> Bound:
        return min(self.request.ceiling, self.shared_ceiling)

    def submit(self, subproblem: Subproblem) -> None:
        owner, workers, objective = self.owner, self.workers, self.request.objective
        if objective is not None and objective.low() > self.ceiling():
            return
        seconds = SHORTEST_SLICE * workers.longest_slice
        if owner.outstanding >= workers.size or workers.size == 1:
            seconds = min(max(SLICE_GROWTH * self.seconds / workers.size, seconds), workers.longest_slice)
        number = None if objective is None else objective.number
        workers.submit(
            Task(subproblem, seconds, PATIENCE, self.assumptions, number, self.ceiling(), owner.is_trusted)
        )
        owner.outstanding += 1

    def reports(self) -> Iterator[Report]:
        owner, problem = self.owner, self.owner.problem
        seen: set[tuple[bytes, tuple[int, ...]]] = set()
        self.submit([])
        while owner.outstanding and owner.may_wait(self.request):
            result = self.workers.take()
            if result is None:
                continue
            self.receive(result)
            yield Progress(nodes=result.nodes, failures=result.failures)
            # Binding a row runs its goals, which then succeed as often as they should.
            rows = (
                distinct(result.rows, len(problem.parcel.shown), seen) if problem.has_goals else result.rows
            )
            if rows[0]:
                yield Solutions(rows)
            if result.error is not None:
                raise PrologError(from_text(result.error))
            if result.best is not None and result.best <= self.request.ceiling:
                owner.is_trusted = False

    def receive(self, result: Result) -> None:
        self.owner.outstanding -= 1
        self.seconds += result.seconds
        self.shared_ceiling = min(self.shared_ceiling, result.ceiling)
        if result.remainder and result.error is None:
            for part in split(
                result.remainder, TASKS_PER_WORKER * self.workers.size - self.owner.outstanding
            ):
                self.submit(part)
