"""Global constraints that are made of simpler ones. All the parts have one origin, which answers show."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.walks import term_variables
from clp.solvers.fd.kernel.propagator import Linear, Propagator
from clp.solvers.fd.posting.conditions import comparison, membership
from clp.solvers.fd.values import cost, outcome, relation

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.machine.heap import Word
    from clp.machine.memory import Handle
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions
    from clp.solvers.fd.posting.poster import Poster


def linear(terms: Iterable[tuple[int, Variable]], constant: int, comparison: int) -> Linear:
    """The statement about a sum of (coefficient, variable) pairs, in which variables may repeat."""
    statement = Linear({}, constant, comparison)
    for coefficient, variable in terms:
        statement.add(variable, coefficient)
    return statement


def tie(reader: Expressions, flag: Variable, x: Variable, value: int) -> bool:
    """Has a flag say whether x is a value. False fails."""
    return membership(x, ((value, value),)).reify(reader, flag)


def equality(reader: Expressions, x: Variable, y: Variable) -> Variable:
    """A new flag that says whether two variables are equal."""
    flag = reader.flag()
    posted = comparison(linear([(1, x), (-1, y)], 0, relation.EQUAL)).reify(reader, flag)
    assert posted, "a new flag can take either value"
    return flag


class Completion(Propagator):
    """Runs a goal once some variables are fixed, to settle the hidden ones that they leave open."""

    def __init__(self, variables: list[Variable], goal: Handle) -> None:
        self.variables, self.goal = variables, goal

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for variable in self.variables:
            variable.on_fixed(self)

    def propagate(self) -> int:
        if any(variable.size > 1 for variable in reversed(self.variables)):
            return outcome.STABLE
        self.space.heap.wake(self.goal.word)
        return outcome.SUBSUMED


def post_parts(poster: Poster, goal: Word, parts: list[Word]) -> bool:
    """A part is a reifiable constraint, element/3, or `finally(Goal)` for a Completion."""
    from clp.solvers.fd.propagators.element import post_element

    reader = poster.reader
    space, heap = reader.space, reader.space.heap
    reader.begin(goal)
    origin = reader.origin()
    for part in parts:
        if heap.name(part) == "element":
            index, cells, value = heap.args(part)
            posted = post_element(space, space.variable(index), heap.items(cells), value, origin, hidden=True)
        elif heap.name(part) == "finally":
            visible = [x for x in map(space.find, term_variables(heap, goal)) if x is not None]
            posted = space.post(Completion(visible, heap.hold(heap.arg(part, 0))), origin)
        else:
            condition = poster.read(part)
            posted = condition is not None and condition.impose(reader)
        # A part that finds its variables bounded gets a faster propagator.
        if not (posted and space.propagate()):
            return False
    return True
