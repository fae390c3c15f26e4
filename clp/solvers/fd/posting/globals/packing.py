"""Reads tasks and rectangles."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.machine.heap import Ref
from clp.solvers.fd.model.globals.cumulative import Cumulative
from clp.solvers.fd.model.globals.disjoint import Disjoint
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint, Variable
    from clp.solvers.fd.posting.globals.arguments import Arguments


def at_least(given: Arguments, term: Word, least: int, advice: str) -> Variable:
    """A variable is narrowed to what makes sense, but a number that does not is a mistake."""
    if given.imposed and not given.heap.is_variable(term) and given.integer(term) < least:
        raise errors.domain_error("positive_integer" if least else "not_less_than_zero", Ref(term), advice)
    return given.variable(term)


def cumulative(given: Arguments, terms: Word, options: Word = 0) -> list[Constraint]:
    items, limit = given.heap.items(terms), read_limit(given, options)
    tasks = [
        [
            given.variable(start),
            at_least(given, duration, 1, "a task takes time: leave out those that take none"),
            given.variable(end),
            at_least(given, demand, 0, "a task's demand is not negative"),
        ]
        for start, duration, end, demand, _ in [given.fields(task, "task", 5) for task in items]
    ]
    return [Cumulative(tasks, limit)]


def read_limit(given: Arguments, options: Word) -> Variable:
    heap = given.heap
    listed = heap.items(options) if options else []
    if not listed:
        return given.space.internal(1, 1)
    if any(map(heap.is_variable, listed)):
        raise errors.instantiation_error()
    if len(listed) > 1 or heap.functor_of(listed[0]) != heap.functor("limit", 1):
        raise errors.domain_error("cumulative_options_empty_or_limit", Ref(options))
    limit = heap.arg(listed[0], 0)
    if heap.is_variable(limit) and given.space.find(limit) is None:
        raise errors.instantiation_error("the limit is an integer, or a variable that has a domain")
    return given.variable(limit)


def disjoint2(given: Arguments, terms: Word) -> list[Constraint]:
    heap, advice = given.heap, "a rectangle's size is not negative"
    for term in heap.items(terms):
        if not heap.is_compound(term) or heap.arity(term) != 4:
            raise mismatch(heap, "rectangle", term)
    rectangles = [
        [
            given.variable(x),
            at_least(given, width, 0, advice),
            given.variable(y),
            at_least(given, height, 0, advice),
        ]
        for x, width, y, height in map(heap.args, heap.items(terms))
    ]
    return [Disjoint(rectangles)]
