"""The global constraints as predicates of library(clpfd)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.solvers.fd.solver import FiniteDomains
from clp.solvers.store import Store

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.solvers.fd.expressions import Expressions


def begin(engine: Engine, name: str, arity: int) -> Expressions:
    """The reader, whose origin is now the goal of the running builtin."""
    reader = engine.part(Store).solver(FiniteDomains).poster.reader
    reader.begin(engine.heap.make_goal(engine.heap.functor(name, arity)))
    return reader


@builtin("all_distinct(+list)")
def all_distinct(engine: Engine, terms: list[Word]) -> bool:
    """No two elements of the list are equal. Every value that is left belongs to a solution."""
    from clp.solvers.fd.globals.arguments import read_alike
    from clp.solvers.fd.globals.distinct import post_distinct

    reader = begin(engine, "all_distinct", 1)
    space = reader.space
    return post_distinct(engine, space, read_alike(space, terms), reader.origin()) and space.propagate()


@builtin("element(+term, +list, +term)")
def element(engine: Engine, index: Word, cells: list[Word], value: Word) -> bool:
    """The third argument is the element of the list at the position, from 1, that the first gives."""
    from clp.solvers.fd.globals.element import post_element

    reader = begin(engine, "element", 3)
    space = reader.space
    return (
        post_element(space, space.variable(index), cells, value, False, reader.origin()) and space.propagate()
    )
