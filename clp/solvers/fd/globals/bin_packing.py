"""bin_packing: items of known sizes, and the loads of the bins that they go to."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.globals.decomposition import linear, tie
from clp.solvers.fd.posting.arguments import read_among, read_constants, read_fields, read_integer
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import relation
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


def post_loads(
    reader: Expressions, items: Iterable[tuple[Variable, int]], loads: dict[int, Variable]
) -> bool:
    """Each item is a variable that names a key of `loads`, and the size that it adds to that load."""
    sums = {key: linear([(-1, load)], 0, relation.EQUAL) for key, load in loads.items()}
    total = linear([(-1, load) for load in loads.values()], 0, relation.EQUAL)
    for place, size in items:
        if not place.keep_values(loads):
            return False
        total.constant += size
        for key in place.values():
            flag = reader.flag()
            sums[key].add(flag, size)
            if not tie(reader, flag, place, key):
                return False
    return all(post_linear(reader.space, statement, reader.origin()) for statement in [*sums.values(), total])


def post_bin_packing(reader: Expressions, item_terms: list[Word], bin_terms: list[Word]) -> bool:
    space, heap = reader.space, reader.space.heap
    bins = [read_fields(heap, term, "bin", 2) for term in bin_terms]
    keys, symbolic = read_constants(space, [key for key, _ in bins])
    loads = {key: space.variable(load) for key, (_, load) in zip(keys, bins, strict=True)}
    if len(loads) < len(bins):
        raise errors.domain_error("bins_with_unique_names", Ref(heap.make_list(bin_terms)))
    items = []
    for term in item_terms:
        place, size = read_fields(heap, term, "item", 2)
        if read_integer(heap, size) < 0:
            raise errors.type_error("not_less_than_zero", Ref(size))
        items.append((read_among(space, place, keys, symbolic), read_integer(heap, size)))
    return post_loads(reader, items, loads)
