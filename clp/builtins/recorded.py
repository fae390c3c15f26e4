"""The recorded database, and what can be done with a reference to a record or a clause."""

from __future__ import annotations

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


class Link:
    """A member of a ring, which a bare Link starts and ends. One that has left still leads back in."""

    def __init__(self) -> None:
        self.previous = self.next = self

    def enter_after(self, previous: Link) -> None:
        self.previous, self.next = previous, previous.next
        self.previous.next = self.next.previous = self

    def leave(self) -> None:
        self.previous.next, self.next.previous = self.next, self.previous


class Entry(Opaque, Link):
    def __init__(self, key: records.Record, value: records.Record, number: int) -> None:
        self.key = key
        self.value = value
        """The term, paired with the goal that restores its constraints."""
        self.number = number
        self.erased = False

    def kind(self) -> str:
        return "record"

    def term(self, heap: Heap) -> Word:
        term, restoring = heap.args(records.load(heap, self.value))
        if restoring != heap.true:
            heap.wake(restoring)
        return term


class Entries:
    def __init__(self, engine: Engine) -> None:
        self.by_key: dict[int, Link] = {}
        self.count = 0

    def contents(self) -> dict[int, list[Entry]]:
        return {key: list(_entries_in([ring], self.count)) for key, ring in self.by_key.items()}

    def restore(self, contents: dict[int, list[Entry]]) -> None:
        for key in self.by_key:
            ring = self.by_key[key] = Link()
            for entry in contents.get(key, ()):
                entry.erased = False
                entry.enter_after(ring.previous)


def _entries_in(rings: list[Link], count: int) -> Iterator[Entry]:
    """Those among the first so many ever recorded."""
    for ring in rings:
        entry = ring.next
        while isinstance(entry, Entry):
            if entry.number < count:
                yield entry
            entry = entry.next


def _record(engine: Engine, key: Word, value: Word, at_end: bool) -> Entry:
    heap = engine.heap
    entries = engine.part(Entries)
    ring = entries.by_key.get(key_of(heap, key)) or entries.by_key.setdefault(key_of(heap, key), Link())
    general = heap.make_open(heap.functor_of(key)) if heap.is_compound(key) else key
    attributed = attributed_variables(heap, value)
    described = (
        engine.machine.with_attribute_goal(value, attributed)
        if attributed
        else heap.make_pair(heap.comma, value, heap.true)
    )
    entry = Entry(records.store(heap, general), records.store(heap, described), entries.count)
    entries.count += 1
    entry.enter_after(ring.previous if at_end else ring)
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
    entries = engine.part(Entries)
    if engine.heap.is_variable(key):
        return _entries_in(list(entries.by_key.values()), entries.count)
    ring = entries.by_key.get(key_of(engine.heap, key))
    return _entries_in([ring] if ring else [], entries.count)


@builtin("$recorded_at(+term, -term, -term)")
def recorded_at(heap: Heap, reference: Word) -> tuple[Word, Word] | None:
    entry = heap.unbox(reference)
    if not isinstance(entry, Entry):
        raise errors.type_error("db_reference", Ref(reference))
    return None if entry.erased else (records.load(heap, entry.key), entry.term(heap))


@builtin("erase(+term)")
def erase(engine: Engine, reference: Word) -> None:
    """Removes the record or the dynamic clause that a reference stands for."""
    machine = engine.machine
    entry = engine.heap.unbox(reference)
    if isinstance(entry, Entry):
        if entry.erased:
            raise errors.existence_error("db_reference", entry)
        entry.leave()
        entry.erased = True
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
        return None if entry.erased else entry.term(heap)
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
