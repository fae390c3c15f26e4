"""Partial operators under reification, where a comparison is false if one of its sides has no value.

Each is applied to a stand-in that is always legal, and equals the real operand whenever that is.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.propagator import Linear
from clp.solvers.fd.propagators.arithmetic.on_words import post_operation
from clp.solvers.fd.propagators.linear.general import post_linear, reified_membership
from clp.solvers.fd.propagators.logic import Connective
from clp.solvers.fd.values import operation, ranges, relation
from clp.solvers.fd.values.ranges import INF, SUP, Ranges

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions

NONZERO = ((INF, -1), (1, SUP))
EITHER = 0b1110


def membership(reader: Expressions, variable: Variable, members: Ranges) -> Variable:
    flag = reader.flag()
    reader.space.post(reified_membership(flag, variable, members), reader.origin())
    return flag


def post_guarded(
    reader: Expressions, code: int, x: Variable, y: Variable, z: Variable, guards: list[Variable]
) -> bool:
    """Posts z = x OPERATOR y for where that is defined, and adds the flags that say if it is."""
    space, origin = reader.space, reader.origin()
    holds = True
    if operation.QUOTIENT <= code <= operation.EXACT and y.contains(0):
        guards.append(membership(reader, y, NONZERO))
        divisor = reader.internal()
        holds = divisor.restrict(ranges.intersection(ranges.union((*y.domain(), (1, 1))), NONZERO))
        holds = holds and post_linear(
            space, Linear({y: 1, guards[-1]: -1, divisor: -1}, 1, relation.EQUAL), origin
        )
        y = divisor
    elif code == operation.POWER and y.low() < 0:
        natural, unit = membership(reader, y, ((0, SUP),)), membership(reader, x, ((-1, -1), (1, 1)))
        guards.append(reader.flag())
        space.post(Connective(EITHER, natural, unit, guards[-1]), origin)
        exponent = reader.internal()
        holds = post_operation(space, operation.MULTIPLY, y, guards[-1], exponent, origin)
        y = exponent
    elif code in (operation.MSB, operation.LSB, operation.POPCOUNT):
        least = 0 if code == operation.POPCOUNT else 1
        guards.append(membership(reader, x, ((least, SUP),)))
        operand = reader.internal()
        holds = post_operation(space, operation.MAX, x, space.internal(least, least), operand, origin)
        x = operand
    if code == operation.EXACT:
        remainder = reader.internal()
        holds = holds and post_operation(space, operation.REM, x, y, remainder, origin)
        guards.append(membership(reader, remainder, ((0, 0),)))
        code = operation.QUOTIENT
    return holds and post_operation(space, code, x, y, z, origin)
