"""Linear constraints in terms of the variables that are still open."""

from __future__ import annotations

from math import gcd

from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import relation


def simplified(linear: Linear) -> Linear:
    """The same constraint without fixed variables, aliases or a common factor."""
    result = Linear({}, linear.constant, linear.relation)
    for variable, coefficient in linear.terms.items():
        if variable.size == 1:
            result.constant += coefficient * variable.low()
        else:
            result.add(variable.representative(), coefficient)
    factor = 0
    for coefficient in result.terms.values():
        if coefficient == 1 or coefficient == -1:
            return result
        factor = gcd(factor, coefficient)
    if factor <= 1:
        return result
    if linear.relation != relation.AT_MOST and result.constant % factor:
        return Linear({}, 1, linear.relation)
    terms = {variable: coefficient // factor for variable, coefficient in result.terms.items()}
    return Linear(terms, -(-result.constant // factor), linear.relation)
