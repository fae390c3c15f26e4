"""Splitting, shaving and optimising: what is done by trying parts of intervals."""

from __future__ import annotations

from contextlib import contextmanager
from heapq import heappop, heappush
from itertools import count
from math import floor, inf, sqrt
from sys import float_info
from typing import TYPE_CHECKING

from clp.solvers import order
from clp.solvers.interval.arithmetic import Interval, above, below, between, point
from clp.solvers.interval.newton import combine_inequalities, contract

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.machine.heap import Heap
    from clp.solvers.interval.network import Network, Variable

# Where to look for a point that is no solution. They avoid round fractions, where solutions like to be.
FRACTIONS = (0.4913, 0.5531, 0.3877, 0.6619, 0.2543, 0.7817, 0.1049, 0.9127)
# With several equations a solution cannot always be ruled out at a point. Intervals wider than this are
# split regardless.
COARSE = 1e-3
# How many halves of a candidate solution are tried, in the hope of refuting it.
REFUTATION_BUDGET = 48


def relative_width(interval: Interval) -> float:
    """The width against the size of the bounds, or against 1 if they are smaller."""
    width = interval.width()
    return width if width == inf else width / max(1.0, -interval.low, interval.high)


def inner_point(interval: Interval, fraction: float) -> float | None:
    """A float strictly inside; on a logarithmic scale if the interval spans many magnitudes."""
    low, high = max(interval.low, -float_info.max), min(interval.high, float_info.max)
    if high <= 0:
        mirrored = inner_point(between(-high, -low), 1 - fraction) if low < 0 else None
        return None if mirrored is None else -mirrored
    if high - low <= 1e6 * max(1.0, low):
        number = low * (1 - fraction) + high * fraction
    elif low < 0:
        number = fraction - 0.5 if min(-low, high) > 1 else fraction if high > 1 else -fraction
    else:
        base = max(1.0, low)
        number = 2 * fraction * min(sqrt(base) * sqrt(high), 1e3 * base * base)
    return number if low < number < high else None


def sliver(number: float, precision: float) -> Interval:
    """Not a point: near a multiple root, luck in rounding refutes points with no refutable interval beside
    them, and each stretch between two would be an answer."""
    reach = precision / 2 * max(1.0, abs(number))
    return between(below(number - reach), above(number + reach))


def halves(variable: Variable, fraction: float = FRACTIONS[0]) -> list[Interval] | None:
    """Two intervals that cover a variable's; None if floats allow no more."""
    number = inner_point(variable.interval, fraction)
    if variable.integral and relative_width(variable.interval) < inf:
        cut = floor(variable.interval.centre() if number is None else number)
        if abs(cut) < 2**53:
            cut = min(cut, int(variable.interval.high) - 1)
            return [between(-inf, cut), between(cut + 1, inf)]
    return None if number is None else [between(-inf, number), between(number, inf)]


