# C header only
"""A cast that compiled code makes without checking the class; see casts.pxd."""

from __future__ import annotations

from clp.solvers.fd.kernel.exclusion import Exclusion
from clp.solvers.fd.kernel.propagator import Propagator


def as_exclusion(propagator: Propagator) -> Exclusion:
    assert isinstance(propagator, Exclusion)
    return propagator
