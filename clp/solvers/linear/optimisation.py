"""The least and greatest values of a sum, over the reals or with some unknowns integer."""

from __future__ import annotations

from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from clp.solvers import order
from clp.solvers.linear.exact import Exact, quotient
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.linear.equations import Variable
    from clp.solvers.linear.nonlinear import Sum
    from clp.solvers.linear.session import Session
    from clp.solvers.linear.system import System

FIRST_DEPTH = 64


class Extreme(NamedTuple):
    value: Exact
    attained: bool
    """False if a strict inequality keeps the sum from the value."""


@contextmanager
def trial(session: Session, manner: int) -> Iterator[None]:
    """A change that is taken back at the end, starting from a feasible point."""
    mark = session.heap.begin_trial()
    try:
        session.begin(manner)
        session.system.settle()
        yield
    finally:
        session.heap.restore(mark)


def extreme(system: System, terms: dict[Variable, Exact], constant: Exact, direction: int) -> Extreme | None:
    """The infimum (direction -1) or supremum (1) of a sum under the linear constraints, or None if it has
    none. It runs in a trial, and leaves the simplex at the optimum."""
    expansion = system.equations.expand(terms, constant)
    if any(variable.column is None for variable in expansion.terms):
        return None
    simplex = system.simplex
    objective = simplex.add_column({}, system.columns(expansion.terms))
    if not simplex.push(objective, direction, None):
        return None
    value = quotient(objective.value, expansion.denominator) + expansion.constant
    return Extreme(value, simplex.is_attained(objective, direction))


def current_value(system: System, terms: dict[Variable, Exact], constant: Exact) -> Exact:
    """A sum at the simplex's point, with zero for the parameters that nothing limits."""
    expansion = system.equations.expand(terms, constant)
    total = sum(
        coefficient * variable.column.value
        for variable, coefficient in expansion.terms.items()
        if variable.column is not None
    )
    return quotient(total, expansion.denominator) + expansion.constant


def vertex(system: System, sums: list[Sum]) -> list[Exact]:
    """The sums at a vertex that is as good as the optimum just found."""
    linked = system.component([variable for terms, _ in sums for variable in terms])
    system.simplex.reach_vertex([variable.column for variable in linked if variable.column is not None])
    return [current_value(system, terms, constant) for terms, constant in sums]


def confirm(session: Session, objective: Sum, best: Extreme | None) -> None:
    """Where non-linear constraints wait, the linear optimum is the true one only if a solution reaches it.
    Raises an error unless one is found."""
    system = session.system
    if not session.reader.nonlinear.created:
        return
    waiting = {
        delayed: None
        for variable in system.component([variable for variable in objective[0] if variable.value is None])
        for delayed in variable.delayed or ()
        if delayed.waiting and delayed.result is not None
    }
    if not waiting:
        return
    operands = [
        operand for delayed in sorted(waiting, key=lambda d: d.number) for operand in delayed.operands
    ]
    with trial(session, session.reader.style):
        holds = best is not None and session.compare(
            dict(objective[0]), objective[1] - best.value, order.EQUAL
        )
        for operand in operands:
            holds = (
                holds and system.assign(operand, current_value(system, {operand: 1}, 0)) and system.settle()
            )
    if not holds:
        raise errors.instantiation_error(
            "the optimum depends on non-linear constraints that are still waiting"
        )


class BranchAndBound:
    """The infimum of a sum where some others are integers. It runs in a trial.

    The search is depth first, to a depth that doubles until nothing is cut off, so that an unbounded
    branch cannot hide the solutions in the others.
    """

    def __init__(self, session: Session, integers: list[Sum], objective: Sum) -> None:
        self.session = session
        self.system = session.system
        self.integers = integers
        self.objective = objective
        self.best: Exact = None
        self.point: list[Exact] = []
        self.step = self.granularity()

    def granularity(self) -> Exact:
        """1 if the objective is a whole combination of the integers, which rounds its bounds; else 0."""
        whole = {next(iter(terms)) for terms, rest in self.integers if [*terms.values(), rest] == [1, 0]}
        terms, constant = self.objective
        numbers = [*terms.values(), constant]
        return int(whole.issuperset(terms) and all(number.denominator == 1 for number in numbers))

    def solve(self) -> bool:
        """False if there is no integer solution, or no lower limit."""
        root = extreme(self.system, *self.objective, -1)
        if root is None:
            confirm(self.session, self.objective, None)
            return False
        depth = FIRST_DEPTH + len(self.integers)
        while not self.search(depth):
            depth *= 2
        return self.best is not None

    def search(self, depth: int) -> bool:
        """Whether the whole tree was within this depth."""
        heap = self.session.heap
        complete = True
        # Each level has the mark that undoes its current branch, and the branches that it has left.
        whole_problem: tuple[Sum, int] = (({}, 0), order.EQUAL)
        levels = [(heap.begin_trial(), [whole_problem])]
        while levels:
            heap.poll()
            mark, branches = levels.pop()
            heap.restore(mark)
            if not branches:
                continue
            (terms, constant), relation = branches.pop()
            levels.append((heap.begin_trial(), branches))
            self.system.begin()
            if self.session.compare(dict(terms), constant, relation):
                deeper = self.explore()
                if deeper and len(levels) >= depth:
                    complete = False
                elif deeper:
                    levels.append((heap.begin_trial(), deeper))
        return complete

    def explore(self) -> list[tuple[Sum, int]]:
        """Solves the relaxation here, and gives the branches that are still needed, the best last."""
        system = self.system
        with trial(self.session, self.session.reader.style):
            bound = extreme(system, *self.objective, -1)
            assert bound is not None
            if self.best is not None and (bound.value >= self.best or bound.value > self.best - self.step):
                return []
            point = vertex(system, self.integers)
            fractions = [abs(value - (2 * value + 1) // 2) for value in point]
            if any(fractions):
                index = fractions.index(max(fractions))
                return self.split(index, point[index])
            if all(
                self.session.compare(dict(terms), constant - value, order.EQUAL)
                for (terms, constant), value in zip(self.integers, point, strict=True)
            ):
                # Non-linear constraints that these values woke may have raised the optimum.
                reached = extreme(system, *self.objective, -1)
                assert reached is not None
                confirm(self.session, self.objective, reached)
                if self.best is None or reached.value < self.best:
                    self.best = reached.value
                    self.point = point
                if reached.value == bound.value:
                    return []
        # The vertex is whole, but a strict inequality or a disequation excludes it.
        for index, (terms, constant) in enumerate(self.integers):
            if system.equations.expand(terms, constant).terms:
                return self.split(index, point[index])
        return []

    def split(self, index: int, value: Exact) -> list[tuple[Sum, int]]:
        terms, constant = self.integers[index]
        floor = int(value // 1)
        above = ((terms, constant - floor - 1), order.ABOVE | order.EQUAL)
        if floor == value:
            below = ((terms, constant - floor + 1), order.BELOW | order.EQUAL)
            return [below, above, ((terms, constant - floor), order.EQUAL)]
        below = ((terms, constant - floor), order.BELOW | order.EQUAL)
        return [below, above] if 2 * (value - floor) > 1 else [above, below]
