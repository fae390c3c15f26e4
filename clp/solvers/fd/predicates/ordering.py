"""The constraint behind zcompare/3."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.solvers.fd.kernel.propagator import Linear
from clp.solvers.fd.propagators.linear.general import post_reified
from clp.solvers.fd.propagators.logic import ReifiedValue
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import relation

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word

# Each order, as a sign for the difference, a constant to add, and how that compares with zero.
ORDERS = {"<": (1, 1, relation.AT_MOST), "=": (1, 0, relation.EQUAL), ">": (-1, 1, relation.AT_MOST)}


@builtin("$fd_order(+term, +term, +term)")
def post_order(engine: Engine, order: Word, left: Word, right: Word) -> bool:
    heap, space = engine.heap, space_of(engine)
    x, y, result = space.variable(left), space.variable(right), space.find(order)
    assert result is not None
    origin = space.origin(heap.make_goal(heap.functor("zcompare", 3)))
    for name, (sign, constant, comparison) in ORDERS.items():
        linear = Linear({x: sign}, constant, comparison)
        linear.add(y, -sign)
        flag = space.internal(0, 1)
        space.post(ReifiedValue(flag, 1, result, space.code(heap.atom(name))), origin)
        if not post_reified(space, linear, flag, origin):
            return False
    return space.propagate()
