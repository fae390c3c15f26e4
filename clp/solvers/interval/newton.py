"""Interval Newton for several equations at once: Gauss-Seidel on the preconditioned Jacobian."""

from __future__ import annotations

from math import inf, isfinite
from typing import TYPE_CHECKING

from clp.solvers import order
from clp.solvers.interval.arithmetic import Interval, add, between, factor, multiply, negate, point, subtract

if TYPE_CHECKING:
    from clp.solvers.interval.network import Constraint, Network, Variable

# A step costs the cube of the number of equations.
MOST_EQUATIONS = 40
MOST_STEPS = 20

Row = tuple[Interval, dict["Variable", Interval]]
"""An expression's value at the centre, and its slopes."""


def contract(network: Network, constraints: list[Constraint]) -> bool:
    """Takes steps while they halve some interval. False if there is no solution."""
    for _ in range(MOST_STEPS):
        equations = [one for one in constraints if one.alive and one.relation == order.EQUAL]
        if not 2 <= len(equations) <= MOST_EQUATIONS:
            break
        widths = {variable: variable.interval.width() for one in equations for variable in one.variables}
        if not (step(network, equations) and network.propagate()):
            return False
        if not any(variable.interval.width() < width / 2 for variable, width in widths.items()):
            break
    return True


def combine_inequalities(network: Network, constraints: list[Constraint]) -> bool:
    """One step in which inequalities count as equations with a slack. As Lagrange multipliers would, it
    bounds an objective along a constraint on which it hardly changes."""
    live = [one for one in constraints if one.alive and one.relation != order.BELOW | order.ABOVE]
    if len(live) > MOST_EQUATIONS or all(one.relation == order.EQUAL for one in live):
        return True
    return step(network, sorted(live, key=lambda one: one.relation == order.EQUAL)) and network.propagate()


def step(network: Network, equations: list[Constraint]) -> bool:
    rows: list[Row] = []
    centres: dict[Variable, Interval] = {}
    for equation in equations:
        central = equation.linearise()
        slopes = {
            variable: leaf.slope for leaf, variable in zip(equation.leaves, equation.variables, strict=True)
        }
        if central is not None and all(isfinite(slope.width()) for slope in slopes.values()):
            low = -inf if equation.relation & order.BELOW else 0.0
            high = inf if equation.relation & order.ABOVE else 0.0
            rows.append((subtract(central, between(low, high)), slopes))
            centres.update((variable, point(variable.interval.centre())) for variable in slopes)
    for subject, weights in precondition(rows):
        rest = point(0.0)
        slopes = {}
        for place, weight in weights.items():
            central, row = rows[place]
            scale = point(weight)
            rest = add(rest, multiply(scale, central))
            for variable, slope in row.items():
                share = multiply(scale, slope)
                slopes[variable] = add(slopes[variable], share) if variable in slopes else share
        own = slopes.pop(subject)
        for variable, slope in slopes.items():
            rest = add(rest, multiply(slope, subtract(variable.interval, centres[variable])))
        offset = factor(negate(rest), own, subtract(subject.interval, centres[subject]))
        if offset.is_empty() or not network.narrow(subject, add(centres[subject], offset)):
            return False
    return True


def precondition(rows: list[Row]) -> list[tuple[Variable, dict[int, float]]]:
    """For as many variables as it can, weights for the rows that nearly cancel the others. They come from
    Gauss-Jordan elimination in floats, whose errors cost only sharpness: any weights are sound."""
    matrix = [{key: slope.centre() for key, slope in slopes.items() if not key.fixed} for _, slopes in rows]
    weights = [{place: 1.0} for place in range(len(rows))]
    subjects: dict[int, Variable] = {}
    for place, row in enumerate(matrix):
        subject = max(row, key=lambda key: abs(row[key]), default=None)
        if subject is None or not row[subject]:
            continue
        subjects[place] = subject
        for other, other_weights in zip(matrix, weights, strict=True):
            if other is not row and subject in other:
                ratio = other[subject] / row[subject]
                for key, value in row.items():
                    other[key] = other.get(key, 0.0) - ratio * value
                del other[subject]
                for source, value in weights[place].items():
                    other_weights[source] = other_weights.get(source, 0.0) - ratio * value
    return [
        (subject, weights[place])
        for place, subject in subjects.items()
        if all(isfinite(weight) for weight in weights[place].values())
    ]
