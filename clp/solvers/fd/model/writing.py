"""Linear constraints as the goals that answers show."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from clp.solvers.fd.values import relation
from clp.terms import Struct, Term

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.solvers.fd.model.linear import Linear

AnyVariable = TypeVar("AnyVariable")


def statement_term(linear: Linear, flag: AnyVariable | None, name: Callable[[AnyVariable], Term]) -> Term:
    """The comparison with no negative coefficient and its constant on the right, reified if it has a flag."""
    left = [(factor, variable) for variable, factor in linear.terms.items() if factor > 0]
    right = [(-factor, variable) for variable, factor in linear.terms.items() if factor < 0]
    constant = -linear.constant
    turned = not left or (
        len(right) == 1 and linear.relation == relation.EQUAL and (len(left) > 1 or constant < 0)
    )
    if turned:
        left, right, constant = right, left, -constant
    if linear.relation != relation.AT_MOST:
        operator = "#=" if linear.relation == relation.EQUAL else "#\\="
    elif right and constant == -1:
        operator, constant = "#<", 0
    else:
        operator = "#>=" if turned else "#=<"
    goal = Struct(operator, (sum_term(left, 0, name), sum_term(right, constant, name)))
    return goal if flag is None else Struct("#<==>", (goal, name(flag)))


def sum_term(
    terms: list[tuple[int, AnyVariable]], constant: int, name: Callable[[AnyVariable], Term]
) -> Term:
    parts = [name(x) if factor == 1 else Struct("*", (factor, name(x))) for factor, x in terms]
    if not parts:
        return constant
    whole = parts[0]
    for part in parts[1:]:
        whole = Struct("+", (whole, part))
    return Struct("+" if constant > 0 else "-", (whole, abs(constant))) if constant else whole
