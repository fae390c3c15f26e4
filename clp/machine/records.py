"""Copies of terms: on the heap, or off it as records that outlive backtracking."""

from __future__ import annotations

from typing import Any

from clp.machine import native, tag, walks
from clp.machine.heap import Heap, Word
from clp.terms.values import Opaque


class Record:
    """A term stored as the heap would hold it from address 0, where word 0 is the term itself.

    A box is an index into `constants`. Records made by `store_variant` have equal `data` and
    `constants` exactly when their terms are variants.
    """

    def __init__(self, data: bytes, constants: list[Any] | None) -> None:
        self.data = data
        self.constants = constants


def _copy(heap: Heap, term: Word, share: bool, attributed: list[Word] | None) -> int:
    """Copies a term breadth first to the top of the heap, and gives the address of the cell that holds it.

    Variables are copied without attributes; those that had some are added to `attributed`.
    """
    marks = heap.marks.top
    start = scan = heap.allocate(1)
    heap.cells[start] = term
    try:
        while scan < heap.heap_top:
            term = heap.cells[scan]
            if term & tag.VARIABLE_MASK == 0:
                term = heap.deref(term)
            source = term >> tag.BITS
            if term & tag.VARIABLE_MASK == 0:
                if source < start:
                    if term & tag.ATTRIBUTED and attributed is not None:
                        attributed.append(term)
                    term = scan << tag.BITS
                    heap.mark(source, term)
            elif term & tag.MASK == tag.STRUCT:
                term = heap.cells[source]
                if term & tag.MASK == tag.FUNCTOR:
                    size = 1 + (term >> tag.BITS & tag.ARITY_MASK)
                    target = heap.allocate(size)
                    for offset in range(size):
                        heap.cells[target + offset] = heap.cells[source + offset]
                    term = target << tag.BITS | tag.STRUCT
                    if share:
                        heap.mark(source, term)
            elif term & tag.MASK == tag.FLOAT:
                target = heap.allocate(2)
                heap.cells[target] = heap.cells[source]
                heap.cells[target + 1] = heap.cells[source + 1]
                term = target << tag.BITS | tag.FLOAT
            heap.cells[scan] = term
            scan += 1
    finally:
        heap.unmark(marks)
    return start


def copy(heap: Heap, term: Word, attributed: list[Word] | None = None) -> Word:
    """A copy with new, plain variables. The original's attributed variables are added to `attributed`."""
    start = _copy(heap, term, True, attributed)
    return heap.cells[start]


def store(heap: Heap, term: Word, attributed: list[Word] | None = None) -> Record:
    """Like `copy`, into a record."""
    return _record(heap, term, True, attributed)


def store_variant(heap: Heap, term: Word, attributed: list[Word] | None = None) -> Record:
    """Like `store`, with shared subterms spelled out. The term must not be cyclic."""
    return _record(heap, term, False, attributed)


def _record(heap: Heap, term: Word, share: bool, attributed: list[Word] | None) -> Record:
    constants: list[Any] = []
    record = Record.__new__(Record)
    record.data = pack(heap, term, share, attributed, constants)
    record.constants = constants or None
    return record


def pack(heap: Heap, term: Word, share: bool, attributed: list[Word] | None, constants: list[Any]) -> bytes:
    """The data of a record. Its boxed objects are added to `constants`."""
    start = _copy(heap, term, share, attributed)
    for address in range(start, heap.heap_top):
        term = heap.cells[address]
        if term & tag.MASK == tag.BOX:
            heap.cells[address] = len(constants) << tag.BITS | tag.BOX
            constants.append(heap.unbox(term))
        elif term & tag.MASK <= tag.LAST_POINTER:
            heap.cells[address] = term - (start << tag.BITS)
    data = native.pack(heap.cells, start, heap.heap_top - start)
    heap.heap_top = start
    return data


def load(heap: Heap, record: Record) -> Word:
    """A new copy of the stored term."""
    data = record.data
    size = len(data) >> 3
    start = heap.allocate(size)
    for offset in range(size):
        term = native.word_at(data, offset)
        if term & tag.MASK < tag.BOX:
            term += start << tag.BITS
        elif term & tag.MASK == tag.BOX:
            term = load_constant(heap, record, term)
        heap.cells[start + offset] = term
    return heap.cells[start]


def load_constant(heap: Heap, record: Record, term: int) -> Word:
    assert record.constants is not None
    return heap.box(record.constants[term >> tag.BITS])


def freeze(heap: Heap, term: Word) -> Word:
    """A copy that backtracking does not reclaim."""
    term = heap.deref(term)
    if term & tag.MASK == tag.ATOM or term & tag.MASK == tag.INTEGER:
        return term
    term = copy(heap, term)
    keep_heap(heap)
    return term


def keep_heap(heap: Heap) -> None:
    """Keeps backtracking from reclaiming what is on the heap now. The collector still may."""
    heap.heap_floor = heap.heap_boundary = heap.heap_top


class Bag(Opaque):
    """Copies of terms, side by side off the heap."""

    def __init__(self) -> None:
        self.cells: list[bytes] = []
        self.roots: list[Word] = []
        self.size = 0
        self.constants: list[Any] = []
        self.constrained: list[int] = []
        """The positions of the items that are pairs of a term and the goal that restores its attributes."""

    def add(self, heap: Heap, term: Word, attributed: list[Word] | None) -> bool:
        """Adds a term, unless it has attributed variables and `attributed` is there to receive them."""
        term = heap.deref(term)
        if term & tag.MASK == tag.ATOM or term & tag.MASK == tag.INTEGER:
            self.roots.append(term)
        else:
            data = pack(heap, term, True, attributed, self.constants)
            if attributed:
                return False
            self.roots.append(0)
            self.cells.append(data)
            self.size += len(data) >> 3
        self.size += 3
        if self.size > heap.stack_limit >> 3:
            heap.make_heap_room(self.size)
        return True

    def to_list(self, heap: Heap, tail: Word) -> Word:
        items = list(self.roots)
        record = Record(b"", self.constants)
        loaded = 0
        for position in range(len(items)):
            if items[position] == 0:
                record.data = self.cells[loaded]
                items[position] = load(heap, record)
                loaded += 1
        for position in self.constrained:
            heap.wake(heap.arg(items[position], 1))
            items[position] = heap.arg(items[position], 0)
        return heap.make_list(items, tail)


def is_variant(heap: Heap, left: Word, right: Word) -> bool:
    """Whether the terms are equal but for the names of their variables."""
    top = heap.heap_top
    equal = heap.unify(_numbered(heap, left), _numbered(heap, right))
    heap.heap_top = top
    return equal


def _numbered(heap: Heap, term: Word) -> Word:
    term = copy(heap, term)
    variables = walks.term_variables(heap, term)
    for number in range(len(variables)):
        heap.bind_quietly(variables[number], number << tag.BITS | tag.CHOICE)
    return term
