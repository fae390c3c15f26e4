"""Sorting in the standard order of terms."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import inlined, kind, processor, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Words
from clp.machine.storage.atom_table import text_rank
from clp.terms import Struct, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

RANKED_DEPTH = 3
ORDERS = {"@<": (1, True), "@=<": (1, False), "@>": (-1, True), "@>=": (-1, False)}
ORDERS |= {name[1:]: order for name, order in ORDERS.items()}


class Sorter:
    """A stable merge sort. Each entry is three words: a rank, a key and an item.

    Keys are compared only where their ranks are equal.
    """

    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.entries = Words()
        self.spare = Words()
        self.pair = engine.heap.functor("-", 2)

    def add(self, key: Word, item: Word) -> None:
        """The key is dereferenced."""
        inlined.push(self.entries, key)
        inlined.push(self.entries, key)
        inlined.push(self.entries, item)

    def finish(self, direction: int, unique: bool) -> Word:
        """The sorted list. `direction` is 1 or -1; `unique` keeps the first of each run of equal keys."""
        heap = self.heap
        size = self.entries.top
        while self.spare.top < size:
            inlined.push(self.spare, 0)
        self.rank(size)
        width = 3
        while width < size:
            if size > 10000:
                heap.poll()
            start = 0
            while start < size:
                self.merge(start, min(start + width, size), min(start + 2 * width, size), direction)
                start += 2 * width
            self.entries, self.spare = self.spare, self.entries
            width *= 2
        result = heap.nil
        for place in range(size - 3, -3, -3):
            if not (unique and place and self.order(place - 3, place) == 0):
                result = inlined.make_pair(heap, heap.cons, self.entries.items[place + 2], result)
        if self.entries.size > 1 << 19:
            self.entries = Words()
            self.spare = Words()
        return result

    def rank(self, size: int) -> None:
        """Ranks keys of one shape by the constant that comes first in each, and others alike."""
        if size and not self.rank_by_constant(size):
            for place in range(0, size, 3):
                self.entries.items[place] = 0

    def rank_by_constant(self, size: int) -> bool:
        heap = self.heap
        entries = self.entries
        for _ in range(RANKED_DEPTH):
            if not self.have_one_shape(size):
                break
            first = entries.items[0]
            if inlined.is_small(first):
                return True
            if inlined.is_atom(first):
                for place in range(0, size, 3):
                    entries.items[place] = inlined.atom_rank(heap, entries.items[place])
                return True
            if heap.arity(first) == 0:
                return self.rank_by_value(size)
            for place in range(0, size, 3):
                entries.items[place] = inlined.arg(heap, entries.items[place], 0)
        return False

    def rank_by_value(self, size: int) -> bool:
        """Ranks floats or strings. False at a NaN or at any other term."""
        heap = self.heap
        for place in range(0, size, 3):
            term = self.entries.items[place]
            if inlined.is_real(term):
                value = inlined.real(heap, term)
                if value != value:
                    return False
                bits = processor.float_to_bits(abs(value))
                self.entries.items[place] = -bits if value < 0 else bits
            else:
                text = heap.text(term)
                if text is None:
                    return False
                self.entries.items[place] = text_rank(text)
        return True

    def have_one_shape(self, size: int) -> bool:
        """Of the terms in the places of the ranks."""
        shape = inlined.shape_of(self.heap, self.entries.items[0])
        for place in range(3, size, 3):
            if inlined.shape_of(self.heap, self.entries.items[place]) != shape:
                return False
        return True

    def order(self, left: int, right: int) -> int:
        items = self.entries.raw_items
        if items[left] != items[right]:
            return -1 if items[left] < items[right] else 1
        return (
            0
            if items[left + 1] == items[right + 1]
            else walks.compare(self.heap, items[left + 1], items[right + 1])
        )

    def merge(self, left: int, middle: int, end: int, direction: int) -> None:
        source = self.entries.raw_items
        target = self.spare.raw_items
        right = middle
        if right < end and direction * self.order(middle - 3, middle) <= 0:
            right = middle = end
        for place in range(left, end, 3):
            if right == end or (left < middle and direction * self.order(left, right) <= 0):
                taken = left
                left += 3
            else:
                taken = right
                right += 3
            target[place] = source[taken]
            target[place + 1] = source[taken + 1]
            target[place + 2] = source[taken + 2]


def _sort(sorter: Sorter, items: Word, ordered: Word, pair: int, unique: bool) -> bool:
    """If `pair` is not 0, it is the functor of the items, whose first arguments are their keys."""
    heap = sorter.heap
    sorter.entries.top = 0
    _check_list(heap, items)
    if heap.iso:
        _check_result(heap, ordered, pair)
    while items != heap.nil:
        item = inlined.arg(heap, items, 0)
        if pair and inlined.functor_of(heap, item) != pair:
            raise mismatch(heap, "pair", item)
        sorter.add(inlined.arg(heap, item, 0) if pair else item, item)
        items = inlined.arg(heap, items, 1)
    return inlined.unify(heap, ordered, sorter.finish(1, unique))


@builtin("sort(+Items, -Ordered)", part=Sorter)
def sort(sorter: Sorter, items: Word, ordered: Word) -> bool:
    """The second list is the first in the standard order of terms, without duplicates."""
    return _sort(sorter, items, ordered, 0, True)


@builtin("msort(+Items, -Ordered)", part=Sorter)
def msort(sorter: Sorter, items: Word, ordered: Word) -> bool:
    """The second list is the first in the standard order of terms, with any duplicates."""
    return _sort(sorter, items, ordered, 0, False)


@builtin("keysort(+Items, -Ordered)", part=Sorter)
def keysort(sorter: Sorter, items: Word, ordered: Word) -> bool:
    """Sorts Key-Value pairs by their keys, keeping the order of those with equal keys."""
    return _sort(sorter, items, ordered, sorter.pair, False)


def _check_list(heap: Heap, items: Word) -> None:
    if heap.skip_list(items) != heap.nil:
        heap.items(items)  # raises the error


def _check_result(heap: Heap, result: Word, pair: int) -> None:
    end = heap.skip_list(result)
    if end != heap.nil and not heap.is_variable(end):
        raise errors.type_error("list", Ref(result))
    for _ in range(heap.skipped if pair else 0):
        item = heap.arg(result, 0)
        if not heap.is_variable(item) and heap.functor_of(item) != pair:
            raise errors.type_error("pair", Ref(item))
        result = heap.arg(result, 1)


@builtin("sort(+Key, +Order, +Items, -Ordered)", part=Sorter)
def sort_on_key(sorter: Sorter, key: Word, order: Word, items: Word, ordered: Word) -> bool:
    """Sorts on a key (0 for the whole term, N for the Nth argument, or a list of such steps) in an order:
    @< or @> without duplicate keys, @=< or @>= with them."""
    heap = sorter.heap
    path = _path(heap, key)
    if not inlined.is_atom(order):
        raise mismatch(heap, "atom", order)
    manner = ORDERS.get(heap.name(order))
    if manner is None:
        raise errors.domain_error("order", Ref(order))
    direction, unique = manner
    sorter.entries.top = 0
    _check_list(heap, items)
    while items != heap.nil:
        key = item = inlined.arg(heap, items, 0)
        items = inlined.arg(heap, items, 1)
        for step in path:
            if not heap.is_compound(key):
                raise mismatch(heap, "compound", key)
            if step > heap.arity(key):
                raise errors.error(Struct("existence_error", ("argument", step, Ref(key))))
            key = heap.arg(key, step - 1)
        sorter.add(key, item)
    return heap.unify(ordered, sorter.finish(direction, unique))


def _path(heap: Heap, key: Word) -> list[int]:
    if key == heap.make_small(0):
        return []
    steps = heap.items(key) if heap.functor_of(key) == heap.cons else [key]
    for step in steps:
        if heap.kind(step) != kind.INTEGER:
            raise mismatch(heap, "sort_key", step)
        if heap.constant(step) < 1:
            raise errors.domain_error("not_less_than_one", Ref(step))
    return [heap.constant(step) for step in steps]


@builtin("$order_error(+term)")
def order_error(heap: Heap, order: Word) -> None:
    problem = (
        errors.domain_error("order", Ref(order))
        if heap.is_atom(order)
        else errors.type_error("atom", Ref(order))
    )
    raise errors.error_in(problem, "compare", 3)
