"""Shows by eliminating variables that some linear constraints have no solution.

Bounds propagation would take as many steps to refute x < y < x as the domains have values.
"""

from __future__ import annotations

from collections import defaultdict
from math import gcd
from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.simplification import simplified
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import relation
from clp.solvers.fd.values.ranges import INF, SUP

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.machine.heap import Heap
    from clp.solvers.fd.kernel.variable import Variable

Row = frozenset[tuple["Variable", int]]


class Inequalities:
    """Rows, each with a constant, whose sums are at most zero."""

    def __init__(self) -> None:
        self.constants: dict[Row, int] = {}
        self.rows_with: dict[Variable, dict[Row, int]] = defaultdict(dict)
        self.contradictory = False

    def add(self, terms: dict[Variable, int], constant: int) -> None:
        factor = gcd(*terms.values())
        if factor == 0:
            self.contradictory |= constant > 0
            return
        row = frozenset(
            (variable, coefficient // factor) for variable, coefficient in terms.items() if coefficient
        )
        constant = -(-constant // factor)
        self.constants[row] = max(constant, self.constants.get(row, constant))
        for variable, coefficient in row:
            self.rows_with[variable][row] = coefficient

    def add_linear(self, linear: Linear, kept: set[Variable]) -> None:
        """Adds a constraint, with the bound that weakens it in place of each variable not kept."""
        linear = simplified(linear)
        for sign in {relation.EQUAL: (1, -1), relation.AT_MOST: (1,)}.get(linear.relation, ()):
            terms, constant = {}, sign * linear.constant
            for variable, coefficient in linear.terms.items():
                coefficient *= sign
                bound = variable.low() if coefficient > 0 else variable.high()
                if variable in kept or bound is INF or bound is SUP:
                    terms[variable] = coefficient
                else:
                    constant += coefficient * bound
            self.add(terms, constant)

    def eliminate(self, variable: Variable, budget: int) -> int:
        """Returns the budget that is left. Rows that it cannot afford to combine are dropped."""
        rows = [
            (row, factor, self.constants.pop(row)) for row, factor in self.rows_with.pop(variable).items()
        ]
        for row, _, _ in rows:
            for other, _ in row:
                if other is not variable:
                    del self.rows_with[other][row]
        uppers = [entry for entry in rows if entry[1] > 0]
        lowers = [entry for entry in rows if entry[1] < 0]
        if len(uppers) * len(lowers) > budget:
            return budget
        for upper, a, upper_constant in uppers:
            for lower, b, lower_constant in lowers:
                terms = {other: -b * coefficient for other, coefficient in upper}
                for other, coefficient in lower:
                    terms[other] = terms.get(other, 0) + a * coefficient
                self.add(terms, a * lower_constant - b * upper_constant)
        return budget - len(uppers) * len(lowers)

    def difficulty(self, variable: Variable) -> tuple[int, int]:
        """Going first, a variable with unit coefficients loses nothing to rounding."""
        factors = self.rows_with[variable].values()
        return max(map(abs, factors), default=0), len(factors)


def contradictory(heap: Heap, constraints: Iterable[Linear], variables: set[Variable]) -> bool:
    """Whether elimination refutes the constraints and the variables' bounds. It may give up."""
    system = Inequalities()
    for linear in constraints:
        system.add_linear(linear, variables)
    budget = 1000 + 8 * len(system.constants)
    for variable in variables:
        if variable.low() is not INF:
            system.add({variable: -1}, variable.low())
        if variable.high() is not SUP:
            system.add({variable: 1}, -variable.high())
    for variable in sorted(system.rows_with, key=system.difficulty):
        if system.contradictory:
            break
        heap.poll()
        budget = system.eliminate(variable, budget)
    return system.contradictory


def contradictory_among(heap: Heap, moves: dict[Variable, int]) -> bool:
    """Whether the constraints on the variables that have moved again and again are contradictory."""
    restless = [variable for variable, count in moves.items() if count > 2]
    propagators = {propagator: None for variable in restless for propagator in variable.propagators()}
    constraints = [
        linear for propagator in propagators if propagator.alive for linear in propagator.consequences()
    ]
    return contradictory(heap, constraints, {variable.representative() for variable in restless})


def follows(heap: Heap, linear: Linear) -> bool:
    """Whether a constraint follows from those that have been posted on its variables alone."""
    variables = set(linear.terms)
    known = [
        consequence
        for variable in linear.terms
        for member in variable.group or [variable]
        for propagator in member.propagators()
        if propagator.alive
        for consequence in map(simplified, propagator.consequences())
        if consequence.terms.keys() <= variables
    ]
    if not known:
        return False
    opposite = linear.negated()
    if linear.relation == relation.DIFFERENT and any(same_sum(linear, other) for other in known):
        return True
    if linear.relation != relation.EQUAL:
        return contradictory(heap, [*known, opposite], variables)
    below = Linear(linear.terms, linear.constant + 1, relation.AT_MOST)
    above = Linear(linear.terms, linear.constant, relation.AT_MOST).negated()
    return all(contradictory(heap, [*known, side], variables) for side in (below, above))


def same_sum(first: Linear, second: Linear) -> bool:
    return first.relation == second.relation and any(
        second.constant == sign * first.constant
        and second.terms == {variable: sign * coefficient for variable, coefficient in first.terms.items()}
        for sign in (1, -1)
    )
