"""Sums, and their comparisons, as a decomposition writes them: `at_most(Sum(start, length), end)`."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import relation

if TYPE_CHECKING:
    from clp.solvers.fd.model.constraint import Builder, Renaming, Valuation, Variable
    from clp.solvers.fd.values.ranges import Bound

    Operand: TypeAlias = "Variable | Sum | int"

COMPARISONS = {
    "#=": (1, 0, relation.EQUAL),
    "#\\=": (1, 0, relation.DIFFERENT),
    "#=<": (1, 0, relation.AT_MOST),
    "#<": (1, 1, relation.AT_MOST),
    "#>=": (-1, 0, relation.AT_MOST),
    "#>": (-1, 1, relation.AT_MOST),
}
"""Each as a sign for the left side less the right, a constant to add, and how that compares with zero."""


class Sum:
    """A constant plus multiples of variables. `Sum(x, y, 3)` adds up variables, sums and integers."""

    def __init__(self, *operands: Operand) -> None:
        self.terms: dict[Variable, int] = {}
        self.constant = 0
        for operand in operands:
            self.include(operand, 1)

    def include(self, operand: Operand, factor: int) -> Sum:
        """Adds a multiple in place, which only the maker of a sum may do."""
        if isinstance(operand, int):
            self.constant += factor * operand
        elif isinstance(operand, Sum):
            self.constant += factor * operand.constant
            for variable, coefficient in operand.terms.items():
                self.include(variable, factor * coefficient)
        elif coefficient := self.terms.get(operand, 0) + factor:
            self.terms[operand] = coefficient
        else:
            self.terms.pop(operand, None)
        return self

    def __add__(self, other: Operand) -> Sum:
        return Sum(self, other)

    def __sub__(self, other: Operand) -> Sum:
        return Sum(self).include(other, -1)

    def __mul__(self, factor: int) -> Sum:
        return Sum().include(self, factor)

    def value(self, value: Valuation) -> int:
        return self.constant + sum(factor * value(variable) for variable, factor in self.terms.items())

    def bounds(self) -> tuple[Bound, Bound]:
        low = high = self.constant
        for variable, factor in self.terms.items():
            ends = factor * variable.low(), factor * variable.high()
            low, high = low + min(ends), high + max(ends)
        return low, high

    def renamed(self, rename: Renaming) -> Sum:
        copy = Sum(self.constant)
        for variable, coefficient in self.terms.items():
            copy.include(rename(variable), coefficient)
        return copy


def compare(left: Operand, name: str, right: Operand) -> Linear:
    sign, margin, comparison = COMPARISONS[name]
    difference = Sum().include(left, sign).include(right, -sign)
    return Linear(difference.terms, difference.constant + margin, comparison)


def equal(left: Operand, right: Operand) -> Linear:
    return compare(left, "#=", right)


def different(left: Operand, right: Operand) -> Linear:
    return compare(left, "#\\=", right)


def at_most(left: Operand, right: Operand) -> Linear:
    return compare(left, "#=<", right)


def below(left: Operand, right: Operand) -> Linear:
    return compare(left, "#<", right)


def impossible() -> Linear:
    return equal(0, 1)


def named(build: Builder, operand: Operand) -> Variable:
    """A variable that equals an operand."""
    total = Sum(operand)
    if not total.terms:
        return build.constant(total.constant)
    if total.constant == 0 and list(total.terms.values()) == [1]:
        return next(iter(total.terms))
    result = build.variable((total.bounds(),))
    build.impose(equal(total, result))
    return result
