"""The global constraints as predicates of library(clpfd)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.solvers.fd.solver import FiniteDomains
from clp.solvers.fd.values import operation
from clp.solvers.store import Store

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.posting.expressions import Expressions


def begin(engine: Engine, name: str, arity: int) -> Expressions:
    """The reader, whose origin is now the goal of the running builtin."""
    reader = engine.part(Store).solver(FiniteDomains).poster.reader
    reader.begin(engine.heap.make_goal(engine.heap.functor(name, arity)))
    return reader


@builtin("all_distinct(+list)")
def all_distinct(engine: Engine, terms: list[Word]) -> bool:
    """No two elements of the list are equal. Every value that is left belongs to a solution."""
    from clp.solvers.fd.posting.arguments import read_alike
    from clp.solvers.fd.propagators.all_distinct import post_distinct

    reader = begin(engine, "all_distinct", 1)
    space = reader.space
    return post_distinct(engine, space, read_alike(space, terms), reader.origin()) and space.propagate()


@builtin("element(+term, +list, +term)")
def element(engine: Engine, index: Word, cells: list[Word], value: Word) -> bool:
    """The third argument is the element of the list at the position, from 1, that the first gives."""
    from clp.solvers.fd.propagators.element import post_element

    reader = begin(engine, "element", 3)
    space, origin = reader.space, reader.origin()
    if not post_element(space, space.variable(index), cells, value, origin):
        return False
    for terms, times in (([index], len(cells) + 1), ([value], len(cells)), (cells, 2)):
        found = [variable for variable in map(space.find, terms) if variable is not None]
        origin.count([variable.representative() for variable in found], times)
    return space.propagate()


@builtin("array_element(+term, +list, +term)")
def array_element(engine: Engine, array: Word, indices: list[Word], value: Word) -> bool:
    """The third argument is the cell of an array at a list of indices. Every value left has a solution."""
    from clp.solvers.fd.posting.arrays import post_array_element

    reader = begin(engine, "array_element", 3)
    return post_array_element(reader, array, indices, value, "gac") and reader.space.propagate()


@builtin("array_element(+term, +list, +term, +atom)")
def array_element_at_level(engine: Engine, array: Word, indices: list[Word], value: Word, level: str) -> bool:
    """As array_element/3 with `gac`; with `bc` it compares only the bounds of the cells and of the value."""
    from clp.solvers.fd.posting.arrays import post_array_element

    reader = begin(engine, "array_element", 4)
    return post_array_element(reader, array, indices, value, level) and reader.space.propagate()


@builtin("array_flatten(+term, -list, -list)")
def array_flatten(heap: Heap, array: Word) -> tuple[list[Word], list[Word]]:
    """An array has these index sets and these cells, with the last index running fastest."""
    from clp.solvers.fd.posting.arrays import read_array

    return read_array(heap, array)


@builtin("$fd_count_cells(+list, -integer)")
def array_size(heap: Heap, index_sets: list[Word]) -> int:
    from clp.solvers.fd.posting.arrays import count_cells

    return count_cells(heap, index_sets)


@builtin("count(+term, +list, +atom, +term)")
def count(engine: Engine, value: Word, terms: list[Word], name: str, expression: Word) -> bool:
    """How often a value occurs in a list stands in a relation, such as #= or #<, to an expression."""
    from clp.solvers.fd.globals.count import post_count

    reader = begin(engine, "count", 4)
    return post_count(reader, value, terms, name, expression) and reader.space.propagate()


@builtin("at_most(+term, +list, +term)")
def at_most(engine: Engine, limit: Word, terms: list[Word], value: Word) -> bool:
    """No more than so many elements of a list equal a value."""
    from clp.solvers.fd.globals.count import post_count

    reader = begin(engine, "at_most", 3)
    return post_count(reader, value, terms, "#=<", limit) and reader.space.propagate()


@builtin("at_least(+term, +list, +term)")
def at_least(engine: Engine, limit: Word, terms: list[Word], value: Word) -> bool:
    """No fewer than so many elements of a list equal a value."""
    from clp.solvers.fd.globals.count import post_count

    reader = begin(engine, "at_least", 3)
    return post_count(reader, value, terms, "#>=", limit) and reader.space.propagate()


@builtin("exactly(+term, +list, +term)")
def exactly(engine: Engine, limit: Word, terms: list[Word], value: Word) -> bool:
    """Just so many elements of a list equal a value."""
    from clp.solvers.fd.globals.count import post_count

    reader = begin(engine, "exactly", 3)
    return post_count(reader, value, terms, "#=", limit) and reader.space.propagate()


@builtin("global_cardinality(+list, +list)")
def global_cardinality(engine: Engine, terms: list[Word], pairs: list[Word]) -> bool:
    """Each element of a list is the Key of one of some Key-Count pairs, and Count elements equal Key."""
    from clp.solvers.fd.propagators.cardinality import post_cardinality

    reader = begin(engine, "global_cardinality", 2)
    return post_cardinality(engine, reader, terms, pairs, []) and reader.space.propagate()


@builtin("global_cardinality(+list, +list, +list)")
def global_cardinality_with_options(
    engine: Engine, terms: list[Word], pairs: list[Word], options: list[Word]
) -> bool:
    """As global_cardinality/2. consistency(value) prunes less; cost(Cost, Matrix) prices the choices."""
    from clp.solvers.fd.propagators.cardinality import post_cardinality

    reader = begin(engine, "global_cardinality", 3)
    return post_cardinality(engine, reader, terms, pairs, options) and reader.space.propagate()


