"""The store of the two equational solvers: the problems that wait, and who watches them.

Unification searches and walks terms of any depth, so it is written in Prolog, in library(strategies).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Ref, Word
from clp.machine.query import Query
from clp.machine.walks import term_variables
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.solvers.store import Store
from clp.terms import Term

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

OPPOSITES = {"=~=": "\\=~=", "\\=~=": "=~=", "=^=": "\\=^=", "\\=^=": "=^="}


def in_library(heap: Heap, name: str, arguments: list[Word]) -> Word:
    return heap.make_pair(heap.colon, heap.atom("strategies"), heap.make_compound(name, arguments))


class Unknown(SolverVariable):
    def __init__(self, solver: Solver) -> None:
        super().__init__(solver)
        self.problems: list[Suspension] = []
        """Each is a constraint that is told again when one of its variables is unified."""
        self.watchers: list[Suspension] = []


class Equations(Solver):
    """Terms modulo the declared associative and commutative symbols."""

    name = "equational"
    constraints = (("=~=", 2), ("\\=~=", 2))

    def tell(self, constraint: Word) -> bool:
        self.heap.wake(in_library(self.heap, "tell_equation", [constraint]))
        return True

    def ask(self, constraint: Word) -> Verdict:
        heap = self.heap
        with Query(self.store.engine.machine) as query:
            known = heap.make_list(self.pending(term_variables(heap, constraint)))
            verdict = heap.make_variable()
            query.start(in_library(heap, "equation_verdict", [constraint, known, verdict]))
            return Verdict(heap.name(heap.deref(verdict))) if query.next() else Verdict.UNKNOWN

    def negate(self, constraint: Word) -> Word:
        return in_library(self.heap, OPPOSITES[self.heap.name(constraint)], self.heap.args(constraint))

    def watch(self, constraint: Word, goal: Suspension) -> None:
        for unknown in self.unknowns(constraint):
            self.heap.on_backtrack(unknown.watchers.pop, born=unknown.born)
            unknown.watchers.append(goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, Unknown)
        for problem in variable.problems:
            problem.wake()
        return True

    def project(self, variables: list[Word]) -> list[Term]:
        return [Ref(goal) for goal in self.pending(variables)]

    def suspend(self, constraint: Word) -> None:
        heap = self.heap
        problem = Suspension(heap, in_library(heap, heap.name(constraint), heap.args(constraint)))
        for unknown in self.unknowns(constraint):
            heap.on_backtrack(unknown.problems.pop, born=unknown.born)
            unknown.problems.append(problem)
            for goal in unknown.watchers:
                goal.wake()

    def pending(self, variables: list[Word]) -> list[Word]:
        """The constraints that wait on these variables, each once."""
        owned = [each for each in map(self.variable_of, variables) if isinstance(each, Unknown)]
        problems = dict.fromkeys(problem for unknown in owned for problem in unknown.problems)
        return [problem.goal.word for problem in problems if problem.waiting]

    def unknowns(self, term: Word) -> list[Unknown]:
        """This solver's attribute of each variable of a term, made where there is none."""
        found = []
        for variable in term_variables(self.heap, term):
            unknown = self.variable_of(variable)
            if not isinstance(unknown, Unknown):
                unknown = Unknown(self)
                unknown.attach(variable)
            found.append(unknown)
        return found


class LambdaTerms(Equations):
    """Simply typed lambda terms modulo alpha, beta and eta conversion."""

    name = "lambda"
    constraints = (("=^=", 2), ("\\=^=", 2))


@builtin("$suspend_equation(:term)")
def suspend_equation(engine: Engine, goal: Word) -> None:
    solver, constraint = engine.part(Store).owner(goal)
    assert isinstance(solver, Equations)
    solver.suspend(constraint)
