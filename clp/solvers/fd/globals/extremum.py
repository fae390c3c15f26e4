"""minimum and maximum, as a balanced tree of the binary operator: no variable repeats, so nothing is lost."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from clp.solvers.fd.globals.decomposition import linear
from clp.solvers.fd.propagators.arithmetic.on_words import post_operation
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import relation

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.posting.expressions import Expressions


def post_extremum(reader: Expressions, code: int, extremum: Word, terms: list[Word]) -> bool:
    space, origin = reader.space, reader.origin()
    result = space.variable(extremum)
    pending = deque(dict.fromkeys(map(space.variable, terms)))
    if len(pending) == 1:
        return post_linear(space, linear([(1, result), (-1, pending[0])], 0, relation.EQUAL), origin)
    while len(pending) > 1:
        x, y = pending.popleft(), pending.popleft()
        pending.append(space.internal() if pending else result)
        if not post_operation(space, code, x, y, pending[-1], origin):
            return False
    return len(pending) == 1
