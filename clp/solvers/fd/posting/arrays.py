"""array_element: a table from the indices to a position, and element from there.

The two share only the position, which keeps all its values, so together they prune as one would.
"""

from __future__ import annotations

from itertools import product
from math import prod
from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.machine.heap import Ref
from clp.machine.walks import is_acyclic
from clp.solvers.fd.posting.arguments import read_among, read_constants
from clp.solvers.fd.posting.domains import read_domain
from clp.solvers.fd.propagators.element import post_element
from clp.solvers.fd.propagators.table import Relation, post_table
from clp.solvers.fd.values import ranges
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.posting.expressions import Expressions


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


def read_index_set(space: Space, index_set: Word) -> tuple[list[int], bool]:
    """The indices in order, and whether they are atoms."""
    heap = space.heap
    if not is_list(heap, index_set):
        return list(ranges.values(read_domain(heap, index_set))), False
    values, symbolic = read_constants(space, heap.items(index_set))
    if len(set(values)) < len(values):
        raise errors.domain_error("index_set", Ref(index_set), "an index is there twice")
    return values, symbolic


def post_array_element(reader: Expressions, array: Word, terms: list[Word], value: Word, level: str) -> bool:
    space, heap = reader.space, reader.space.heap
    if level not in ("gac", "bc"):
        raise errors.domain_error("array_consistency", level, "it is gac or bc")
    index_sets, cells = read_array(heap, array)
    if count_cells(heap, index_sets) != len(cells):
        raise errors.domain_error("array", Ref(array), "the cells do not match the index sets")
    if not cells:
        return False
    if len(terms) != len(index_sets):
        raise errors.domain_error("array_indices", Ref(heap.make_list(terms)), f"it takes {len(index_sets)}")
    indices, axes, offsets = [], [], []
    stride = len(cells)
    for term, index_set in zip(terms, index_sets, strict=True):
        values, symbolic = read_index_set(space, index_set)
        indices.append(read_among(space, term, values, symbolic))
        domain = indices[-1].domain()
        places = [place for place in range(len(values)) if ranges.contains(domain, values[place])]
        stride //= len(values)
        axes.append([values[place] for place in places])
        offsets.append([place * stride for place in places])
    reachable = [cells[sum(parts)] for parts in product(*offsets)]
    rows = [(*row, position) for position, row in enumerate(product(*axes), 1)]
    position, origin = space.internal(), reader.origin()
    return post_table(space, [*indices, position], Relation(rows), origin) and post_element(
        space, position, reachable, value, origin, on_bounds=level == "bc"
    )
