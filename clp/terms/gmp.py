"""GMP, which ends the process if it is refused memory. So its callers first check that there is enough."""

from __future__ import annotations

import mmap
import sys
from typing import Any

from clp.terms import errors

# An operation on fewer bits than this needs less than SPARE_BYTES, which each collection checks.
MANY_BITS = 1 << 22
SPARE_BYTES = 1 << 24
# GMP's products, quotients and conversions to digits take less than this many times their numbers' size.
SCRATCH_FACTOR = 10


def gmp(bits: int = 0) -> Any:
    """The module gmpy2, for an operation whose operands or result have this many bits in all."""
    import gmpy2

    reserve(bits)
    return gmpy2


def reserve(bits: int) -> None:
    if bits >= MANY_BITS and not has_room(SCRATCH_FACTOR * (bits >> 3) + SPARE_BYTES):
        raise out_of_memory()


def has_room(size: int) -> bool:
    """Whether the system would give this many bytes. None is touched, so asking costs little."""
    try:
        if sys.platform == "win32":
            mmap.mmap(-1, size).close()
        else:
            mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE).close()
    except (OSError, OverflowError):
        return False
    return True


def out_of_memory() -> errors.PrologError:
    return errors.resource_error("memory", "too little is left for arithmetic on long numbers")
