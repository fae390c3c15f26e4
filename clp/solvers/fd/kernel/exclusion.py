"""Constraints on two variables that the kernel can apply from data, with no call."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable


class Exclusion(Propagator):
    """A constraint on x and y that forbids some values of x - y.

    While both are packed it may set `has_patterns`. Then, when one is fixed, the kernel does not run it:
    it takes from the other's `bits` that one's pattern, shifted up by the fixed value plus its shift.
    """

    x: Variable
    y: Variable
    x_pattern: int
    x_shift: int
    y_pattern: int
    y_shift: int
