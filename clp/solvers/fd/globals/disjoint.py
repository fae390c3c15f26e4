"""disjoint2: rectangles that do not overlap."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.solvers.fd.globals.decomposition import linear
from clp.solvers.fd.propagators.linear.general import post_linear, post_reified
from clp.solvers.fd.values import relation
from clp.solvers.fd.values.ranges import SUP

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


def post_apart(reader: Expressions, first: list[Variable], second: list[Variable]) -> bool:
    """Along some axis, one of two rectangles ends before the other starts."""
    space, origin = reader.space, reader.origin()
    some = linear([], 1, relation.AT_MOST)
    for near, far in ((first, second), (second, first)):
        for axis in (0, 2):
            flag = reader.flag()
            some.add(flag, -1)
            before = linear([(1, near[axis]), (1, near[axis + 1]), (-1, far[axis])], 0, relation.AT_MOST)
            if not post_reified(space, before, flag, origin):
                return False
    return post_linear(space, some, origin)


def post_disjoint(reader: Expressions, terms: list[Word]) -> bool:
    space, heap = reader.space, reader.space.heap
    for term in terms:
        if not heap.is_compound(term) or heap.arity(term) != 4:
            raise mismatch(heap, "rectangle", term)
    rectangles = [[space.variable(field) for field in heap.args(term)] for term in terms]
    if not all(size.keep_between(0, SUP) for rectangle in rectangles for size in rectangle[1::2]):
        return False
    return all(post_apart(reader, first, second) for first, second in combinations(rectangles, 2))
