"""The goals that describe some variables: their domains, and the constraints not yet entailed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers.fd.posting.domains import variable_domain
from clp.solvers.fd.propagators.linear.general import simplified
from clp.solvers.fd.values import relation
from clp.solvers.fd.values.ranges import EVERYTHING
from clp.terms import Struct, Term, Var

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.propagator import Linear, Origin, Propagator
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable


def is_pending(propagator: Propagator) -> bool:
    return propagator.alive and not propagator.entailed()


def still_constrains(origin: Origin) -> bool:
    """A pending propagator does not count if it only gives a value to a flag that nothing else needs."""
    idle = set()
    for propagator in reversed(origin.propagators):
        if is_pending(propagator):
            idle.add(propagator)
            flag = propagator.truth()
            if flag is None or flag.size == 1 or flag.handle is not None:
                return True
            if any(other not in idle and is_pending(other) for other in flag.propagators()):
                return True
    return False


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
                self.add_statement(simplified(statement), propagator.truth())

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
        goal = self.comparison(linear)
        if flag is not None:
            goal = Struct("#<==>", (goal, self.mention(flag)))
        self.constraints[frozenset(linear.terms.items()), linear.constant, linear.relation, flag] = qualified(
            goal
        )

    def comparison(self, linear: Linear) -> Term:
        """The comparison with no negative coefficient, and its constant on the right."""
        left = [(factor, variable) for variable, factor in linear.terms.items() if factor > 0]
        right = [(-factor, variable) for variable, factor in linear.terms.items() if factor < 0]
        constant = -linear.constant
        turned = not left or (
            len(right) == 1 and linear.relation == relation.EQUAL and (len(left) > 1 or constant < 0)
        )
        if turned:
            left, right, constant = right, left, -constant
        if linear.relation != relation.AT_MOST:
            name = "#=" if linear.relation == relation.EQUAL else "#\\="
        elif right and constant == -1:
            name, constant = "#<", 0
        else:
            name = "#>=" if turned else "#=<"
        return Struct(name, (self.total(left, 0), self.total(right, constant)))

    def total(self, terms: list[tuple[int, Variable]], constant: int) -> Term:
        parts = [
            self.mention(x) if factor == 1 else Struct("*", (factor, self.mention(x))) for factor, x in terms
        ]
        if not parts:
            return constant
        whole: Term = parts[0]
        for part in parts[1:]:
            whole = Struct("+", (whole, part))
        return Struct("+" if constant > 0 else "-", (whole, abs(constant))) if constant else whole


def qualified(goal: Term) -> Term:
    return Struct(":", ("clpfd", goal))
