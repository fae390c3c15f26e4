"""A worker's search of one subproblem, which stops after a while and tells what remains."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Word
from clp.parallel.subproblems import Branch, Subproblem, Task
from clp.solvers.fd.search.plans import Descent, Plan
from clp.solvers.fd.search.rows import Rows, resized
from clp.solvers.fd.values.ranges import Bound, Ranges, intersection
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable


class Ambiguous(BaseException):
    """A suspended goal has succeeded twice, so domains no longer say which part of the tree is meant."""


class Slice(Opaque):
    def __init__(self, plan: Plan, variables: list[Variable], task: Task) -> None:
        """`variables` are those of the model."""
        self.plan, self.variables, self.task = plan, variables, task
        self.space = plan.space
        self.rows = Rows(plan.variables)
        self.descent = None if task.objective is None else Descent(plan, variables[task.objective], 0)
        self.search = plan.own_search(self.descent)
        self.search.ceiling = task.ceiling
        if self.descent is not None:
            self.descent.search = self.search
        self.search.limited = True
        self.search.patience = task.patience
        self.search.postpone = self.postpone
        self.best: int | None = None
        self.began = monotonic()
        self.deadline = 0.0
        self.levels_reopened = 0
        self.patience_at_solution: int | None = None
        self.postponed: list[Branch] = []
        """The newest first. The domains of each are filled in when the one before it is known."""
        self.domains: list[Ranges] = []
        self.sizes: list[int] = []
        self.nodes_at_stop = 0

    def enter(self) -> bool:
        assumed = self.task.assumptions
        return (
            all(self.variables[number].restrict(members) for number, members in assumed)
            and self.space.propagate()
        )

    def reopen(self, level: int) -> bool:
        """Brings the domains to what they were at a choice point. False if there are no more."""
        if level < self.levels_reopened:
            raise Ambiguous
        self.levels_reopened += 1
        if level == len(self.task.subproblem):
            return False
        variables, domains = self.plan.variables, self.task.subproblem[level].domains
        return (
            all(variables[at].restrict(domain) for at, domain in domains.items()) and self.space.propagate()
        )

    def postpone(self, positions: int, value: Word) -> bool:
        """Once time is up, notes each choice point as the search backtracks through it."""
        variables = self.plan.variables
        if not self.postponed:
            now = monotonic()
            # Reopening a deep stack must not be all that the time is spent on.
            self.deadline = self.deadline or now + max(self.task.seconds, now - self.began)
            if now < self.deadline:
                self.search.patience = self.task.patience
                self.patience_at_solution = None
                return False
            self.domains = [variable.domain() for variable in variables]
            self.sizes = [0 if variable.wide else variable.size for variable in variables]
            self.nodes_at_stop = self.space.nodes
        elif self.space.nodes != self.nodes_at_stop:
            raise Ambiguous
        else:
            for position in resized(variables, self.sizes):
                self.postponed[-1].domains[position] = self.domains[position]
                self.domains[position] = variables[position].domain()
        self.postponed.append(self.branch_at(positions, self.space.heap.constant(value)))
        return True

    def branch_at(self, positions: int, value: Bound) -> Branch:
        position = self.search.position_of(positions)
        domain = self.domains[position]
        allowed = self.search.second_branch(self.plan.variables[position], value)
        return Branch({position: domain}, position, intersection(domain, allowed), positions, value)

    def remainder(self) -> Subproblem:
        """Call it when the search has backtracked all the way."""
        if self.postponed:
            for position, variable in enumerate(self.plan.variables):
                if self.domains[position] != variable.domain():
                    self.postponed[-1].domains.setdefault(position, self.domains[position])
        return self.postponed[::-1]

    def note_solution(self) -> None:
        # Two solutions with no second branch between them come from a goal's choice point.
        if self.postponed or self.patience_at_solution == self.search.patience:
            raise Ambiguous
        self.patience_at_solution = self.search.patience
        self.rows.add()
        if self.descent is not None and self.task.tightens and self.descent.objective.size == 1:
            self.descent.improve()
            self.best = int(self.descent.best)


@builtin("$slice_enter(+term, -term, -term)")
def enter(heap: Heap, box: Word) -> tuple[Word, Word] | None:
    made: Slice = heap.unbox(box)
    return (heap.box(made.search), heap.box(made.rows)) if made.enter() else None


@builtin("$slice_reopen(+term, +integer)")
def reopen(heap: Heap, box: Word, level: int) -> bool:
    return bool(heap.unbox(box).reopen(level))


@builtin("$slice_branch(+term, +term, +integer)")
def branch(heap: Heap, box: Word, search: Word, level: int) -> bool:
    """Makes a choice point of the subproblem anew, and has the search backtrack into it."""
    made: Slice = heap.unbox(box)
    *_, positions, value = made.task.subproblem[level]
    heap.push_retry(search, heap.make_small(positions), heap.make_constant(value))
    return made.search.go_on(search, positions, False)


@builtin("$slice_solution(+term)")
def solution(heap: Heap, box: Word) -> None:
    heap.unbox(box).note_solution()