class Search:
    """Works on the variables and constraints that are linked to some targets."""

    def __init__(self, heap: Heap, network: Network, targets: list[Variable], precision: float) -> None:
        self.heap = heap
        self.network = network
        self.targets = targets
        self.precision = precision
        self.variables, self.constraints = network.component(targets)

    @contextmanager
    def trial(self) -> Iterator[None]:
        mark = self.heap.begin_trial()
        try:
            yield
        finally:
            self.heap.restore(mark)

    def restrict(self, variable: Variable, interval: Interval) -> bool:
        self.network.begin()
        return self.network.narrow(variable, interval) and self.network.propagate()

    def admits(self, variable: Variable, interval: Interval) -> bool:
        with self.trial():
            return self.restrict(variable, interval) and contract(self.network, self.constraints)

    def widest(self, variables: list[Variable], precision: float) -> list[Variable]:
        """Those that are still to be split, in the order to try them."""
        wide = [
            variable
            for variable in variables
            if not variable.fixed and (variable.integral or relative_width(variable.interval) > precision)
        ]
        return sorted(wide, key=lambda variable: (not variable.integral, -variable.interval.width()))

    def bisection(
        self, variables: list[Variable], precision: float
    ) -> tuple[Variable, list[Interval]] | None:
        for variable in self.widest(variables, precision):
            parts = halves(variable)
            if parts is not None:
                return variable, parts
        return None

    def separation(self) -> tuple[Variable, list[Interval]] | None:
        """A split that cuts through no solution, so that none is found twice."""
        for variable in self.widest(self.targets, self.precision):
            for fraction in FRACTIONS:
                parts = halves(variable, fraction)
                if parts is not None and (
                    variable.integral or not self.admits(variable, sliver(parts[0].high, self.precision))
                ):
                    return variable, parts
        unknowns = sum(not variable.fixed for variable in self.variables)
        equations = sum(one.alive and one.relation == order.EQUAL for one in self.constraints)
        coarse = max(COARSE, self.precision)
        if unknowns > equations or len(self.widest(self.variables, coarse)) < 2:
            return None
        return self.bisection(self.variables, coarse)

    def is_refuted(self) -> bool:
        """Whether a short search shows that there is no solution here."""
        boxes = [self.box()]
        for _ in range(REFUTATION_BUDGET):
            with self.trial():
                if self.enter(boxes.pop()):
                    split = self.bisection(self.variables, 0.0)
                    if split is None:
                        return False
                    boxes += self.divide(*split)
            if not boxes:
                return True
        return False

    def box(self) -> list[Interval]:
        return [variable.interval for variable in self.variables]

    def divide(self, variable: Variable, parts: list[Interval]) -> list[list[Interval]]:
        low, high = variable.interval.low, variable.interval.high
        pieces = [between(max(low, part.low), min(high, part.high)) for part in parts]
        return [
            [piece if other is variable else other.interval for other in self.variables] for piece in pieces
        ]

    def enter(self, box: list[Interval]) -> bool:
        network = self.network
        network.begin()
        inside = all(
            network.narrow(variable, interval) for variable, interval in zip(self.variables, box, strict=True)
        )
        return inside and network.propagate() and contract(network, self.constraints)

    def shaved(self, variable: Variable) -> Interval:
        """A variable's interval without the slices at its ends that propagation refutes."""
        return between(self.shaved_end(variable, 1), -self.shaved_end(variable, -1))

    def shaved_end(self, variable: Variable, sign: int) -> float:
        """The lower bound of the variable times the sign."""
        low, high = sorted((sign * variable.interval.low, sign * variable.interval.high))
        reach = high
        for _ in range(200):
            gap = between(low, reach)
            cut = inner_point(gap, 0.5)
            if cut is None or relative_width(gap) <= self.precision:
                break
            if self.admits(variable, between(*sorted((sign * low, sign * cut)))):
                reach = cut
            else:
                # Less is left to refute now, so a slice that was too thick may go after all.
                low, reach = cut, min(high, reach + (reach - cut) / 2)
        return low

    def least(self, objective: Variable, sign: int) -> Interval | None:
        """Encloses the least value of the objective times the sign, by best-first branch and bound.
        None if there is no solution."""
        others = [variable for variable in self.variables if variable is not objective]
        upper = inf
        serial = count()
        queue = [(-inf, next(serial), self.box())]
        while queue:
            lower, _, box = heappop(queue)
            if lower > upper:
                break
            if upper < inf and relative_width(between(lower, upper)) <= self.precision:
                return between(lower, upper)
            with self.trial():
                if not (self.enter(box) and self.restrict(objective, signed(between(-inf, upper), sign))):
                    continue
                if not combine_inequalities(self.network, self.constraints):
                    continue
                here = signed(objective.interval, sign)
                upper = min(upper, self.probe(objective, sign, others))
                split = self.bisection(others, self.precision * 1e-6)
                if split is not None:
                    for part in self.divide(*split):
                        heappush(queue, (here.low, next(serial), part))
                elif not queue or here.low <= queue[0][0]:
                    return between(min(here.low, upper), min(here.high, upper))
                else:
                    heappush(queue, (here.low, next(serial), self.box()))
        return None if upper == inf else between(-above(-upper), upper)

    def probe(self, objective: Variable, sign: int, others: list[Variable]) -> float:
        """An upper bound on the objective at some solution here, or infinity."""
        with self.trial():
            for variable in others:
                if not variable.fixed and (variable.integral or relative_width(variable.interval) > 1e-14):
                    centre = variable.interval.centre()
                    if not self.restrict(variable, point(floor(centre) if variable.integral else centre)):
                        return inf
            return signed(objective.interval, sign).high


def signed(interval: Interval, sign: int) -> Interval:
    return interval if sign > 0 else between(-interval.high, -interval.low)
