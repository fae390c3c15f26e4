"""Runs goals so that they leave no mark: no output, no change to files, and the database put back."""

from __future__ import annotations

import os
from contextlib import contextmanager
from io import BytesIO
from typing import TYPE_CHECKING

from clp.builtins.database.global_variables import Globals
from clp.builtins.database.recorded import Entries
from clp.builtins.io.input_streams import Input
from clp.builtins.io.output_streams import Output
from clp.builtins.io.stream_table import Streams
from clp.machine.execution.calls import make_clause
from clp.machine.program.procedures import Foreign
from clp.machine.query import Query
from clp.machine.storage import records
from clp.system.loader import Loader

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.machine import Machine
    from clp.machine.program.clauses import Clause
    from clp.machine.program.procedures import Procedure

# These succeed without acting.
LEFT_OUT = frozenset(
    """shell sleep setenv unsetenv chdir delete_file rename_file copy_file make_directory make_directory_path
    delete_directory delete_directory_and_contents consult [|] make unload_file""".split()
)


class _Nothing(Foreign):
    def run(self, module: Word) -> bool:
        return True


class Snapshot:
    """The program's dynamic clauses, records, counters and global variables.

    A query must be open from before it is taken until after it is last restored, so that terms stay put.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        machine, table = engine.machine, engine.part(Globals)
        self.generation = machine.generation
        self.clauses = {each: each.store().living() for each in machine.procedures if _is_changeable(each)}
        self.records = engine.part(Entries).contents()
        self.counters = dict(table.counters)
        self.values = {key: engine.heap.arg(table.holder(key), 0) for key in table.holders}

    def restore(self) -> None:
        machine, table = self.engine.machine, self.engine.part(Globals)
        if machine.generation != self.generation:
            for procedure in machine.procedures:
                if procedure in self.clauses:
                    self.restore_clauses(procedure)
                elif _is_changeable(procedure):
                    machine.abolish(procedure)
            self.generation = machine.generation
        self.engine.part(Entries).restore(self.records)
        table.counters.clear()
        table.counters.update(self.counters)
        for key in table.holders:
            value = self.values.get(key, table.unset)
            if self.engine.heap.arg(table.holder(key), 0) != value:
                machine.overwrite(table.holder(key), 0, value)

    def restore_clauses(self, procedure: Procedure) -> None:
        machine, kept = self.engine.machine, self.clauses[procedure]
        is_intact = not any(clause.erased() for clause in kept)
        staying = set(map(id, kept)) if is_intact else set()
        for clause in procedure.store().living():
            if id(clause) not in staying:
                machine.erase(clause)
        if not procedure.dynamic:
            procedure.defined = procedure.dynamic = True
            machine.changed(procedure)
        if is_intact:
            return
        # An erased clause cannot come back, so copies take the places of all.
        copies = {id(clause): _copy(machine, clause) for clause in kept}
        for clause in copies.values():
            machine.add_clause(procedure, clause, True)
        self.clauses[procedure] = list(copies.values())
        for source in self.engine.part(Loader).sources.values():
            if procedure in source.procedures:
                source.clauses = [copies.get(id(clause), clause) for clause in source.clauses]


def _is_changeable(procedure: Procedure) -> bool:
    return procedure.dynamic and not procedure.module.library


def _copy(machine: Machine, clause: Clause) -> Clause:
    heap = machine.heap
    with Query(machine):
        term = records.load(heap, clause)
        head, body = heap.args(term) if clause.is_rule else (term, heap.true)
        copy = make_clause(machine, head, body, clause.module, False)
    copy.file, copy.line = clause.file, clause.line
    return copy


@contextmanager
def unobserved(engine: Engine) -> Iterator[None]:
    """Output goes nowhere, the keyboard is at its end, and what would change files is left out."""
    streams = engine.part(Streams)
    left_out = {
        each: each.foreign
        for each in engine.machine.system.procedures.values()
        if each.name in LEFT_OUT and each.foreign is not None
    }
    before = streams.sink, streams.input, streams.output, streams.user_input, set(streams.open)
    streams.sink = sink = Output(open(os.devnull, "wb"), "write")
    streams.add(sink)
    streams.input = streams.aliases["user_input"] = Input(BytesIO())
    for procedure in left_out:
        procedure.foreign = _Nothing()
    try:
        yield
    finally:
        for procedure, foreign in left_out.items():
            procedure.foreign = foreign
        streams.sink, streams.input, streams.output, streams.aliases["user_input"], were_open = before
        for stream in streams.open.keys() - were_open:
            streams.close(stream)
