"""What happens when two of the solver's variables are unified."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.propagators.arithmetic.general import post_operation
from clp.solvers.fd.propagators.arithmetic.on_words import Operation, copied_operand
from clp.solvers.fd.propagators.linear.binary import Same
from clp.solvers.fd.propagators.linear.general import post_linear, post_reified


def join(space: Space, first: Variable, second: Variable) -> bool:
    """Makes two variables one, and lets the constraints that had both simplify. False fails."""
    first, second = first.representative(), second.representative()
    if first is second:
        return True
    small, large = sorted((first.group or [first], second.group or [second]), key=len)
    # A constraint on both is on some member of the smaller group.
    affected = [propagator for member in small for propagator in member.propagators()]
    for member in small if large[0].group else small + large:
        space.heap.on_backtrack(setattr, member, "group", member.group, born=member.born)
        member.group = large
    for member in small:
        space.append(large, member, large[0].born)
    space.replacing = True
    space.post(Same(first, second), None)
    return all(reconsider(space, propagator) for propagator in affected if propagator.alive)


def reconsider(space: Space, propagator: Propagator) -> bool:
    if isinstance(propagator, Operation):
        return reconsider_operation(space, propagator)
    statements = propagator.statements()
    variables = statements[0].terms if statements else {}
    if len({variable.representative() for variable in variables}) == len(variables):
        return propagator.aliased()
    space.retire(propagator)
    flag = propagator.truth()
    if not isinstance(flag, Variable):
        return all(post_linear(space, statement, propagator.origin) for statement in statements)
    return post_reified(space, statements[0], flag, propagator.origin)


def reconsider_operation(space: Space, old: Operation) -> bool:
    x, y, z = old.x.representative(), old.y.representative(), old.z.representative()
    if (x is y) + (x is z) + (y is z) == (old.x is old.y) + (old.x is old.z) + (old.y is old.z):
        return True
    space.retire(old)
    return copied_operand(old.code, x, y) is z or post_operation(space, old.code, x, y, z, old.origin)
