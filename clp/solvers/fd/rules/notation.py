"""Domains, tables and rules as Prolog terms. An error names the row or rule at fault."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.solvers.fd.rules.layout import Column, Rule, Value
from clp.terms import errors, make_list

if TYPE_CHECKING:
    from clp.terms.errors import PrologError


def misfit(heap: Heap, expected: str, term: Word, place: str) -> PrologError:
    if heap.is_variable(term):
        return errors.instantiation_error(place)
    return errors.type_error(expected, Ref(term), place)


def read_list(heap: Heap, term: Word, place: str) -> list[Word]:
    try:
        return heap.items(term)
    except errors.PrologError:
        raise misfit(heap, "list", term, place) from None


def read_pair(heap: Heap, term: Word, place: str) -> list[Word]:
    if heap.functor_of(term) != heap.functor("-", 2):
        raise misfit(heap, "pair", term, place)
    return heap.args(term)


def read_value(heap: Heap, term: Word, place: str) -> Value:
    if heap.is_atom(term):
        return heap.name(term)
    if heap.kind(term) != kind.INTEGER:
        raise misfit(heap, "atom_or_integer", term, place)
    return int(heap.constant(term))


def read_column(heap: Heap, domain: Word, start: int, place: str) -> Column:
    values = [read_value(heap, item, place) for item in read_list(heap, domain, place)]
    if not values:
        raise errors.domain_error("non_empty_list", Ref(domain), place)
    return Column(values, start)


def read_columns(heap: Heap, domains: Word) -> list[Column]:
    columns: list[Column] = []
    for number, domain in enumerate(heap.items(domains), 1):
        columns.append(read_column(heap, domain, columns[-1].end if columns else 0, f"in domain {number}"))
    if not columns:
        raise errors.domain_error("non_empty_list", Ref(domains), "a constraint needs a variable")
    return columns


def read_bit(heap: Heap, column: Column, term: Word, place: str) -> int:
    value = read_value(heap, term, place)
    if value not in column.bits:
        raise errors.domain_error(make_list(column.values), value, place)
    return column.bits[value]


def read_set(heap: Heap, column: Column, values: Word, place: str) -> int:
    return sum({read_bit(heap, column, item, place) for item in read_list(heap, values, place)})


def read_cells(heap: Heap, columns: list[Column], row: Word, place: str) -> list[tuple[Column, Word]]:
    """Each column with its element of a list."""
    cells = read_list(heap, row, place)
    if len(cells) != len(columns):
        message = f"{place}, the length is {len(cells)} and not {len(columns)}"
        raise errors.domain_error("one_for_each_domain", Ref(row), message)
    return list(zip(columns, cells, strict=True))


def read_rows(heap: Heap, columns: list[Column], table: Word) -> list[int]:
    rows = []
    for number, row in enumerate(heap.items(table), 1):
        cells = enumerate(read_cells(heap, columns, row, f"in row {number}"), 1)
        rows.append(
            sum(read_bit(heap, *cell, f"in row {number}, column {position}") for position, cell in cells)
        )
    return list(dict.fromkeys(rows))


def read_entry(heap: Heap, columns: list[Column], term: Word, place: str) -> tuple[Column, Word]:
    """The column and the second part of Position-Something."""
    position, rest = read_pair(heap, term, place)
    if heap.kind(position) != kind.INTEGER:
        raise misfit(heap, "integer", position, place)
    if not 1 <= heap.constant(position) <= len(columns):
        raise errors.domain_error("column", Ref(position), f"{place}; the columns are 1 to {len(columns)}")
    return columns[heap.constant(position) - 1], rest


def read_rule(heap: Heap, columns: list[Column], term: Word, place: str) -> Rule:
    if heap.functor_of(term) != heap.functor("rule", 2):
        raise misfit(heap, "rule", term, place)
    outside = removed = 0
    for test in read_list(heap, heap.arg(term, 0), place):
        column, values = read_entry(heap, columns, test, place)
        outside |= column.mask ^ read_set(heap, column, values, place)
    for conclusion in read_list(heap, heap.arg(term, 1), place):
        removed |= read_bit(heap, *read_entry(heap, columns, conclusion, place), place)
    return outside, removed


def read_rules(heap: Heap, columns: list[Column], rules: Word) -> list[Rule]:
    terms = enumerate(heap.items(rules), 1)
    return [read_rule(heap, columns, term, f"in rule {number}") for number, term in terms]


def write_values(heap: Heap, values: list[Value]) -> Word:
    return heap.make_list([heap.make_constant(value) for value in values])


def write_rules(heap: Heap, columns: list[Column], rules: list[Rule]) -> Word:
    terms = []
    for outside, removed in rules:
        tests, conclusions = [], []
        for number, column in enumerate(columns, 1):
            position = heap.make_small(number)
            if outside & column.mask:
                tests.append(
                    heap.make_compound("-", [position, write_values(heap, column.members(~outside))])
                )
            for value in column.members(removed):
                conclusions.append(heap.make_compound("-", [position, heap.make_constant(value)]))
        terms.append(heap.make_compound("rule", [heap.make_list(tests), heap.make_list(conclusions)]))
    return heap.make_list(terms)
