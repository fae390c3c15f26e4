"""The goals that describe some variables: their domains, and the constraints not yet entailed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers.fd.kernel.pending import flag_of, is_pending, still_constrains
from clp.solvers.fd.kernel.simplification import simplified
from clp.solvers.fd.model.writing import statement_term
from clp.solvers.fd.posting.domains import variable_domain
from clp.solvers.fd.values.ranges import EVERYTHING
from clp.terms import Struct, Term, Var

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.propagator import Origin, Propagator
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.model.linear import Linear


class Projection:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.heap = space.heap
        self.names: dict[Variable, Var] = {}
        self.reached: list[Variable] = []
        self.seen: set[Propagator | Origin] = set()
        self.constrained: set[Variable] = set()
        self.constraints: dict[object, Term] = {}

    def name(self, variable: Variable) -> Var:
        variable = variable.representative()
        if variable not in self.names:
            handle = variable.handle
            self.names[variable] = Var() if handle is None else Ref(self.heap.deref(handle.word))
            self.reached.append(variable)
        return self.names[variable]

    def mention(self, variable: Variable) -> Var:
        self.constrained.add(variable.representative())
        return self.name(variable)

    def goals(self, terms: list[Word]) -> list[Term]:
        for variable in map(self.space.find, terms):
            if variable is not None:
                self.name(variable)
        for variable in self.reached:
            for member in variable.group or [variable]:
                for propagator in member.propagators():
                    self.visit(propagator)
        domains: list[Term] = [
            qualified(Struct("in", (self.names[variable], variable_domain(self.space, variable))))
            for variable in self.reached
            if variable not in self.constrained or variable.domain() != EVERYTHING
        ]
        return domains + list(self.constraints.values())

    def visit(self, propagator: Propagator) -> None:
        source = propagator.origin or propagator
        if source in self.seen:
            return
        self.seen.add(source)
        if propagator.origin is not None:
            if still_constrains(propagator.origin):
                self.add_goal(propagator.origin.goal.word)
        elif is_pending(propagator):
            for statement in propagator.statements():
                self.add_statement(simplified(statement), flag_of(propagator))

    def add_goal(self, goal: Word) -> None:
        for variable in map(self.space.find, term_variables(self.heap, goal)):
            if variable is not None:
                self.mention(variable)
        self.constraints[goal] = (
            Ref(goal) if self.heap.functor_of(goal) == self.heap.colon else qualified(Ref(goal))
        )

    def add_statement(self, linear: Linear, flag: Variable | None) -> None:
        if flag is not None and flag.size == 1:
            linear, flag = linear if flag.min else linear.negated(), None
        if flag is None and len(linear.terms) < 2:
            return
        goal = statement_term(linear, flag, self.mention)
        self.constraints[frozenset(linear.terms.items()), linear.constant, linear.relation, flag] = qualified(
            goal
        )


def qualified(goal: Term) -> Term:
    return Struct(":", ("clpfd", goal))
