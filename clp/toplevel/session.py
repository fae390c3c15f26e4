"""The toplevel."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


def interact(engine: Engine, banner: str | None) -> int:
    """Answers queries until the input ends, and gives the exit status."""
    raise NotImplementedError
