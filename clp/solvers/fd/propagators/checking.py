"""For a constraint whose decomposition may leave hidden variables open once its own are fixed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.values import cost, outcome

if TYPE_CHECKING:
    from clp.solvers.fd.model.constraint import Constraint


class Check(Propagator):
    """Tests a constraint by its meaning once its variables are fixed, unless its parts have settled it."""

    def __init__(self, constraint: Constraint) -> None:
        self.constraint = constraint
        self.variables = all_own(constraint.variables())

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for variable in self.variables:
            variable.on_fixed(self)

    def propagate(self) -> int:
        if any(variable.size > 1 for variable in reversed(self.variables)):
            return outcome.STABLE
        assert self.origin is not None
        is_settled = all(not part.alive or part.entailed() for part in self.origin.propagators)
        if is_settled or self.constraint.holds(lambda variable: int(variable.low())):
            return outcome.SUBSUMED
        return outcome.FAILED

    def entailed(self) -> bool:
        """The parts say when the constraint is."""
        return True


def post_checked(build: KernelBuilder, constraint: Constraint) -> bool:
    return build.post_all(constraint.require(build)) and build.space.post(Check(constraint), build.origin)
