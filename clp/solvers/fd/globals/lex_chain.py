"""lex_chain: lists in lexicographic order."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from clp.solvers.fd.globals.decomposition import linear
from clp.solvers.fd.propagators.linear.general import post_reified
from clp.solvers.fd.values import relation

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


def post_ordered(reader: Expressions, xs: list[Variable], ys: list[Variable]) -> bool:
    """From each place on the lists are in order just if x < y + rest, where rest says so of what follows.

    As in SWI-Prolog, lists of different lengths must differ before the shorter ends.
    """
    space = reader.space
    tied = int(len(xs) == len(ys))
    rest = space.internal(tied, tied)
    for x, y in reversed(list(zip(xs, ys, strict=False))):
        statement = linear([(1, x), (-1, y), (-1, rest)], 1, relation.AT_MOST)
        rest = reader.flag()
        if not post_reified(space, statement, rest, reader.origin()):
            return False
    return rest.assign(1)


def post_lex_chain(reader: Expressions, lists: list[Word]) -> bool:
    rows = [reader.space.variables(row) for row in lists]
    return all(post_ordered(reader, xs, ys) for xs, ys in pairwise(rows))
