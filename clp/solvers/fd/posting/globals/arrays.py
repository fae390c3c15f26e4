"""Reads arrays, and array_element."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.machine.heap import Ref
from clp.machine.walks import is_acyclic
from clp.solvers.fd.kernel.builder import own
from clp.solvers.fd.model.globals.array_element import ArrayElement
from clp.solvers.fd.model.sums import impossible
from clp.solvers.fd.posting.domains import read_domain
from clp.solvers.fd.posting.globals.tables import cells_and_value
from clp.solvers.fd.values import ranges
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.model.constraint import Constraint
    from clp.solvers.fd.posting.globals.arguments import Arguments


def is_list(heap: Heap, term: Word) -> bool:
    return term == heap.nil or heap.functor_of(term) == heap.cons


def read_array(heap: Heap, array: Word) -> tuple[list[Word], list[Word]]:
    """The index sets and the cells, with the last index running fastest."""
    if heap.functor_of(array) == heap.functor("array", 2):
        return heap.items(heap.arg(array, 0)), heap.items(heap.arg(array, 1))
    if not is_list(heap, array):
        raise mismatch(heap, "array", array)
    if not is_acyclic(heap, array):
        raise errors.type_error("acyclic_term", Ref(array))
    index_sets, cells = [], [array]
    while cells and is_list(heap, cells[0]):
        rows = [heap.items(row) for row in cells]
        if any(len(row) != len(rows[0]) for row in rows):
            raise errors.domain_error("array", Ref(array), "its rows differ in length")
        index_sets.append(heap.make_compound("..", [heap.make_small(1), heap.make_small(len(rows[0]))]))
        cells = [cell for row in rows for cell in row]
    return index_sets, cells


def count_cells(heap: Heap, index_sets: list[Word]) -> int:
    sizes = [
        len(heap.items(s)) if is_list(heap, s) else ranges.size(read_domain(heap, s)) for s in index_sets
    ]
    if ranges.SUP in sizes:
        raise errors.domain_error("index_set", Ref(index_sets[sizes.index(ranges.SUP)]), "it must be finite")
    return prod(sizes)


def read_index_set(given: Arguments, index_set: Word) -> tuple[tuple[int, ...], bool]:
    """The indices in order, and whether they are atoms."""
    heap = given.heap
    if not is_list(heap, index_set):
        return tuple(ranges.values(read_domain(heap, index_set))), False
    values, symbolic = given.constants(heap.items(index_set))
    if len(set(values)) < len(values):
        raise errors.domain_error("index_set", Ref(index_set), "an index is there twice")
    return values, symbolic


def array_element(
    given: Arguments, array: Word, items: Word, result: Word, level: Word = 0
) -> list[Constraint]:
    """Only the cells that the indices can still reach are read."""
    heap = given.heap
    terms, pruning = heap.items(items), given.atom(level) if level else "gac"
    if pruning not in ("gac", "bc"):
        raise errors.domain_error("array_consistency", pruning, "it is gac or bc")
    index_sets, cells = read_array(heap, array)
    if count_cells(heap, index_sets) != len(cells):
        raise errors.domain_error("array", Ref(array), "the cells do not match the index sets")
    if not cells:
        return [impossible()]
    if len(terms) != len(index_sets):
        raise errors.domain_error("array_indices", Ref(items), f"it takes {len(index_sets)}")
    indices, axes, offsets = [], [], []
    stride = len(cells)
    for term, index_set in zip(terms, index_sets, strict=True):
        values, symbolic = read_index_set(given, index_set)
        indices.append(given.among(term, values, symbolic))
        domain = indices[-1].domain()
        places = [place for place in range(len(values)) if ranges.contains(domain, values[place])]
        stride //= len(values)
        axes.append(tuple([values[place] for place in places]))
        offsets.append([place * stride for place in places])
    if not all(axes):
        return [impossible()]
    reachable, value = cells_and_value(given, [cells[sum(parts)] for parts in product(*offsets)], result)
    return [
        ArrayElement(indices, tuple(axes), reachable, value, pruning == "bc" and own(value).symbols is None)
    ]
