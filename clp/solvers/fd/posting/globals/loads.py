"""Reads the constraints that share items out among keys."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.model.globals.bin_packing import BinPacking
from clp.solvers.fd.model.globals.cardinality import Cardinality, Prices
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.model.constraint import Constraint, Variable
    from clp.solvers.fd.posting.globals.arguments import Arguments


def bin_packing(given: Arguments, items: Word, bins: Word) -> list[Constraint]:
    heap = given.heap
    item_terms = heap.items(items)
    pairs = [given.fields(term, "bin", 2) for term in heap.items(bins)]
    keys, symbolic = given.constants([key for key, _ in pairs])
    loads = [given.variable(load) for _, load in pairs]
    if len(set(keys)) < len(keys):
        raise errors.domain_error("bins_with_unique_names", Ref(bins))
    fields = [given.fields(term, "item", 2) for term in item_terms]
    for _, size in fields:
        if given.integer(size) < 0:
            raise errors.type_error("not_less_than_zero", Ref(size))
    places = [given.among(place, keys, symbolic) for place, _ in fields]
    return [BinPacking(places, tuple([given.integer(size) for _, size in fields]), keys, loads)]


def global_cardinality(
    given: Arguments, terms: Word, pair_terms: Word, options: Word = 0
) -> list[Constraint]:
    heap = given.heap
    items, pairs = heap.items(terms), [key_and_count(heap, pair) for pair in heap.items(pair_terms)]
    keys, symbolic = given.constants([key for key, _ in pairs])
    counts = [given.variable(count) for _, count in pairs]
    if len(set(keys)) < len(keys):
        raise errors.domain_error("gcc_unique_key_pairs", Ref(pair_terms))
    xs = [given.among(term, keys, symbolic) for term in items]
    listed = heap.items(options) if options else []
    costs = [option for option in listed if heap.functor_of(option) == heap.functor("cost", 2)]
    by_value = any([is_by_value(heap, option) for option in listed if option not in costs])
    if not costs:
        given.degrees.append((xs + counts, 1 if by_value else 2))
    return [Cardinality(xs, keys, counts, not by_value), *[prices(given, xs, keys, cost) for cost in costs]]


def key_and_count(heap: Heap, pair: Word) -> list[Word]:
    if heap.is_variable(pair):
        raise errors.instantiation_error()
    if heap.functor_of(pair) != heap.functor("-", 2):
        raise errors.domain_error("gcc_pair", Ref(pair))
    return heap.args(pair)


def prices(given: Arguments, xs: list[Variable], keys: tuple[int, ...], option: Word) -> Prices:
    heap = given.heap
    total, matrix = heap.args(option)
    rows = tuple([tuple(map(given.integer, heap.items(row))) for row in heap.items(matrix)])
    if len(rows) != len(xs) or any(len(row) != len(keys) for row in rows):
        raise errors.domain_error(
            "gcc_cost_matrix", Ref(matrix), "a row for each variable, a column for each key"
        )
    return Prices(xs, keys, rows, given.variable(total))


def is_by_value(heap: Heap, option: Word) -> bool:
    """Whether an option is consistency(value), rather than the default consistency(domain)."""
    level = heap.arg(option, 0) if heap.functor_of(option) == heap.functor("consistency", 1) else option
    if heap.is_variable(level):
        raise errors.instantiation_error()
    if level == option or level not in (heap.atom("value"), heap.atom("domain")):
        raise errors.domain_error("global_cardinality_option", Ref(option))
    return level == heap.atom("value")
