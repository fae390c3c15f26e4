"""The documented import, for propagators outside this package."""

from clp.solvers.fd.kernel.propagator import Propagator

__all__ = ["Propagator"]
