"""Sets of terms that backtracking leaves alone, for library(nb_set)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import walks
from clp.machine.storage import records
from clp.terms import Opaque

if TYPE_CHECKING:
    from collections.abc import Hashable

    from clp.machine.heap import Heap, Word


class VariantSet(Opaque):
    def __init__(self) -> None:
        self.acyclic: dict[Hashable, records.Record] = {}
        # A cyclic term has no one stored form, so these are searched.
        self.cyclic: list[records.Record] = []

    def kind(self) -> str:
        return "nb_set"

    def add(self, heap: Heap, term: Word, only_look: bool) -> bool:
        """Whether the term is no variant of a member."""
        if not walks.is_acyclic(heap, term):
            new = not any(records.is_variant(heap, term, records.load(heap, old)) for old in self.cyclic)
            if new and not only_look:
                self.cyclic.append(records.store(heap, term))
            return new
        record = records.store_variant(heap, term)
        key = (record.data, *record.constants) if record.constants else record.data
        new = key not in self.acyclic
        if new and not only_look:
            self.acyclic[key] = record
        return new


def _set_of(heap: Heap, term: Word) -> VariantSet:
    found = heap.unbox(term)
    if not isinstance(found, VariantSet):
        raise mismatch(heap, "nb_set", term)
    return found


@builtin("empty_nb_set(?term)")
def empty_nb_set(heap: Heap, given: Word | None) -> Word | None:
    """The set has no members. If it is unbound, it becomes a new set."""
    if given is None:
        return heap.make_constant(VariantSet())
    return given if size_nb_set(heap, given) == 0 else None


@builtin("add_nb_set(+term, +term, ?boolean)")
def add_nb_set(heap: Heap, term: Word, members: Word, new: bool | None) -> bool:
    """Adds a copy of the term to the set, unless a variant is there; the last argument says if none was.

    If that is given as false, only looks.
    """
    return _set_of(heap, members).add(heap, term, new is False)


@builtin("size_nb_set(+term, -integer)")
def size_nb_set(heap: Heap, members: Word) -> int:
    """The set has this many members."""
    found = _set_of(heap, members)
    return len(found.acyclic) + len(found.cyclic)


@builtin("nb_set_members(+term, -list)")
def nb_set_members(heap: Heap, members: Word) -> list[Word]:
    """The list has a copy of each member of the set."""
    found = _set_of(heap, members)
    return [records.load(heap, record) for record in (*found.acyclic.values(), *found.cyclic)]
