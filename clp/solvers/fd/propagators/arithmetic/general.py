"""Posts an operator: picks the propagator that suits its variables."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Origin, Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.arithmetic.on_words import on_words
from clp.solvers.fd.values import operation, outcome


def post_operation(
    space: Space, code: int, x: Variable, y: Variable, z: Variable, origin: Origin | None
) -> bool:
    """Posts z = x OPERATOR y, and bounds z at once for the sake of the constraints posted next."""
    if code == operation.POWER and y.size == 1 and y.min == 2:
        code, y = operation.MULTIPLY, x
    propagator: Propagator | None = on_words(code, x, y, z)
    if propagator is None:
        from clp.solvers.fd.propagators.arithmetic.unbounded import Function

        function = Function(code, x, y, z)
        if not function.narrow():
            return False
        propagator = on_words(code, x, y, z) or function
    elif propagator.propagate() == outcome.FAILED:
        return False
    return space.post(propagator, origin)
