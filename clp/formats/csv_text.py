"""The builtins of library(csv)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.io.stream_table import Streams
from clp.builtins.registry import builtin
from clp.formats.columns import spelled
from clp.formats.grid import as_text, grid_text
from clp.terms import Number, Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word


@builtin("$csv_line(+term, -codes)")
def csv_line(engine: Engine, source: Word) -> str | None:
    """The next line with its ending, which may be a bare carriage return. Fails at the end."""
    stream = engine.part(Streams).reading(source)
    text, end = stream.read_field("\r\n", "")
    if end < 0:
        return text or None
    if chr(end) == "\r":
        if stream.peek() == ord("\n"):
            return text + "\r" + chr(stream.get())
        stream.line += 1  # The stream counts only newlines.
    return text + chr(end)


@builtin("$csv_text(+list(value), +integer, +boolean, -string)")
def csv_text(records: list[Term], separator: int, escapes_formulas: bool) -> str:
    if chr(separator) in '"\r\n':
        raise errors.domain_error("separator", separator)

    def field(value: Term) -> str:
        return (
            as_text(spelled(value)) if escapes_formulas and not isinstance(value, Number) else spelled(value)
        )

    def fields(record: Term) -> list[str]:
        if isinstance(record, Struct):
            return list(map(field, record.args))
        spelled(record)  # An atom is a record of no fields, and a variable an error.
        return []

    return grid_text(map(fields, records), chr(separator))
