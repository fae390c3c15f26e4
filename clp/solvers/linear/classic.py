"""What library(classic_clpr) is built on."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import kind
from clp.solvers.linear.functions import FUNCTIONS

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word

OPERATORS = frozenset([("+", 2), ("-", 2), ("+", 1), ("-", 1), *FUNCTIONS])


@builtin("$arithmetic(+term)")
def is_arithmetic(heap: Heap, term: Word) -> bool:
    """Whether a term is made of variables, numbers and the operators of constraints."""
    pending = [term]
    seen = set()
    while pending:
        part = pending.pop()
        if heap.kind(part) & (kind.VARIABLE | kind.NUMBER) or part in seen:
            continue
        if not heap.is_compound(part) or (heap.name(part), heap.arity(part)) not in OPERATORS:
            return False
        seen.add(part)
        pending += heap.args(part)
    return True


@builtin("$reading_classic")
def is_reading_classic(engine: Engine) -> bool:
    """Whether the module being read has itself imported the library."""
    return any(module.name == "classic_clpr" for module in engine.source_module.imports.values())
