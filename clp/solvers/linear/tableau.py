"""A sparse tableau of integer rows, with a value for each column that satisfies them all."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.linear.exact import (
    Exact,
    add_multiple,
    add_term,
    common_divisor,
    product,
    quotient,
    reduce_row,
)

if TYPE_CHECKING:
    from clp.solvers.linear.equations import Variable


class Column:
    """An unknown of the simplex. Its value is `value + nudge * d`, for an infinitesimal d.

    Unless it is pinned to one value, it must stay d inside each of its bounds, strict or not.
    """

    def __init__(self, number: int, form: dict[Variable, Exact]) -> None:
        self.number = number
        self.form = form
        """What it stands for, as a sum of the owner's variables."""
        self.value: Exact = 0
        self.nudge: Exact = 0
        self.lower: Exact = None
        self.upper: Exact = None
        self.lower_strict = False
        self.upper_strict = False
        self.pinned = False
        self.row: Row | None = None
        """The row that defines it, if it is basic."""
        self.rows: dict[Row, None] = {}
        """The rows that mention it, if it is not."""
        self.can_rise = True
        self.can_fall = True
        self.suspected = False

    def __hash__(self) -> int:
        # Addresses collide in a table far more often than consecutive numbers do.
        return self.number

    def against_lower(self) -> int:
        """-1, 0 or 1 as the value is below, at or above the least allowed."""
        if self.lower is None or self.value > self.lower:
            return 1
        if self.value < self.lower:
            return -1
        least = 0 if self.pinned else 1
        return 1 if self.nudge > least else -1 if self.nudge < least else 0

    def against_upper(self) -> int:
        if self.upper is None or self.value < self.upper:
            return -1
        if self.value > self.upper:
            return 1
        most = 0 if self.pinned else -1
        return 1 if self.nudge > most else -1 if self.nudge < most else 0

    def needed_direction(self) -> int:
        """1 if it must rise to meet its bounds, -1 if it must fall, else 0."""
        return 1 if self.against_lower() < 0 else -1 if self.against_upper() > 0 else 0

    def note_freedom(self) -> None:
        """Must follow each change to the value or bounds of a column that is not basic."""
        self.can_rise = self.against_upper() < 0
        self.can_fall = self.against_lower() > 0

    def move(self, step: Exact, nudge: Exact) -> None:
        """Changes a column that is not basic, and with it the basic ones."""
        self.value += step
        self.nudge += nudge
        self.note_freedom()
        for row in self.rows:
            rate = quotient(row.terms[self], row.denominator)
            if step:
                row.basic.value += product(rate, step)
            if nudge:
                row.basic.nudge += product(rate, nudge)


class Row:
    """basic = sum of terms / denominator, over columns that are not basic. The denominator is positive."""

    def __init__(self, basic: Column) -> None:
        self.basic = basic
        self.terms: dict[Column, Exact] = {}
        self.denominator: Exact = 1
        self.number = basic.number

    def __hash__(self) -> int:
        return self.number

    def define(self, columns: dict[Column, Exact]) -> None:
        """Makes its new basic column a sum of others, with integer coefficients."""
        basic = self.basic
        for column in columns:
            if column.row is not None and column.row.denominator != 1:
                divisor = column.row.denominator
                self.denominator *= divisor // common_divisor(self.denominator, divisor)
        for column, coefficient in columns.items():
            if column.value:
                basic.value += product(coefficient, column.value)
            if column.nudge:
                basic.nudge += product(coefficient, column.nudge)
            if column.row is None:
                add_term(self.terms, column, coefficient * self.denominator)
            else:
                factor = coefficient * (self.denominator // column.row.denominator)
                add_multiple(self.terms, factor, column.row.terms)
        self.denominator = reduce_row(self.terms, self.denominator)
        for column in self.terms:
            column.rows[self] = None
        basic.row = self

    def remove(self) -> None:
        for column in self.terms:
            del column.rows[self]
        self.basic.row = None

    def pivot(self, entering: Column) -> None:
        """Makes one of its columns the basic one. No value changes."""
        leaving = self.basic
        terms = self.terms
        coefficient = terms.pop(entering)
        if coefficient > 0:
            for column, other in terms.items():
                terms[column] = -other
            terms[leaving] = self.denominator
            self.denominator = coefficient
        else:
            terms[leaving] = -self.denominator
            self.denominator = -coefficient
        leaving.row = None
        leaving.rows[self] = None
        leaving.note_freedom()
        self.basic = entering
        entering.row = self
        rows = entering.rows
        entering.rows = {}
        for row in rows:
            if row is not self:
                row.substitute(self)

    def substitute(self, source: Row) -> None:
        """Replaces the basic column of another row by that row."""
        terms = self.terms
        factor = terms.pop(source.basic)
        if source.denominator != 1:
            common = common_divisor(factor, source.denominator)
            factor //= common
            scale = source.denominator // common
            if scale != 1:
                for column, coefficient in terms.items():
                    terms[column] = coefficient * scale
                self.denominator *= scale
        unit = factor == 1
        for column, coefficient in source.terms.items():
            change = coefficient if unit else factor * coefficient
            present = terms.get(column)
            if present is None:
                terms[column] = change
                column.rows[self] = None
                continue
            total = present + change
            if total:
                terms[column] = total
            else:
                del terms[column]
                del column.rows[self]
        if self.denominator != 1:
            self.denominator = reduce_row(terms, self.denominator)
