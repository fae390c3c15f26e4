"""What the list libraries need from the machine."""

from __future__ import annotations

from clp.builtins.registry import builtin
from clp.machine import inlined
from clp.machine.heap import Heap, Word


@builtin("$skip_list(-Count, +Term, -Rest)")
def skip_list(heap: Heap, count: Word, term: Word, rest: Word) -> bool:
    """The term is so many list cells followed by the last argument, which is a cell if the list is cyclic."""
    end = heap.skip_list(term)
    return inlined.unify(heap, count, inlined.make_small(heap.skipped)) and inlined.unify(heap, rest, end)


def _clash(heap: Heap, left: Word, right: Word) -> bool:
    """Whether the tops of two dereferenced terms show that they do not unify."""
    if left == right or inlined.is_variable(left) or inlined.is_variable(right):
        return False
    if inlined.is_compound(left):
        return inlined.functor_of(heap, left) != inlined.functor_of(heap, right)
    return inlined.is_immediate(left) or inlined.is_immediate(right)


@builtin("$skip_clashes(+Items, +Wanted, -Rest)")
def skip_clashes(heap: Heap, items: Word, wanted: Word, rest: Word) -> bool:
    """The last argument is the list without the first elements that plainly do not unify with the term."""
    key = inlined.arg(heap, wanted, 0) if heap.arity(wanted) else 0
    for _ in range(heap.heap_top):  # a cyclic list must end too
        if inlined.functor_of(heap, items) != heap.cons:
            break
        item = inlined.arg(heap, items, 0)
        if not _clash(heap, wanted, item) and not (
            key and inlined.is_compound(item) and _clash(heap, key, inlined.arg(heap, item, 0))
        ):
            break
        items = inlined.arg(heap, items, 1)
    return inlined.unify(heap, rest, items)
