"""inverse: two permutations that undo each other."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.globals.decomposition import tie
from clp.solvers.fd.propagators.all_distinct import post_distinct

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


def post_inverse(engine: Engine, reader: Expressions, xs: list[Variable], ys: list[Variable]) -> bool:
    if len(xs) != len(ys) or not all(variable.keep_between(1, len(xs)) for variable in xs + ys):
        return False
    for i, x in enumerate(xs, 1):
        for j, y in enumerate(ys, 1):
            if x.contains(j) and y.contains(i):
                flag = reader.flag()
                if not (tie(reader, flag, x, j) and tie(reader, flag, y, i)):
                    return False
            elif not (x.remove(j) and y.remove(i)):
                return False
    return post_distinct(engine, reader.space, xs, reader.origin())
