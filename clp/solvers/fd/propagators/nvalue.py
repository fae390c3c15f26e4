"""nvalue: how many different values some variables have."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own, own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.model.globals.nvalue import NValue
from clp.solvers.fd.values import cost, outcome, ranges

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.variable import Variable


def fewest_values(variables: list[Variable]) -> int:
    """How many values it takes to give each variable one between its bounds."""
    count = 0
    chosen = ranges.INF
    for high, low in sorted([(variable.high(), variable.low()) for variable in variables]):
        if count == 0 or low > chosen:
            count += 1
            chosen = high
    return count


class ValueCount(Propagator):
    """Bounds the count; and when it is at a bound, keeps variables to the values taken, or off them."""

    def __init__(self, count: Variable, variables: list[Variable]) -> None:
        self.count, self.variables = count, list(dict.fromkeys(variables))

    def cost(self) -> int:
        return cost.QUADRATIC

    def subscribe(self) -> None:
        self.count.on_bounds(self)
        for variable in self.variables:
            variable.on_change(self)

    def propagate(self) -> int:
        taken = {variable.low() for variable in self.variables if variable.size == 1}
        used = ranges.from_values(taken)
        unused = ranges.complement(used)
        # The variables that may bring a new value, with those values; and the ones that must.
        novel = {
            x: new for x in self.variables if x.size > 1 and (new := ranges.intersection(x.domain(), unused))
        }
        bound = [variable for variable, new in novel.items() if new == variable.domain()]
        on_offer = ranges.size(ranges.union([piece for new in novel.values() for piece in new]))
        least = max(len(taken) + fewest_values(bound), fewest_values(self.variables))
        if not self.count.keep_between(least, len(taken) + min(len(novel), on_offer)):
            return outcome.FAILED
        if not novel:
            return outcome.SUBSUMED
        if self.count.max == len(taken):
            return outcome.SUBSUMED if all(x.restrict(used) for x in novel) else outcome.FAILED
        if self.count.min == len(taken) + len(novel) and not all(x.restrict(unused) for x in novel):
            return outcome.FAILED
        return outcome.FIXPOINT


def post_nvalue(build: KernelBuilder, constraint: NValue) -> bool:
    return build.space.post(ValueCount(own(constraint.count), all_own(constraint.xs)), build.origin)
