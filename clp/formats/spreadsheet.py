"""The builtins of library(spreadsheet)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.environment.files import file_error
from clp.builtins.registry import builtin
from clp.formats.columns import Column
from clp.formats.grid import BadRow, as_text, grid_text, usual_separator
from clp.formats.sheets import Sheet
from clp.terms import String, Struct, Term, Var, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


def _columns(template: Term) -> tuple[str, list[Column]]:
    if isinstance(template, Var):
        raise errors.instantiation_error()
    if not isinstance(template, Struct) or not template.args:
        raise errors.type_error("compound", template)
    return template.name, [Column(each) for each in template.args]


def _bad_row(file: Term, row: int, cause: str) -> errors.PrologError:
    return errors.error(Struct("bad_row", (file, row, String(cause))))


@builtin("$read_sheet(+value, +atom, +value, -list(value))")
def read_sheet(engine: Engine, file: Term, path: str, template: Term) -> list[Term]:
    name, columns = _columns(template)
    try:
        with open(path, "rb") as source:
            data = source.read()
    except OSError as problem:
        raise file_error(problem, "open", "source_sink", file) from None
    warnings: list[tuple[int, str]] = []
    try:
        records = Sheet(
            path, data, columns, lambda *warning: warnings.append(warning), engine.heap.poll
        ).records()
    except BadRow as problem:
        raise _bad_row(file, problem.row, problem.cause) from None
    finally:
        for warning in warnings:
            engine.report("warning", _bad_row(file, *warning).term)
    return [Struct("-", (Struct("row", (file, row)), Struct(name, tuple(values)))) for row, values in records]


@builtin("$sheet_text(+text, +value, +list(value), -string, -boolean)")
def sheet_text(engine: Engine, file: str, template: Term, records: list[Term]) -> tuple[str, bool]:
    """Gives the text of a sheet, and whether Excel needs a byte order mark to read it."""
    name, columns = _columns(template)
    rows = [[as_text(column.name) for column in columns]]
    for record in records:
        if isinstance(record, Var):
            raise errors.instantiation_error()
        if not (isinstance(record, Struct) and (record.name, len(record.args)) == (name, len(columns))):
            raise errors.type_error(Struct("/", (name, len(columns))), record)
        rows.append([column.field(value) for column, value in zip(columns, record.args, strict=True)])
        if not "".join(rows[-1]).strip():
            raise _bad_row(file, len(rows), "every field is empty, so the row would be skipped in reading")
    text = grid_text(rows, usual_separator(file))
    try:  # What would not be read is not written.
        Sheet(file, text.encode("utf-8", "replace"), columns, lambda *_: None, engine.heap.poll).records()
    except BadRow as problem:
        raise _bad_row(file, problem.row, problem.cause) from None
    return text, not text.isascii()
