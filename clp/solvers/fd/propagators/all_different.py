"""all_different: the value of a fixed variable is removed from the others."""

from __future__ import annotations

from clp.machine import processor
from clp.solvers.fd.kernel.propagator import Origin, Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.values import cost, outcome, ranges

ALL = 0xFFFFFFFFFFFFFFFF
ONE = 1


class Apart(Propagator):
    """x differs from the rest of a list in which it stands once: its share of all_different."""

    def __init__(self, x: Variable, variables: list[Variable]) -> None:
        self.x, self.variables = x, variables

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_fixed(self)

    def propagate(self) -> int:
        x = self.x
        if x.size > 1:
            return outcome.STABLE
        if x.wide:
            rest = ranges.complement(x.domain())
            for other in self.variables:
                if other is not x and not other.restrict(rest):
                    return outcome.FAILED
            return outcome.STABLE
        value = x.min
        for start in range(0, len(self.variables), 64):
            holders = self.holders(value, start)
            while holders:
                other = self.variables[start + processor.lowest_bit(holders)]
                holders &= holders - 1
                if other is not x and not other.remove(value):
                    return outcome.FAILED
        return outcome.STABLE

    def holders(self, value: int, start: int) -> int:
        """A bit for each of the 64 variables from `start` that may have a value.

        A branch on each would be mispredicted half the time.
        """
        bits = 0
        for place in range(min(len(self.variables) - start, 64)):
            other = self.variables[start + place]
            bits |= ((other.bits >> ((value - other.base) & 63) | ONE - other.packed) & ONE) << place
        return bits

    def entailed(self) -> bool:
        if self.x.size > 1:
            for other in self.variables:
                if other.size > 1 and other is not self.x:
                    return False
        return True

    def aliased(self) -> bool:
        group = self.x.group
        return len([other for other in self.variables if other.group is group]) == 1


class Sweep(Propagator):
    """Removes several values at once from fewer than 64 variables, with values among the 64 from `base`."""

    def __init__(self, space: Space, variables: list[Variable], base: int) -> None:
        self.heap = space.heap
        self.variables, self.base = variables, base
        self.open = self.heap.allocate_state(1)
        """The slot with a bit for each variable whose value has not been removed from the others."""
        space.lease(self.open, variables)
        self.heap.state[self.open] = (ONE << len(variables)) - 1
        self.places = self.values = 0
        """A bit for each variable that the next run is for, and for each of their values."""

    def propagate(self) -> int:
        others = self.heap.state[self.open] & ~self.places
        self.heap.set_state(self.open, others)
        holders = 0
        while others:
            place = processor.lowest_bit(others)
            others &= others - 1
            variable = self.variables[place]
            held = variable.bits << (variable.base - self.base) if variable.packed else ALL
            holders |= (ONE if held & self.values else 0) << place
        while holders:
            variable = self.variables[processor.lowest_bit(holders)]
            holders &= holders - 1
            if not variable.packed:
                if not self.remove_each(variable):
                    return outcome.FAILED
            elif not variable.keep_bits(variable.bits & ~(self.values >> (variable.base - self.base))):
                return outcome.FAILED
        return outcome.STABLE

    def remove_each(self, variable: Variable) -> bool:
        values = self.values
        while values:
            if not variable.remove(self.base + processor.lowest_bit(values)):
                return False
            values &= values - 1
        return True


class PooledApart(Apart):
    """It leaves the work to a Sweep, which waits for more values unless a failure must be traced to x."""

    def join(self, space: Space, sweep: Sweep, place: int) -> PooledApart:
        self.home, self.sweep, self.place = space, sweep, place
        return self

    def propagate(self) -> int:
        if self.x.size > 1:
            return outcome.STABLE
        sweep = self.sweep
        value = ONE << (self.x.min - sweep.base)
        if not sweep.queued:
            sweep.places, sweep.values = ONE << self.place, value
            if not self.home.batching:
                return sweep.propagate()
            self.home.schedule(sweep)
        elif sweep.values & value and not sweep.places >> self.place & 1:
            return outcome.FAILED
        sweep.places |= ONE << self.place
        sweep.values |= value
        return outcome.STABLE


def sweep_for(space: Space, variables: list[Variable]) -> Sweep | None:
    if not 0 < len(variables) < 64:
        return None
    base, last = ranges.LIMIT, -ranges.LIMIT
    for variable in variables:
        if variable.wide:
            return None
        base = min(base, variable.base if variable.packed else variable.min)
        last = max(last, variable.max)
    if last - base >= 64:
        return None
    sweep = Sweep(space, variables, base)
    sweep.enlist(space, None, space.heap.epoch)
    return sweep


def post_all_different(space: Space, variables: list[Variable], origin: Origin) -> bool:
    if len(set(variables)) < len(variables):
        return False
    sweep = sweep_for(space, variables)
    for place in range(len(variables)):
        if sweep is None:
            space.post(Apart(variables[place], variables), origin)
        else:
            apart = PooledApart(variables[place], variables)
            space.post(apart.join(space, sweep, place), origin)
    return True
