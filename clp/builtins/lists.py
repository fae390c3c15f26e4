"""What the list libraries need from the machine."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word


@builtin("$skip_list(-integer, +term, -term)")
def skip_list(heap: Heap, term: Word) -> tuple[int, Word]:
    """The term is so many list cells followed by the last argument, which is a cell if the list is cyclic."""
    end = heap.skip_list(term)
    return heap.skipped, end
