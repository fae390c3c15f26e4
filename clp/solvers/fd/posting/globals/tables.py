"""Reads tuples_in and element."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.kernel.builder import own
from clp.solvers.fd.model.globals import element as kinds
from clp.solvers.fd.model.globals.table import Table
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint, Variable
    from clp.solvers.fd.posting.globals.arguments import Arguments


def tuples_in(given: Arguments, tuples: Word, table: Word) -> list[Constraint]:
    heap = given.heap
    lists = [heap.items(item) for item in heap.items(tuples)]
    rows = [heap.items(row) for row in heap.items(table)]
    constraints: list[Constraint] = []
    for length in dict.fromkeys(map(len, lists)):
        alike = [terms for terms in lists if len(terms) == length]
        fitting = [row for row in rows if len(row) == length]
        if rows and not fitting:
            raise errors.domain_error(
                "same_length", Ref(heap.make_list(alike[0])), "no row is as long as this tuple"
            )
        columns = [given.constants(cells) for cells in zip(*fitting, strict=True)]
        values = (
            tuple(zip(*[cells for cells, _ in columns], strict=True)) if columns else ((),) * len(fitting)
        )
        distinct = [(dict.fromkeys(cells), symbolic) for cells, symbolic in columns]
        variables = [
            [
                given.among(term, *(distinct[place] if columns else ((), given.space.is_symbolic(term))))
                for place, term in enumerate(terms)
            ]
            for terms in alike
        ]
        constraints.append(Table(variables, values))
    return constraints


def cells_and_value(
    given: Arguments, terms: list[Word], result: Word
) -> tuple[list[Variable] | tuple[int, ...], Variable]:
    """Cells that are all constants are not made into variables."""
    if not any(map(given.heap.is_variable, terms)):
        values, symbolic = given.constants(terms)
        return values, given.among(result, values, symbolic if terms else given.space.is_symbolic(result))
    symbolic = given.space.is_symbolic(result) or any(map(given.space.is_symbolic, terms))
    cells = [given.among(term, (), symbolic) for term in terms]
    return cells, given.among(result, [code for cell in cells for code in own(cell).symbols or ()], symbolic)


def element(given: Arguments, position: Word, items: Word, result: Word) -> list[Constraint]:
    terms, index = given.heap.items(items), given.variable(position)
    cells, value = cells_and_value(given, terms, result)
    given.degrees += [
        ([index], len(cells) + 1),
        ([value], len(cells)),
        (cells if isinstance(cells, list) else [], 2),
    ]
    return [kinds.element(index, cells, value)]
