"""Which constraints the domains do not yet entail."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.variable import Variable

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.propagator import Origin, Propagator


def flag_of(propagator: Propagator) -> Variable | None:
    flag = propagator.truth()
    return flag if isinstance(flag, Variable) else None


def is_pending(propagator: Propagator) -> bool:
    return propagator.alive and not propagator.entailed()


def still_constrains(origin: Origin) -> bool:
    """A pending propagator does not count if it only gives a value to a flag that nothing else needs."""
    idle = set()
    for propagator in reversed(origin.propagators):
        if is_pending(propagator):
            idle.add(propagator)
            flag = flag_of(propagator)
            if flag is None or flag.size == 1 or flag.handle is not None:
                return True
            if any(other not in idle and is_pending(other) for other in flag.propagators()):
                return True
    return False
