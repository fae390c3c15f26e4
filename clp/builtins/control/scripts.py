"""The entry point of library(main), which must know the module that calls it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.transfer import put
from clp.terms import Struct

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


@builtin("main")
def main(engine: Engine) -> bool:
    """Calls the program's main/1 with the arguments of the command line."""
    goal = Struct(":", (engine.caller().name, Struct("main", (engine.flags["argv"],))))
    return engine.solve(put(engine.heap, goal))
