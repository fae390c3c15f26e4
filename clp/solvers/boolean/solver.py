"""Booleans behind the interface that all solvers share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref, Word
from clp.solvers.boolean import logic
from clp.solvers.boolean.network import Network, Variable
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.terms import Term, errors

if TYPE_CHECKING:
    from clp.solvers.store import Store


class Booleans(Solver):
    name = "clpb"
    constraints = (("sat", 1),)

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.network = Network(self)
        self.diagrams = self.network.diagrams
        if Solver in type(self).__bases__:
            # The methods below, without Python frames, unless a subclass may have its own.
            self.tell = self.network.tell  # type: ignore[method-assign]
            self.bound = self.network.bound  # type: ignore[method-assign, assignment]

    def tell(self, constraint: Word) -> bool:
        return self.network.tell(constraint)

    def ask(self, constraint: Word) -> Verdict:
        return self.decide(self.heap.arg(constraint, 0))

    def decide(self, expression: Word) -> Verdict:
        """Complete: the answer is unknown only if the Boolean constraints leave it open."""
        network, diagrams = self.network, self.diagrams
        function = network.read(expression)
        store = network.conjoin(logic.TRUE, network.clusters(diagrams.support(function)))
        both = diagrams.apply(logic.AND, store, function)
        if both == store:
            return Verdict.ENTAILED
        return Verdict.UNKNOWN if network.is_satisfiable(both) else Verdict.REFUTED

    def negate(self, constraint: Word) -> Word:
        heap, network = self.heap, self.network
        expression = heap.arg(constraint, 0)
        function = network.read(expression)
        if not network.constant_levels().isdisjoint(self.diagrams.support(function)):
            reason = "that it fails for some value of its constants is not a Boolean constraint"
            raise errors.domain_error("negatable_constraint", Ref(constraint), reason)
        opposite = heap.make_compound("sat", [heap.make_compound("~", [expression])])
        return heap.make_pair(heap.colon, self.attribute, opposite)

    def watch(self, constraint: Word, goal: Suspension) -> None:
        network = self.network
        function = network.read(self.heap.arg(constraint, 0))
        network.adopt_fresh()
        for cluster in network.clusters(self.diagrams.support(function)):
            network.watch(cluster, goal)

    def watch_variable(self, variable: SolverVariable, goal: Suspension) -> None:
        assert isinstance(variable, Variable)
        self.network.watch(variable, goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, Variable)
        return self.network.bound(variable, term)

    def project(self, variables: list[Word]) -> list[Term]:
        from clp.solvers.boolean.projection import project

        return project(self.store, self.network, variables)
