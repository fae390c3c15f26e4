"""The documented import, for propagators outside this package."""

from clp.solvers.fd.values.ranges import INF, SUP

__all__ = ["INF", "SUP"]
