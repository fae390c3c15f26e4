"""Linear constraints, which every back end takes whole."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.values import relation
from clp.solvers.fd.values.ranges import EVERYTHING, INF, SUP

if TYPE_CHECKING:
    from clp.solvers.fd.model.constraint import Builder, Renaming, Valuation, Variable
    from clp.solvers.fd.values.ranges import Ranges


class Linear(Constraint):
    """A weighted sum of variables plus a constant stands in a `relation` to zero."""

    def __init__(self, terms: dict[Any, int], constant: int, comparison: int) -> None:
        # The keys are the kernel's variables or a model's, and a compiled class cannot be generic.
        self.terms = terms
        self.constant = constant
        self.relation = comparison

    def __reduce__(self) -> tuple[type[Linear], tuple[object, ...]]:
        return Linear, (self.terms, self.constant, self.relation)

    def add(self, variable: Variable, coefficient: int) -> None:
        total = self.terms.get(variable, 0) + coefficient
        if total:
            self.terms[variable] = total
        else:
            self.terms.pop(variable, None)

    def negated(self) -> Linear:
        if self.relation == relation.AT_MOST:
            terms = {variable: -coefficient for variable, coefficient in self.terms.items()}
            return Linear(terms, 1 - self.constant, relation.AT_MOST)
        opposite = relation.DIFFERENT if self.relation == relation.EQUAL else relation.EQUAL
        return Linear(self.terms, self.constant, opposite)

    def holds(self, value: Valuation) -> bool:
        total = self.constant + sum([factor * value(variable) for variable, factor in self.terms.items()])
        return compares(total, self.relation)

    def decompose(self, build: Builder) -> list[Constraint]:
        return [self]

    def renamed(self, rename: Renaming) -> Linear:
        copy = Linear({}, self.constant, self.relation)
        for variable, coefficient in self.terms.items():
            copy.add(rename(variable), coefficient)
        return copy


def compares(total: int, comparison: int) -> bool:
    return total <= 0 if comparison == relation.AT_MOST else (total == 0) == (comparison == relation.EQUAL)


def solutions(linear: Linear) -> Ranges:
    """The values that satisfy a constraint on one variable without a factor, or on no variable."""
    if not linear.terms:
        return EVERYTHING if compares(linear.constant, linear.relation) else ()
    (sign,) = linear.terms.values()
    return unit_solutions(sign, linear.constant, linear.relation)


def unit_solutions(sign: int, constant: int, comparison: int) -> Ranges:
    """The x for which sign*x + constant stands in a `relation` to zero."""
    value = -constant if sign > 0 else constant
    if comparison == relation.EQUAL:
        return ((value, value),)
    if comparison == relation.DIFFERENT:
        return ((INF, value - 1), (value + 1, SUP))
    return ((INF, value),) if sign > 0 else ((value, SUP),)
