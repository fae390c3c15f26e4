"""Reads the records of a sheet, and checks them against one another."""

from __future__ import annotations

import re
from math import isclose
from typing import TYPE_CHECKING

from clp.formats.grid import BadRow, Row, plain_word, read_grid, usual_separator
from clp.formats.numerals import Ambiguous, Numerals

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.formats.columns import Column
    from clp.terms import Term

TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt|totaal|totale|somme|suma):?")
LONGEST_QUOTATION = 60


def quoted(field: str) -> str:
    """For a message: of a bounded length, with no character that a terminal would act on."""
    shown = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in field[:LONGEST_QUOTATION])
    return f'"{shown}{"..." * (len(field) > LONGEST_QUOTATION)}"'


class Sheet:
    """`warn` takes a row's number and a remark. `poll` is called for each row, and may raise."""

    def __init__(
        self,
        file_name: str,
        data: bytes,
        columns: list[Column],
        warn: Callable[[int, str], None],
        poll: Callable[[], object],
    ) -> None:
        self.columns = columns
        self.warn = warn
        self.poll = poll
        grid = read_grid(data, [column.name for column in columns], usual_separator(file_name), warn)
        self.headings = grid.headings
        self.positions = [self.position(column) for column in columns]
        self.width = max(index + 1 for index, heading in enumerate(self.headings.fields) if heading)
        self.rows = [self.checked(row) for row in grid.rows]
        fields = (pair for row in self.rows for pair in self.fields(row))
        self.numerals = Numerals(
            grid.separator, (each for column, field in fields for each in column.type.numerals_in(field))
        )

    def position(self, column: Column) -> int:
        row, word = self.headings, plain_word(column.name)
        found = [index for index, heading in enumerate(row.fields) if plain_word(heading) == word]
        if len(found) > 1:
            raise BadRow(row.number, f"more than one column is headed {column.name}")
        if not found:
            there = ", ".join([quoted(heading) for heading in row.fields if heading][:20])
            raise BadRow(row.number, f"no column is headed {column.name}; this row has {there}")
        return found[0]

    def checked(self, row: Row) -> Row:
        """A field past the last heading shows that a separator was meant as text, or as a decimal comma."""
        self.poll()
        if row.fault is not None:
            raise BadRow(row.number, row.fault)
        for index, field in enumerate(row.fields[self.width :], self.width + 1):
            if field:
                raise BadRow(row.number, f"field {index}, {quoted(field)}, is under no heading")
        return row

    def fields(self, row: Row) -> list[tuple[Column, str]]:
        fields = [row.fields[position] if position < len(row.fields) else "" for position in self.positions]
        return list(zip(self.columns, fields, strict=True))

    def values(self, row: Row) -> list[Term]:
        self.poll()
        values = []
        for column, field in self.fields(row):
            try:
                value = column.type.read(field, self.numerals)
            except Ambiguous as doubt:
                raise BadRow(row.number, f"{column.name} is {quoted(field)}, which {doubt}") from None
            if value is None:
                fault = f"must be {column.type.expected}, not {quoted(field)}" if field else "is empty"
                hint = "; if this is a row of totals, delete it" * _has_total_label(row)
                raise BadRow(row.number, f"{column.name} {fault}{hint}")
            values.append(value)
        return values

    def records(self) -> list[tuple[int, list[Term]]]:
        """The values of each row, with its number."""
        rows = self.rows
        if len(rows) > 2 and _has_total_label(rows[-1]) and self.sums_up(rows[-1], rows[:-1]):
            self.warn(rows[-1].number, "this row holds the totals of the others, and is left out")
            rows = rows[:-1]
        records = [(row.number, self.values(row)) for row in rows]
        self.check_keys(records)
        self.check_spellings(records)
        return records

    def sums_up(self, last: Row, others: list[Row]) -> bool:
        """Whether the last row has numbers, and each is the sum of those above it."""

        def number(row: Row, index: int) -> float:
            field = row.fields[index] if index < len(row.fields) else ""
            try:
                return float(self.numerals.read(field, True, False) or 0)
            except (Ambiguous, OverflowError):
                return 0

        totals = {index: number(last, index) for index in self.positions if number(last, index)}
        sums = {index: sum(number(row, index) for row in others) for index in totals}
        return bool(totals) and all(isclose(totals[index], sums[index], rel_tol=1e-6) for index in totals)

    def check_keys(self, records: list[tuple[int, list[Term]]]) -> None:
        for index, column in enumerate(self.columns):
            rows: dict[Term, int] = {}
            for row, values in records if column.is_key else ():
                if (first := rows.setdefault(values[index], row)) != row:
                    raise BadRow(row, f"{column.name} {quoted(str(values[index]))} is in row {first} already")

    def check_spellings(self, records: list[tuple[int, list[Term]]]) -> None:
        """Saw and saw are one machine to whoever typed them, and two to a model."""
        earlier: dict[tuple[Column | None, str], tuple[str, int]] = {}
        warned = set()
        for row, values in records:
            self.poll()
            for column, value in zip(self.columns, values, strict=True):
                for kind, text in column.type.texts_in(value):
                    scope = None if kind.kind == "name" else column
                    other, first = earlier.setdefault(
                        (scope, plain_word(text).removesuffix(".")), (text, row)
                    )
                    if other == text or kind.kind == "any_text":
                        continue
                    cause = f"{column.name} is {quoted(text)} here, but {quoted(other)} in row {first}"
                    if kind.kind == "name":
                        raise BadRow(row, f"{cause}; spell a name in one way")
                    if column not in warned:
                        warned.add(column)
                        self.warn(row, f"{cause}; these count as different")


def _has_total_label(row: Row) -> bool:
    return any(TOTAL.fullmatch(plain_word(field)) for field in row.fields)
