"""Sorting in the standard order of terms."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import Primitive, builtin
from clp.machine import kind, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Words
from clp.terms import Struct, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

ORDERS = {"@<": (1, True), "@=<": (1, False), "@>": (-1, True), "@>=": (-1, False)}


class Sorter:
    """A stable merge sort of items by their keys, which lie in pairs on a stack."""

    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.pairs = Words()
        self.spare = Words()

    def add(self, key: Word, item: Word) -> int:
        self.pairs.push(key)
        return self.pairs.push(item)

    def finish(self, direction: int, unique: bool) -> Word:
        """The sorted list. `direction` is 1 or -1; `unique` keeps the first of each run of equal keys."""
        heap = self.heap
        size = self.pairs.top
        while self.spare.top < size:
            self.spare.push(0)
        width = 2
        while width < size:
            if size > 10000:
                heap.poll()
            start = 0
            while start < size:
                self.merge(start, min(start + width, size), min(start + 2 * width, size), direction)
                start += 2 * width
            self.pairs, self.spare = self.spare, self.pairs
            width *= 2
        result = heap.nil
        pairs = self.pairs
        for place in range(size - 2, -2, -2):
            if not (unique and place and self.order(pairs.items[place - 2], pairs.items[place]) == 0):
                result = heap.make_pair(heap.cons, pairs.items[place + 1], result)
        if pairs.size > 1 << 16:
            self.pairs = Words()
            self.spare = Words()
        return result

    def order(self, left: Word, right: Word) -> int:
        return 0 if left == right else walks.compare(self.heap, left, right)

    def merge(self, left: int, middle: int, end: int, direction: int) -> int:
        source = self.pairs
        target = self.spare
        right = middle
        for place in range(left, end, 2):
            if right == end or (
                left < middle and direction * self.order(source.items[left], source.items[right]) <= 0
            ):
                taken = left
                left += 2
            else:
                taken = right
                right += 2
            target.items[place] = source.items[taken]
            target.items[place + 1] = source.items[taken + 1]
        return 0


class _Sorting(Primitive):
    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.sorter = engine.part(Sorter)


class Sort(_Sorting):
    """The second list is the first in the standard order of terms: without duplicates for sort/2, with
    them for msort/2, and for keysort/2 by the keys of Key-Value pairs, keeping the order of equal keys."""

    signatures = ("sort(+list, -list)", "msort(+list, -list)", "keysort(+list, -list)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        sorter = self.sorter
        sorter.pairs.top = 0
        pair = heap.functor("-", 2) if self.name == "keysort" else 0
        items = heap.items(heap.argument(0))
        if heap.iso:
            _check_result(heap, heap.argument(1), pair)
        for item in items:
            if pair and heap.functor_of(item) != pair:
                raise mismatch(heap, "pair", item)
            sorter.add(heap.arg(item, 0) if pair else item, item)
        return heap.unify(heap.argument(1), sorter.finish(1, self.name == "sort"))


def _check_result(heap: Heap, result: Word, pair: int) -> None:
    end = heap.skip_list(result)
    if end != heap.nil and not heap.is_variable(end):
        raise errors.type_error("list", Ref(result))
    for _ in range(heap.skipped if pair else 0):
        item = heap.arg(result, 0)
        if not heap.is_variable(item) and heap.functor_of(item) != pair:
            raise errors.type_error("pair", Ref(item))
        result = heap.arg(result, 1)


class SortOnKey(_Sorting):
    """Sorts on a key (0 for the whole term, N for the Nth argument, or a list of such steps) in an order:
    @< or @> without duplicate keys, @=< or @>= with them."""

    signatures = ("sort(+term, +atom, +list, -list)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        path = _path(heap, heap.argument(0))
        if not heap.is_atom(heap.argument(1)):
            raise mismatch(heap, "atom", heap.argument(1))
        order = heap.name(heap.argument(1))
        if order not in ORDERS and "@" + order not in ORDERS:
            raise errors.domain_error("order", order)
        direction, unique = ORDERS.get(order) or ORDERS["@" + order]
        sorter = self.sorter
        sorter.pairs.top = 0
        for item in heap.items(heap.argument(2)):
            key = item
            for step in path:
                if not heap.is_compound(key):
                    raise mismatch(heap, "compound", key)
                if step > heap.arity(key):
                    raise errors.error(Struct("existence_error", ("argument", step, Ref(key))))
                key = heap.arg(key, step - 1)
            sorter.add(key, item)
        return heap.unify(heap.argument(3), sorter.finish(direction, unique))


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
