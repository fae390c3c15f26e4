"""The documented import, for propagators outside this package."""

from clp.solvers.fd.values.cost import CONSTANT, LINEAR, QUADRATIC, SLOW

__all__ = ["CONSTANT", "LINEAR", "QUADRATIC", "SLOW"]
