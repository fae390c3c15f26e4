"""The recorded database, and what can be done with a reference to a record or a clause."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.clauses import clause_referenced, static_error
from clp.builtins.database.global_variables import key_of
from clp.builtins.registry import builtin
from clp.machine import inlined
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Retry
from clp.machine.storage import records
from clp.machine.walks import attributed_variables
from clp.terms import Struct, Term, errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine


class Link(Opaque):
    """A member of the ring of a key, which one with no value starts and ends. One that has left the ring
    still leads back in."""

    def __init__(self, key: int) -> None:
        self.key = key
        """As `key_of` gives it."""
        self.value: records.Record | None = None
        """The term, paired with the goal that restores its constraints."""
        self.number = 0
        self.erased = False
        self.previous = self.next = self

    def enter_after(self, previous: Link) -> None:
        self.previous, self.next = previous, previous.next
        self.previous.next = self.next.previous = self

    def leave(self) -> None:
        self.previous.next, self.next.previous = self.next, self.previous

    def following(self, count: int) -> Link | None:
        """The next in its ring, among the first so many ever recorded."""
        entry = self.next
        while entry.value is not None and entry.number >= count:
            entry = entry.next
        return None if entry.value is None else entry

    def term(self, heap: Heap) -> Word:
        assert self.value is not None
        pair = records.load(heap, self.value)
        if inlined.arg(heap, pair, 1) != heap.true:
            heap.wake(inlined.arg(heap, pair, 1))
        return inlined.arg(heap, pair, 0)

    def matches(self, heap: Heap, key: Word, value: Word) -> bool:
        own = heap.make_open(self.key) if inlined.is_functor(self.key) else self.key
        return (
            not self.erased and inlined.unify(heap, key, own) and inlined.unify(heap, value, self.term(heap))
        )


class Entry(Link):
    """This class is not compiled, so Python frees a long chain of erased entries without recursion."""

    def kind(self) -> str:
        return "record"


class Entries:
    def __init__(self, engine: Engine) -> None:
        self.machine = engine.machine
        self.by_key: dict[int, Link] = {}
        self.count = 0

    def contents(self) -> dict[int, list[Link]]:
        contents: dict[int, list[Link]] = {key: [] for key in self.by_key}
        for key, ring in self.by_key.items():
            entry = ring.following(self.count)
            while entry is not None:
                contents[key].append(entry)
                entry = entry.following(self.count)
        return contents

    def restore(self, contents: dict[int, list[Link]]) -> None:
        for key in self.by_key:
            ring = self.by_key[key] = Link(key)
            for entry in contents.get(key, ()):
                entry.erased = False
                entry.enter_after(ring.previous)


def _record(entries: Entries, key: Word, value: Word, reference: Word, at_end: bool) -> bool:
    heap = entries.machine.heap
    key = key_of(heap, key)
    attributed = attributed_variables(heap, value)
    entry: Link = Entry(key)
    entry.value = records.store(
        heap,
        entries.machine.with_attribute_goal(value, attributed)
        if attributed
        else inlined.make_pair(heap, heap.comma, value, heap.true),
    )
    entry.number = entries.count
    entries.count += 1
    ring = entries.by_key.get(key)
    if ring is None:
        ring = entries.by_key[key] = Link(key)
    entry.enter_after(ring.previous if at_end else ring)
    return inlined.unify(heap, reference, heap.make_constant(entry))


@builtin("recorda(+Key, +Value, -Reference)", part=Entries)
def recorda(entries: Entries, key: Word, value: Word, reference: Word) -> bool:
    """Records a term first under a key."""
    return _record(entries, key, value, reference, False)


@builtin("recordz(+Key, +Value, -Reference)", part=Entries)
def recordz(entries: Entries, key: Word, value: Word, reference: Word) -> bool:
    """Records a term last under a key."""
    return _record(entries, key, value, reference, True)


@builtin("recorded(?Key, ?Value, ?Reference) is nondet", part=Entries)
def recorded(entries: Entries, key: Word, value: Word, reference: Word) -> bool:
    """The term is recorded under the key, with this reference."""
    heap = entries.machine.heap
    if not inlined.is_variable(reference):
        given = heap.unbox(reference)
        if not isinstance(given, Link):
            raise errors.type_error("db_reference", Ref(reference))
        entry = given
        return entry.matches(heap, key, value)
    walk = _Walk.__new__(_Walk)
    walk.heap, walk.count = heap, entries.count
    if inlined.is_variable(key):
        walk.rings = list(entries.by_key.values())[::-1]
    else:
        ring = entries.by_key.get(key_of(heap, key))
        walk.rings = [] if ring is None else [ring]
    walk.go_to(None)
    if walk.upcoming is None:
        return False
    pair = inlined.make_pair(heap, heap.comma, value, reference)
    return walk.resume(heap.box(walk), inlined.make_pair(heap, heap.comma, key, pair))


class _Walk(Retry):
    """The records that a call has yet to try. It looks one ahead, so that the last leaves no choice point."""

    heap: Heap
    count: int
    rings: list[Link]
    upcoming: Link | None

    def go_to(self, entry: Link | None) -> None:
        """None is the start of the next ring."""
        while entry is None and self.rings:
            entry = self.rings.pop().following(self.count)
        self.upcoming = entry

    def resume(self, first: Word, second: Word) -> bool:
        heap = self.heap
        entry = self.upcoming
        assert entry is not None
        self.go_to(entry.following(self.count))
        if self.upcoming is not None:
            heap.push_retry(first, first, second)
        pair = inlined.arg(heap, second, 1)
        if not entry.matches(heap, inlined.arg(heap, second, 0), inlined.arg(heap, pair, 0)):
            return False
        return inlined.unify(heap, inlined.arg(heap, pair, 1), heap.make_constant(entry))


@builtin("erase(+term)")
def erase(engine: Engine, reference: Word) -> None:
    """Removes the record or the dynamic clause that a reference stands for."""
    machine = engine.machine
    given = engine.heap.unbox(reference)
    if isinstance(given, Link):
        entry = given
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
    given = heap.unbox(reference)
    if isinstance(given, Link):
        entry = given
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
