"""Refutes a store by cases, where labeling would creep through long domains one value at a time.

`X + 3 =< Y or Y + 4 =< X`, with X and Y less than 2 apart, fails for each X in turn. Yet either case is a
cycle of inequalities, which propagation refutes at once.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.snapshot import Snapshot
from clp.solvers.fd.model.expansion import Rewriting
from clp.solvers.fd.model.logic import Reified
from clp.solvers.fd.model.model import number_of
from clp.solvers.fd.model.operations import Operation
from clp.solvers.fd.propagators.loading import load_model
from clp.solvers.fd.values import operation

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.model.constraint import Constraint

# The operators that are a choice between linear cases.
PIECEWISE = (operation.MIN, operation.MAX, operation.ABS, operation.SIGN)


class Spent(Exception):
    pass


def is_kept(constraint: Constraint) -> bool:
    return isinstance(constraint, Operation) and constraint.code not in PIECEWISE


class Cases:
    """It has credit for so many steps, each a constraint that is copied or a case that is tried."""

    def __init__(self, space: Space, credit: int) -> None:
        self.space, self.credit = space, credit

    def spend(self) -> None:
        self.space.heap.poll()
        self.credit -= 1
        if self.credit < 0:
            raise Spent

    def refutes(self, variables: list[Variable]) -> bool:
        """Whether the constraints on some variables are shown to have no solution. It changes nothing."""
        heap = self.space.heap
        trial = heap.begin_trial()
        try:
            snapshot = Snapshot(self.space, self.spend)
            snapshot.include(variable for variable in variables if variable.size > 1)
            rewriting = Rewriting(snapshot.model, is_kept, self.spend)
            rewriting.run()
            model = rewriting.model
            copies = load_model(self.space, model, {})
            numbers = [number_of(each.flag) for each in model.constraints if isinstance(each, Reified)]
            return copies is None or not self.has_case([copies[number] for number in numbers])
        except Spent:
            return False
        finally:
            heap.restore(trial)

    def has_case(self, flags: list[Variable]) -> bool:
        """Whether propagation lets some values of all the flags through."""
        space, heap = self.space, self.space.heap
        untried: list[tuple[int, int]] = []
        place, value = 0, 1
        while True:
            while place < len(flags) and flags[place].size == 1:
                place += 1
            if place == len(flags):
                return True
            self.spend()
            if value:
                untried.append((heap.begin_trial(), place))
            if flags[place].assign(value) and space.propagate():
                value = 1
            elif untried:
                trial, place = untried.pop()
                heap.restore(trial)
                value = 0
            else:
                return False
