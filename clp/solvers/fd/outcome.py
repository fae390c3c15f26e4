"""The documented import, for propagators outside this package."""

from clp.solvers.fd.values.outcome import FAILED, FIXPOINT, STABLE, SUBSUMED

__all__ = ["FAILED", "FIXPOINT", "STABLE", "SUBSUMED"]
