"""Tries: tables from terms, up to variants, to values, which backtracking leaves alone."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import walks
from clp.machine.heap import Ref
from clp.machine.storage import records
from clp.terms import Opaque, errors

if TYPE_CHECKING:
    from collections.abc import Hashable

    from clp.machine.heap import Heap, Word


class Trie(Opaque):
    """A hash table, in fact: only whole keys are looked up."""

    def __init__(self) -> None:
        self.entries: dict[Hashable, tuple[records.Record, records.Record]] = {}


def _entries(heap: Heap, term: Word) -> dict[Hashable, tuple[records.Record, records.Record]]:
    trie = heap.unbox(term)
    if not isinstance(trie, Trie):
        raise mismatch(heap, "trie", term)
    return trie.entries


def _stored(heap: Heap, key: Word) -> tuple[Hashable, records.Record]:
    if not walks.is_acyclic(heap, key):
        raise errors.type_error("acyclic_term", Ref(key))
    attributed: list[Word] = []
    record = records.store_variant(heap, key, attributed)
    if attributed:
        raise errors.type_error("free_of_attvar", Ref(key))
    return (record.data, *(record.constants or ())), record


def _entry(heap: Heap, key: records.Record, value: Word) -> tuple[records.Record, records.Record]:
    heap.charge(len(key.data))  # a trie that nothing mentions is freed by a collection
    return key, records.store(heap, value)


@builtin("trie_new(-value)")
def trie_new() -> Trie:
    """A new, empty trie."""
    return Trie()


@builtin("is_trie(+term)")
def is_trie(heap: Heap, term: Word) -> bool:
    """The term is a trie."""
    return isinstance(heap.unbox(term), Trie)


@builtin("trie_destroy(+term)")
def trie_destroy(heap: Heap, trie: Word) -> None:
    """Frees what the trie holds."""
    _entries(heap, trie).clear()


@builtin("trie_insert(+term, +term)")
@builtin("trie_insert(+term, +term, +term)")
def trie_insert(heap: Heap, trie: Word, key: Word, value: Word | None = None) -> bool:
    """Adds a key with a value. Fails if it is there already, and raises an error if with another value."""
    entries = _entries(heap, trie)
    identity, record = _stored(heap, key)
    value = heap.nil if value is None else value
    if identity not in entries:
        entries[identity] = _entry(heap, record, value)
        return True
    if not records.is_variant(heap, value, records.load(heap, entries[identity][1])):
        raise errors.permission_error("modify", "trie_key", Ref(key))
    return False


@builtin("trie_update(+term, +term, +term)")
def trie_update(heap: Heap, trie: Word, key: Word, value: Word) -> None:
    """Gives a key a value, whether or not it had one."""
    identity, record = _stored(heap, key)
    _entries(heap, trie)[identity] = _entry(heap, record, value)


@builtin("trie_lookup(+term, +term, -term)")
def trie_lookup(heap: Heap, trie: Word, key: Word) -> Word | None:
    """The trie has this value for a variant of the key."""
    entry = _entries(heap, trie).get(_stored(heap, key)[0])
    return None if entry is None else records.load(heap, entry[1])


@builtin("trie_delete(+term, +term, +term)")
def trie_delete(heap: Heap, trie: Word, key: Word, value: Word) -> bool:
    """Removes a key whose value unifies with the last argument."""
    found = trie_lookup(heap, trie, key)
    identity = _stored(heap, key)[0]
    if found is None or not heap.unify(found, value):
        return False
    del _entries(heap, trie)[identity]
    return True


@builtin("$trie_pairs(+term, -list)")
def trie_pairs(heap: Heap, trie: Word) -> list[Word]:
    entries = _entries(heap, trie).values()
    return [heap.make_compound("-", [records.load(heap, part) for part in entry]) for entry in entries]
