"""The recorded database, and what can be done with a reference to a record or a clause."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from clp.builtins.database import clause_referenced, static_error
from clp.builtins.registry import builtin
from clp.builtins.variables import key_of
from clp.machine import records
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import attributed_variables
from clp.terms import Opaque, Struct, Term, errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine


class Entry(Opaque):
    def __init__(self, key: records.Record, value: records.Record, siblings: deque[Entry]) -> None:
        self.key = key
        self.value = value
        """The term, paired with the goal that restores its constraints."""
        self.siblings: deque[Entry] | None = siblings
        """The entries under its key, or None once it is erased."""

    def kind(self) -> str:
        return "record"

    def term(self, heap: Heap) -> Word:
        term, restoring = heap.args(records.load(heap, self.value))
        if restoring != heap.true:
            heap.wake(restoring)
        return term


class Entries:
    def __init__(self, engine: Engine) -> None:
        self.by_key: dict[int, deque[Entry]] = {}


def _record(engine: Engine, key: Word, value: Word, at_end: bool) -> Entry:
    heap = engine.heap
    siblings = engine.part(Entries).by_key.setdefault(key_of(heap, key), deque())
    general = heap.make_open(heap.functor_of(key)) if heap.is_compound(key) else key
    attributed = attributed_variables(heap, value)
    described = (
        engine.machine.with_attribute_goal(value, attributed)
        if attributed
        else heap.make_pair(heap.comma, value, heap.true)
    )
    entry = Entry(records.store(heap, general), records.store(heap, described), siblings)
    (siblings.append if at_end else siblings.appendleft)(entry)
    return entry


@builtin("recorda(+term, +term, -value)")
def recorda(engine: Engine, key: Word, value: Word) -> Entry:
    """Records a term first under a key, and gives a reference to it."""
    return _record(engine, key, value, False)


@builtin("recordz(+term, +term, -value)")
def recordz(engine: Engine, key: Word, value: Word) -> Entry:
    """Records a term last under a key, and gives a reference to it."""
    return _record(engine, key, value, True)


@builtin("$recorded_under(+term, -value) is nondet")
def recorded_under(engine: Engine, key: Word) -> Iterator[Entry]:
    by_key = engine.part(Entries).by_key
    if engine.heap.is_variable(key):
        return iter([entry for siblings in by_key.values() for entry in siblings])
    return iter(list(by_key.get(key_of(engine.heap, key), ())))


@builtin("$recorded_at(+term, -term, -term)")
def recorded_at(heap: Heap, reference: Word) -> tuple[Word, Word] | None:
    entry = heap.unbox(reference)
    if not isinstance(entry, Entry):
        raise errors.type_error("db_reference", Ref(reference))
    return None if entry.siblings is None else (records.load(heap, entry.key), entry.term(heap))


@builtin("erase(+term)")
def erase(engine: Engine, reference: Word) -> None:
    """Removes the record or the dynamic clause that a reference stands for."""
    machine = engine.machine
    entry = engine.heap.unbox(reference)
    if isinstance(entry, Entry):
        if entry.siblings is None:
            raise errors.existence_error("db_reference", entry)
        entry.siblings.remove(entry)
        entry.siblings = None
        return
    clause = clause_referenced(engine.heap, reference)
    if clause.erased():
        raise errors.existence_error("db_reference", Ref(reference))
    if not machine.procedures[clause.procedure].dynamic:
        raise static_error(machine, machine.procedures[clause.procedure])
    machine.erase(clause)


@builtin("instance(+term, -term)")
def instance(heap: Heap, reference: Word) -> Word | None:
    """The term or the clause that a reference stands for."""
    entry = heap.unbox(reference)
    if isinstance(entry, Entry):
        return None if entry.siblings is None else entry.term(heap)
    clause = clause_referenced(heap, reference)
    term = records.load(heap, clause)
    return None if clause.erased() else term if clause.is_rule else heap.make_pair(heap.neck, term, heap.true)


@builtin("clause_property(+term, -value) is nondet")
def clause_property(engine: Engine, reference: Word) -> Iterator[Term]:
    """A clause is a `fact` or `erased`, and has a predicate(PI), file(File) and line_count(Line)."""
    clause = clause_referenced(engine.heap, reference)
    procedure = engine.machine.procedures[clause.procedure]
    found: list[Term] = []
    if clause.file is not None:
        found += [
            Struct("file", (clause.file,)),
            Struct("source", (clause.file,)),
            Struct("line_count", (clause.line,)),
        ]
    found += ["fact"] * (not clause.is_rule) + ["erased"] * clause.erased()
    plain = Struct("/", (procedure.name, procedure.arity))
    return iter([*found, Struct("predicate", (Struct(":", (procedure.module.name, plain)),))])
