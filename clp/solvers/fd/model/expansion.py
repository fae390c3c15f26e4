"""Decomposes the constraints that a back end does not take whole, until it takes all."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Builder, Constraint
from clp.solvers.fd.model.linear import Linear, solutions, unit_solutions
from clp.solvers.fd.model.logic import Member, Reified
from clp.solvers.fd.model.model import Model
from clp.solvers.fd.model.operations import Operation
from clp.solvers.fd.model.sums import Sum, impossible
from clp.solvers.fd.values import operation, ranges

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.solvers.fd.model.constraint import Variable
    from clp.solvers.fd.values.ranges import Ranges
    from clp.terms import Term

FLAG: Ranges = ((0, 1),)


def is_basic(constraint: Constraint) -> bool:
    """Whether it is one of the kinds in which all decompositions end, and which every back end must take."""
    if isinstance(constraint, Operation):
        return constraint.code == operation.MULTIPLY
    return isinstance(
        constraint.constraint if isinstance(constraint, Reified) else constraint, Linear | Member
    )


def without_constants(linear: Linear) -> Linear:
    terms = {x: factor for x, factor in linear.terms.items() if x.low() != x.high()}
    known = sum(factor * x.low() for x, factor in linear.terms.items() if x not in terms)
    return Linear(terms, linear.constant + known, linear.relation)


class Expansion(Builder):
    """A copy of a model that gains variables. A subclass says in `take` what it does with a constraint."""

    def __init__(self, source: Model, poll: Callable[[], object]) -> None:
        self.source, self.poll = source, poll
        self.model = Model()
        self.model.variables, self.model.constants = list(source.variables), dict(source.constants)
        self.goal: Term | None = None
        """That of the constraint being expanded."""
        self.flags: dict[object, Variable] = {}

    def take(self, constraint: Constraint) -> bool:
        """Takes a constraint whole, or gives False to have it decomposed. It must take the basic ones."""
        raise NotImplementedError

    def run(self) -> None:
        for constraint, self.goal in zip(self.source.constraints, self.source.goals, strict=True):  # noqa: B020
            self.impose(constraint)

    def variable(self, domain: Ranges) -> Variable:
        if not domain:
            self.impose(impossible())
        return self.model.variable(domain or FLAG)

    def impose(self, constraint: Constraint) -> None:
        self.poll()
        if not self.take(constraint):
            for part in constraint.require(self):
                self.impose(part)

    def truth(self, constraint: Constraint) -> Variable:
        """One that the domains decide is a constant, and like comparisons share their flag."""
        key: object = constraint
        if isinstance(constraint, Linear):
            linear = constraint = without_constants(constraint)
            key = frozenset(linear.terms.items()), linear.constant, linear.relation
            if list(linear.terms.values()) in ([1], [-1]):
                constraint = Member(next(iter(linear.terms)), solutions(linear))
            else:
                total = Sum(linear.constant)
                total.terms = linear.terms
                if (verdict := decided((total.bounds(),), allowed_totals(linear))) is not None:
                    return self.constant(verdict)
        if isinstance(constraint, Member):
            x = constraint.x
            if (verdict := decided(x.domain(), constraint.members)) is not None:
                return self.constant(verdict)
            if x.domain() == FLAG and ranges.contains(constraint.members, 1):
                return x
            key = x, ranges.intersection(x.domain(), constraint.members)
        if key not in self.flags:
            self.flags[key] = self.variable(FLAG)
            self.impose(Reified(self.flags[key], constraint))
        return self.flags[key]


def allowed_totals(linear: Linear) -> Ranges:
    return unit_solutions(1, 0, linear.relation)


def decided(possible: Ranges, allowed: Ranges) -> int | None:
    common = ranges.intersection(possible, allowed)
    return 0 if not common else 1 if common == possible else None


class Rewriting(Expansion):
    def __init__(
        self, source: Model, keeps: Callable[[Constraint], bool], poll: Callable[[], object]
    ) -> None:
        super().__init__(source, poll)
        self.keeps = keeps

    def take(self, constraint: Constraint) -> bool:
        if not (is_basic(constraint) or self.keeps(constraint)):
            return False
        self.model.add(constraint, self.goal)
        return True


def expanded(model: Model, keeps: Callable[[Constraint], bool], poll: Callable[[], object]) -> Model:
    """A model with the same solutions on the old variables, whose constraints are all basic or kept."""
    rewriting = Rewriting(model, keeps, poll)
    rewriting.run()
    return rewriting.model
