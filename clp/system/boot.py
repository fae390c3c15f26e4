"""Puts an engine together."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from typing import Protocol

from clp.builtins import TOPICS
from clp.builtins.engine import Engine
from clp.builtins.environment.flags import set_defaults
from clp.builtins.io.stream_table import Streams
from clp.machine.program.procedures import Procedure
from clp.solvers.store import Store
from clp.system.library import FOLDERS, STDLIB
from clp.system.loader import Loader
from clp.system.unsupported import refuse_predicate
from clp.terms import Struct
from clp.terms.errors import PrologError

SYSTEM_BUILTINS = (
    "clp.solvers.store",
    "clp.system.consult",
    "clp.system.exit_status",
    "clp.system.expansion",
)
SYSTEM_FILES = ("control", "terms", "database", "loading")


class Gate(Protocol):
    def admit(self, python_module: str, procedure: Procedure) -> None: ...


def new_engine(*gates: Callable[[Engine], Gate]) -> Engine:
    """Each gate becomes a part of the engine, and sees its builtins as they are registered."""
    engine = Engine()
    machine = engine.machine
    set_defaults(engine)
    engine.gates += [engine.part(gate).admit for gate in gates]
    engine.libraries += FOLDERS
    for python_module in (*[f"clp.builtins.{topic}" for topic in TOPICS], *SYSTEM_BUILTINS):
        engine.use_builtins(python_module, machine.system)
    loader = engine.part(Loader)
    for name in SYSTEM_FILES:
        loader.load_file(os.path.join(STDLIB, "system", name + ".pl"), machine.system)
    machine.autoload = loader.autoload
    machine.on_unknown = lambda procedure: _on_unknown(engine, procedure)
    machine.describe_attributes = lambda variables: engine.part(Store).attribute_goals(variables)
    return engine


def dismantle(engine: Engine) -> None:
    """Closes an engine's files and breaks its reference cycles, so that its memory is freed at once."""
    machine, streams = engine.machine, engine.part(Streams)
    for stream in list(streams.open):
        with suppress(PrologError):
            streams.close(stream)
    for procedure in machine.procedures:
        procedure.foreign = procedure.clauses = None
    for module in machine.modules.values():
        module.procedures.clear()
        module.imports.clear()
        module.autoloaded.clear()
    machine.autoload = machine.on_unknown = machine.describe_attributes = None
    if not machine.queries:
        machine.heap.discard()
    engine.gates.clear()
    engine.forget_parts()


def _on_unknown(engine: Engine, procedure: Procedure) -> None:
    action = procedure.module.flag("unknown")
    culprit = engine.machine.indicator(procedure)
    if action == "error":
        refuse_predicate(procedure.name)
        raise PrologError(Struct("error", (Struct("existence_error", ("procedure", culprit)), culprit)))
    if action == "warning":
        engine.report("warning", Struct("unknown_procedure", (culprit,)))
