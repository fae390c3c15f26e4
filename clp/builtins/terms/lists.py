"""What the list libraries need from the machine."""

from __future__ import annotations

from clp.builtins.registry import Primitive
from clp.machine import inlined
from clp.machine.heap import Heap, Word


class SkipList(Primitive):
    """The term is so many list cells followed by the last argument, which is a cell if the list is cyclic."""

    signatures = ("$skip_list(-integer, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        end = heap.skip_list(heap.argument(1))
        return inlined.answer(heap, 0, inlined.make_small(heap.skipped)) and inlined.answer(heap, 2, end)


def _clash(heap: Heap, left: Word, right: Word) -> bool:
    """Whether the tops of two dereferenced terms show that they do not unify."""
    if left == right or inlined.is_variable(left) or inlined.is_variable(right):
        return False
    if inlined.is_compound(left):
        return inlined.functor_of(heap, left) != inlined.functor_of(heap, right)
    return inlined.is_immediate(left) or inlined.is_immediate(right)


class SkipClashes(Primitive):
    """The last argument is the list without the first elements that plainly do not unify with the term."""

    signatures = ("$skip_clashes(+term, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        rest = inlined.argument(heap, 0)
        wanted = inlined.argument(heap, 1)
        key = inlined.arg(heap, wanted, 0) if heap.arity(wanted) else 0
        for _ in range(heap.heap_top):  # a cyclic list must end too
            if inlined.functor_of(heap, rest) != heap.cons:
                break
            item = inlined.arg(heap, rest, 0)
            if not _clash(heap, wanted, item) and not (
                key and inlined.is_compound(item) and _clash(heap, key, inlined.arg(heap, item, 0))
            ):
                break
            rest = inlined.arg(heap, rest, 1)
        return inlined.answer(heap, 2, rest)
