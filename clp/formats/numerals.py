"""Numbers as spreadsheets write them, in any country."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable

PLAIN_SIGNS = str.maketrans("０１２３４５６７８９．，＋－\N{MINUS SIGN}", "0123456789.,+--")
NUMERAL = re.compile(r"([+-]?)(?=[.,]?\d)(\d*)(?:([.,])(\d*))?(?:[eE]([+-]?\d{1,6}))?", re.ASCII)
GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?", re.ASCII)
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
ACCOUNTED = re.compile(r"\(([\d., ]+)\)|([\d., ]+)-")
LARGEST_EXPONENT = 308


class Ambiguous(Exception):
    """Its argument says what else the numeral could mean."""


def _plain(field: str, is_surely_number: bool) -> str:
    """In ASCII, with -5 for an accountant's (5) or 5-."""
    field = field.translate(PLAIN_SIGNS)
    negative = ACCOUNTED.fullmatch(field) if is_surely_number else None
    return "-" + (negative[1] or negative[2]) if negative else field


class Numerals:
    """Reads the numerals of one file, which show between them whether 1.250 is a fraction."""

    def __init__(self, separator: str, fields: Iterable[str]) -> None:
        self.decimal_marks: set[str] = set()
        self.group_marks: set[str] = set()
        for field in fields:
            field = _plain(field, True)
            if EITHER_WAY.fullmatch(field):
                continue
            if grouped := GROUPED.fullmatch(field):
                self.group_marks.add(grouped[2])
                self.decimal_marks.update({".": ",", ",": "."}.get(grouped[2], (grouped[3] or "")[:1]))
            elif (numeral := NUMERAL.fullmatch(field)) and numeral[4]:
                self.decimal_marks.add(numeral[3])
        if not self.decimal_marks:
            self.decimal_marks = {"," if separator == ";" else "."}

    def read(self, field: str, is_surely_number: bool, must_be_exact: bool) -> int | float | None:
        """An int if the value is whole, and None if the field is no numeral."""
        field = _plain(field, is_surely_number)
        if doubtful := EITHER_WAY.fullmatch(field):
            mark = doubtful[1]
            if mark in self.group_marks and mark not in self.decimal_marks:
                return int(field.replace(mark, ""))
            if self.decimal_marks != {mark} or mark in self.group_marks:
                thousands, fraction = field.replace(mark, ""), field + "0"
                raise Ambiguous(f"could mean thousands or a fraction; write {thousands} or {fraction}")
        elif is_surely_number and (grouped := GROUPED.fullmatch(field)):
            field = grouped[1].replace(grouped[2], "") + (grouped[3] or "")
        numeral = NUMERAL.fullmatch(field)
        if numeral is None:
            return None
        sign, whole, _, fraction, exponent = numeral.groups("")
        value = Decimal(f"{sign}0{whole}.{fraction}e{exponent or 0}")
        if value != value.to_integral_value() or (exponent and value.adjusted() > 15 and not must_be_exact):
            return float(value) if abs(float(value)) != float("inf") else None
        if exponent and value.adjusted() > LARGEST_EXPONENT:
            return None
        # Excel saves 123456789012 as it shows it, 1.23457E+11.
        if must_be_exact and 4 <= len(fraction.rstrip("0")) and max(len(fraction), 10) < int(exponent or 0):
            raise Ambiguous("may have been rounded by a spreadsheet; save it with all its digits")
        return int(value)
