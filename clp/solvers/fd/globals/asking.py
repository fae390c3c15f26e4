"""Ask and watch for the global constraints that cannot be reified."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.machine.query import Query
from clp.solvers.fd.solver import FiniteDomains
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.solvers.store import Store
from clp.terms import Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


class GlobalConstraints(Solver):
    """It has no variables of its own: what its constraints post belongs to the finite domains."""

    name = "clpfd"
    constraints = ()

    def in_library(self, goal: Word) -> Word:
        return self.heap.make_pair(self.heap.colon, self.attribute, goal)

    def tell(self, constraint: Word) -> bool:
        self.heap.wake(self.in_library(constraint))
        return True

    def ask(self, constraint: Word) -> Verdict:
        heap = self.heap
        with Query(self.store.engine.machine) as query:
            verdict = heap.make_variable()
            query.start(self.in_library(heap.make_compound("global_verdict", [constraint, verdict])))
            return Verdict(heap.name(heap.deref(verdict))) if query.next() else Verdict.REFUTED

    def negate(self, constraint: Word) -> Word:
        raise errors.domain_error("negatable_constraint", Ref(constraint))

    def watch(self, constraint: Word, goal: Suspension) -> None:
        self.store.solver(FiniteDomains).watch(constraint, goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        return True

    def project(self, variables: list[Word]) -> list[Term]:
        return []


@builtin("$fd_global_constraints(+list)")
def declare(engine: Engine, indicators: list[Word]) -> None:
    heap, store = engine.heap, engine.part(Store)
    for name, arity in map(heap.args, indicators):
        procedure = engine.machine.procedure(engine.source_module, heap.make_functor(name, heap.small(arity)))
        store.adopted[procedure] = store.solver(GlobalConstraints)
