"""Notices when the predicates on which incremental tables rest have changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.program.clauses import Clause


class Watch:
    def __init__(self, engine: Engine) -> None:
        self.generation = 0
        self.clauses: list[list[Clause]] = []


@builtin("$incremental_data_changed")
def incremental_data_changed(engine: Engine) -> bool:
    """Since the last call, a predicate that is dynamic `as incremental` has gained or lost a clause."""
    machine, watch = engine.machine, engine.part(Watch)
    if machine.generation == watch.generation:
        return False
    watch.generation = machine.generation
    earlier = watch.clauses
    watch.clauses = [each.store().living() for each in machine.procedures if "incremental" in each.properties]
    return watch.clauses != earlier