@builtin("nvalue(+term, +list)")
def nvalue(engine: Engine, number: Word, terms: list[Word]) -> bool:
    """So many different values occur in a list."""
    from clp.solvers.fd.posting.arguments import read_alike
    from clp.solvers.fd.propagators.nvalue import ValueCount

    reader = begin(engine, "nvalue", 2)
    space = reader.space
    return (
        space.post(ValueCount(space.variable(number), read_alike(space, terms)), reader.origin())
        and space.propagate()
    )


@builtin("minimum(+term, +list)")
def minimum(engine: Engine, extremum: Word, terms: list[Word]) -> bool:
    """The first argument is the least element of the list."""
    from clp.solvers.fd.globals.extremum import post_extremum

    reader = begin(engine, "minimum", 2)
    return post_extremum(reader, operation.MIN, extremum, terms) and reader.space.propagate()


@builtin("maximum(+term, +list)")
def maximum(engine: Engine, extremum: Word, terms: list[Word]) -> bool:
    """The first argument is the greatest element of the list."""
    from clp.solvers.fd.globals.extremum import post_extremum

    reader = begin(engine, "maximum", 2)
    return post_extremum(reader, operation.MAX, extremum, terms) and reader.space.propagate()


@builtin("bin_packing(+list, +list)")
def bin_packing(engine: Engine, items: list[Word], bins: list[Word]) -> bool:
    """Each item(Name, Size) goes to a bin(Name, Load), whose Load is the sum of the sizes in it."""
    from clp.solvers.fd.globals.bin_packing import post_bin_packing

    reader = begin(engine, "bin_packing", 2)
    return post_bin_packing(reader, items, bins) and reader.space.propagate()


@builtin("inverse(+term, +term)")
def inverse(engine: Engine, xs: Word, ys: Word) -> bool:
    """Element I of the first list is J just when element J of the second is I. Positions count from 1."""
    from clp.solvers.fd.globals.inverse import post_inverse

    reader = begin(engine, "inverse", 2)
    first, second = reader.space.variables(xs), reader.space.variables(ys)
    return post_inverse(engine, reader, first, second) and reader.space.propagate()


@builtin("circuit(+term)")
def circuit(engine: Engine, successors: Word) -> bool:
    """Element I of the list is the successor of node I on one cycle through all the nodes, from 1."""
    from clp.solvers.fd.propagators.circuit import post_circuit

    reader = begin(engine, "circuit", 1)
    return post_circuit(engine, reader, reader.space.variables(successors), True) and reader.space.propagate()


@builtin("subcircuit(+term)")
def subcircuit(engine: Engine, successors: Word) -> bool:
    """As circuit/1, but a node that is its own successor is left out of the cycle. All may be."""
    from clp.solvers.fd.propagators.circuit import post_circuit

    reader = begin(engine, "subcircuit", 1)
    return (
        post_circuit(engine, reader, reader.space.variables(successors), False) and reader.space.propagate()
    )


@builtin("lex_chain(+list)")
def lex_chain(engine: Engine, lists: list[Word]) -> bool:
    """Each of some lists is lexicographically no greater than the next."""
    from clp.solvers.fd.globals.lex_chain import post_lex_chain

    reader = begin(engine, "lex_chain", 1)
    return post_lex_chain(reader, lists) and reader.space.propagate()


@builtin("serialized(+list, +list(integer))")
def serialized(engine: Engine, starts: list[Word], durations: list[int]) -> bool:
    """No two tasks overlap, given their starts and their durations."""
    from clp.solvers.fd.globals.serialized import post_serialized

    reader = begin(engine, "serialized", 2)
    return post_serialized(reader, starts, durations) and reader.space.propagate()


@builtin("cumulative(+list)")
def cumulative(engine: Engine, tasks: list[Word]) -> bool:
    """As cumulative/2 with limit(1)."""
    from clp.solvers.fd.propagators.scheduling.cumulative import post_cumulative

    reader = begin(engine, "cumulative", 1)
    return post_cumulative(reader, tasks, []) and reader.space.propagate()


@builtin("cumulative(+list, +list)")
def cumulative_with_options(engine: Engine, tasks: list[Word], options: list[Word]) -> bool:
    """At no time do the running task(Start, Duration, End, Demand, Name) demand more than limit(Limit)."""
    from clp.solvers.fd.propagators.scheduling.cumulative import post_cumulative

    reader = begin(engine, "cumulative", 2)
    return post_cumulative(reader, tasks, options) and reader.space.propagate()


@builtin("disjoint2(+list)")
def disjoint2(engine: Engine, rectangles: list[Word]) -> bool:
    """No two rectangles overlap. Each is a term of any name with the arguments X, Width, Y and Height."""
    from clp.solvers.fd.globals.disjoint import post_disjoint

    reader = begin(engine, "disjoint2", 1)
    return post_disjoint(reader, rectangles) and reader.space.propagate()


@builtin("$fd_post_parts(+term, +list)")
def post_as(engine: Engine, goal: Word, parts: list[Word]) -> bool:
    from clp.solvers.fd.globals.decomposition import post_parts

    return post_parts(engine.part(Store).solver(FiniteDomains).poster, goal, parts)
