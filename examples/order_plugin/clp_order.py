"""Alphabetical order on atoms: `X before Y` is strict, and `X upto Y` allows the two to be the same."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from clp.machine.heap import Ref, Word
from clp.machine.memory import Handle
from clp.machine.transfer import put
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.solvers.store import Store
from clp.terms import Struct, Term, errors


class Edge(NamedTuple):
    low: Word
    high: Word
    strict: bool

    def opposite(self) -> Edge:
        return Edge(self.high, self.low, not self.strict)

    def as_term(self) -> Term:
        return Struct(
            ":", ("order", Struct("before" if self.strict else "upto", (Ref(self.low), Ref(self.high))))
        )


class Order(Solver):
    name = "order"
    constraints = (("before", 2), ("upto", 2))
    operators = ((700, "xfx", "before"), (700, "xfx", "upto"))

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.told: list[Handle] = []
        self.watchers: list[Suspension] = []

    def tell(self, constraint: Word) -> bool:
        edge = self.edge(constraint)
        self.claim(edge.low)
        self.claim(edge.high)
        if not self.follows(edge):
            self.heap.on_backtrack(self.told.pop)
            self.told.append(self.heap.hold(constraint))
        return self.check([edge])

    def ask(self, constraint: Word) -> Verdict:
        edge = self.edge(constraint)
        if self.follows(edge):
            return Verdict.ENTAILED
        return Verdict.REFUTED if self.follows(edge.opposite()) else Verdict.UNKNOWN

    def negate(self, constraint: Word) -> Word:
        return put(self.heap, self.edge(constraint).opposite().as_term())

    def watch(self, constraint: Word, goal: Suspension) -> None:
        self.heap.on_backtrack(self.watchers.pop)
        self.watchers.append(goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        self.claim(term)
        return self.check(self.edges())

    def project(self, variables: list[Word]) -> list[Term]:
        # The store asks again with any further variables that these goals mention.
        return [
            edge.as_term()
            for edge in self.edges()
            if edge.low != edge.high and {edge.low, edge.high} & {*variables}
        ]

    def claim(self, term: Word) -> None:
        """Has `bound` called when a term, if it is a variable, is unified."""
        if self.heap.is_variable(term) and self.variable_of(term) is None:
            SolverVariable(self).attach(term)

    def edge(self, constraint: Word) -> Edge:
        low, high = self.heap.args(constraint)
        for side in (low, high):
            if not (self.heap.is_variable(side) or self.heap.is_atom(side)):
                raise errors.type_error("atom", Ref(side))
        return Edge(low, high, self.heap.name(constraint) == "before")

    def edges(self) -> list[Edge]:
        return list(dict.fromkeys(self.edge(handle.word) for handle in self.told))

    def follows(self, goal: Edge) -> bool:
        """Whether a path leads from one side to the other, with a strict step if the goal needs one."""
        edges = self.edges()
        atoms = sorted(
            {side for edge in (*edges, goal) for side in edge[:2] if self.heap.is_atom(side)},
            key=self.heap.name,
        )
        edges += [Edge(low, high, True) for low, high in pairwise(atoms)]
        reached, pending = set(), [(goal.low, False)]
        while pending:
            place, strict = step = pending.pop()
            if step not in reached:
                reached.add(step)
                pending += [(edge.high, strict or edge.strict) for edge in edges if edge.low == place]
        return (goal.high, True) in reached or (goal.high, goal.strict) in reached

    def check(self, changed: list[Edge]) -> bool:
        """Fails on a cycle with a strict step, unifies the ends of any other, and wakes those who watch."""
        if any(self.follows(edge.opposite()) for edge in changed):
            return False
        for goal in self.watchers:
            goal.wake()
        equal = [edge for edge in changed if self.follows(Edge(edge.high, edge.low, False))]
        return all(self.heap.unify(edge.low, edge.high) for edge in equal)
