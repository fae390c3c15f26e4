"""Copies of terms: on the heap, or off it as records that outlive backtracking."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import inlined, processor, walks
from clp.machine.heap import Heap, Word
from clp.machine.memory import size_of
from clp.machine.storage import tag
from clp.terms import errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.terms import Term


CONSTANT_BYTES = 96
LARGE_CONSTANT = 256


class Record:
    """A term stored as the heap would hold it from address 0, where word 0 is the term itself.

    A box is an index into `constants`. Records made by `store_variant` have equal `data` and
    `constants` exactly when their terms are variants.
    """

    def __init__(self, data: bytes, constants: list[Term] | None) -> None:
        self.data = data
        self.constants = constants
        self.names: tuple[str, ...] | None = None
        """These keep its passing atoms good."""

    def fill(self, heap: Heap, term: Word, share: bool, attributed: list[Word] | None, lasting: bool) -> None:
        """Stores a term in a new one. If `lasting`, so are its atoms from now on."""
        constants: list[Term] = []
        self.data = pack(heap, term, share, attributed, constants, None if lasting else heap.held_names)
        self.constants = constants or None
        self.names = None
        if heap.held_names:
            self.names = tuple(heap.held_names)
            heap.held_names.clear()


def _copy(heap: Heap, term: Word, share: bool, attributed: list[Word] | None) -> int:
    """Copies a term breadth first to the top of the heap, and gives the address of the cell that holds it.

    Variables are copied without attributes; those that had some are added to `attributed`.
    """
    marks = heap.marks.top
    start = scan = inlined.allocate(heap, 1)
    heap.cells[start] = term
    try:
        while scan < heap.heap_top:
            term = inlined.deref(heap, inlined.cell(heap, scan))
            source = term >> tag.BITS
            if inlined.is_variable(term):
                if source < start:
                    if term & tag.ATTRIBUTED and attributed is not None and heap.is_attributed(term):
                        attributed.append(term)
                    term = scan << tag.BITS
                    inlined.mark(heap, source, term)
            elif inlined.is_compound(term):
                term = heap.cells[source]
                if term & tag.MASK == tag.FUNCTOR:
                    term = (
                        inlined.duplicate(heap, source, 1 + inlined.functor_arity(term)) << tag.BITS
                        | tag.STRUCT
                    )
                    if share:
                        inlined.mark(heap, source, term)
            elif term & tag.MASK == tag.FLOAT:
                term = inlined.duplicate(heap, source, 2) << tag.BITS | tag.FLOAT
            inlined.set_cell(heap, scan, term)
            scan += 1
    finally:
        if heap.marks.top != marks:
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
    record = Record.__new__(Record)
    record.fill(heap, term, share, attributed, False)
    return record


def pack(
    heap: Heap,
    term: Word,
    share: bool,
    attributed: list[Word] | None,
    constants: list[Term],
    names: list[str] | None,
) -> bytes:
    """The data of a record. Its boxed objects are added to `constants`, and the names of its passing atoms
    to `names`, without which the atoms become lasting."""
    start = _copy(heap, term, share, attributed)
    for address in range(start, heap.heap_top):
        term = inlined.cell(heap, address)
        if term & tag.MASK == tag.BOX:
            inlined.set_cell(heap, address, len(constants) << tag.BITS | tag.BOX)
            constants.append(heap.unbox(term))
        elif term & tag.MASK <= tag.LAST_POINTER:
            inlined.set_cell(heap, address, term - (start << tag.BITS))
        elif inlined.is_passing(heap, term):
            if names is None:
                heap.keep(term)
            else:
                heap.hold_name(term, names)
    data = processor.pack(heap.cells, start, heap.heap_top - start)
    heap.heap_top = start
    return data


def load(heap: Heap, record: Record) -> Word:
    """A new copy of the stored term."""
    return unpack(heap, record.data, record.constants)


def unpack(heap: Heap, data: bytes, constants: list[Term] | None) -> Word:
    size = len(data) >> 3
    start = inlined.allocate(heap, size)
    for offset in range(size):
        term = processor.word_at(data, offset)
        if term & tag.MASK == tag.BOX:
            assert constants is not None
            term = heap.box(constants[term >> tag.BITS])
        else:
            term += start << tag.BITS if term & tag.MASK < tag.BOX else 0
        inlined.set_cell(heap, start + offset, term)
    return heap.cells[start]


def freeze(heap: Heap, term: Word) -> Word:
    """A copy that backtracking does not reclaim."""
    term = inlined.deref(heap, term)
    if term & tag.MASK == tag.ATOM or term & tag.MASK == tag.INTEGER:
        return term
    term = copy(heap, term)
    keep_heap(heap)
    return term


def keep_heap(heap: Heap) -> None:
    """Keeps backtracking from reclaiming what is on the heap now. The collector still may."""
    heap.heap_floor = heap.heap_boundary = heap.heap_top


def _size_of_new(constants: list[Term], start: int) -> int:
    """The bytes that the constants of a list take, from a place on. A large one that something else keeps
    anyway, as a clause or an earlier item does, takes none."""
    total = 0
    large: dict[int, list[int]] | None = None
    for index in range(start, len(constants)):
        size = size_of(constants[index])
        if size < LARGE_CONSTANT:
            total += CONSTANT_BYTES + size
        else:
            large = large or {}
            large.setdefault(id(constants[index]), []).append(index)
    for places in large.values() if large else ():
        if processor.references(constants, places[0]) <= len(places) + 1:  # the one more is its box
            total += size_of(constants[places[0]])
    return total


class Bag(Opaque):
    """Copies of terms, side by side off the heap."""

    def __init__(self) -> None:
        self.cells: list[bytes] = []
        self.roots: list[Word] = []
        self.size = 0
        """The words that it takes, with what Python spends on each item."""
        self.constants: list[Term] = []
        self.names: list[str] = []
        self.constrained: list[int] = []
        """The positions of the items that are pairs of a term and the goal that restores its attributes."""

    def add(self, heap: Heap, term: Word, attributed: list[Word] | None) -> bool:
        """Adds a term, unless it has attributed variables and `attributed` is there to receive them."""
        term = inlined.deref(heap, term)
        if term & tag.MASK == tag.ATOM or term & tag.MASK == tag.INTEGER:
            self.roots.append(term)
            self.size += 5
            if inlined.is_passing(heap, term):
                heap.hold_name(term, self.names)
                self.size += 1
        else:
            known = len(self.constants)
            data = pack(heap, term, True, attributed, self.constants, self.names)
            if attributed:
                return False
            self.roots.append(0)
            self.cells.append(data)
            self.size += 7 + (len(data) >> 3)
            if len(self.constants) > known:
                text = heap.text(term)
                if text is not None and len(text) < 64:  # the commonest case, without a call
                    self.size += 12 + (len(text) * processor.character_width(text) >> 3)
                else:
                    self.size += _size_of_new(self.constants, known) >> 3
        if self.size > heap.stack_limit >> 3:
            raise errors.resource_error(
                "stack_overflow", f"the solutions have passed the stack limit of {heap.stack_limit:,} bytes"
            )
        return True

    def to_list(self, heap: Heap, tail: Word) -> Word:
        """The items in order, then the tail."""
        count = len(self.roots)
        if count == 0:
            return tail
        first = heap.make_open_list(count) >> tag.BITS
        loaded = 0
        for position in range(count):
            item: Word = self.roots[position]
            if item == 0:
                item = unpack(heap, self.cells[loaded], self.constants)
                loaded += 1
            heap.cells[first + 3 * position + 1] = item
        heap.cells[first + 3 * count - 1] = tail
        for position in self.constrained:
            item = heap.cells[first + 3 * position + 1]
            heap.wake(heap.arg(item, 1))
            heap.cells[first + 3 * position + 1] = heap.arg(item, 0)
        return first << tag.BITS | tag.STRUCT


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
