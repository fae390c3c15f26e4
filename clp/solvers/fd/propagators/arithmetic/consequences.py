"""The linear constraints that follow from an operator, given the bounds of its variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import operation, relation

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable


def total(comparison: int, *terms: tuple[int, Variable], constant: int = 0) -> Linear:
    linear = Linear({}, constant, comparison)
    for coefficient, variable in terms:
        linear.add(variable, coefficient)
    return linear


def as_linear(code: int, x: Variable, y: Variable, z: Variable) -> Linear | None:
    """The equation that an operation has become, if it has."""
    if code == operation.MULTIPLY and (x.size == 1 or y.size == 1):
        factor, other = (x, y) if x.size == 1 else (y, x)
        return total(relation.EQUAL, (factor.low(), other), (-1, z))
    if code == operation.EXACT and y.size == 1 and y.low() != 0:
        return total(relation.EQUAL, (y.low(), z), (-1, x))
    if code in (operation.MIN, operation.MAX) and (x is y or x.high() <= y.low() or y.high() <= x.low()):
        takes_x = (x.high() <= y.low()) == (code == operation.MIN)
        return total(relation.EQUAL, (1, x if takes_x else y), (-1, z))
    return None


def linear_consequences(code: int, x: Variable, y: Variable, z: Variable) -> list[Linear]:
    equation = as_linear(code, x, y, z)
    if equation is not None:
        return [equation]
    if code in (operation.MIN, operation.MAX):
        sign = 1 if code == operation.MAX else -1
        return [total(relation.AT_MOST, (sign, operand), (-sign, z)) for operand in (x, y)]
    if code == operation.ABS or (code == operation.MULTIPLY and x is y):
        return [total(relation.AT_MOST, (sign, x), (-1, z)) for sign in (1, -1)]
    if x.low() < 0 or y.low() < 0:
        return []
    if code == operation.MULTIPLY:
        return [total(relation.AT_MOST, (b.low(), a), (-1, z)) for a, b in ((x, y), (y, x))]
    if code in (operation.QUOTIENT, operation.DIV):
        return [total(relation.AT_MOST, (max(y.low(), 1), z), (-1, x))]
    if code in (operation.MOD, operation.REM):
        return [
            total(relation.AT_MOST, (1, z), (-1, x)),
            total(relation.AT_MOST, (1, z), (-1, y), constant=1),
        ]
    return []
