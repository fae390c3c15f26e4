"""From the bytes of a CSV file to its headings and rows of text, and from rows back to text."""

from __future__ import annotations

import csv
import io
import re
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import normalize

from clp.syntax.decoding import decode

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

SEPARATORS = ",;\t|"
ROWS_SEARCHED = 50
"""For the headings."""
OTHER_FORMATS = {
    b"PK\x03\x04": "an Excel workbook or another zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "compressed with gzip",
}
PADDING = " \t\0\N{NO-BREAK SPACE}\N{IDEOGRAPHIC SPACE}\N{ZERO WIDTH SPACE}\N{BYTE ORDER MARK}"
BLANK = re.compile("[\n\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}]")
# Apostrophes count too, so that a text which starts with one of its own reads back unchanged.
FORMULA = re.compile(r"[\s']*?[=+\-@＝＋－＠\t\r]")
CODE_FENCE = re.compile(r"\A\s*(```.*)\n(?s:(.*))^```\s*\Z", re.MULTILINE)
BAD_QUOTES = "a quoted field is not closed, or text follows it"


class BadRow(Exception):
    def __init__(self, row: int, cause: str) -> None:
        super().__init__(row, cause)
        self.row = row
        self.cause = cause


class Row(NamedTuple):
    number: int
    """From 1, as a spreadsheet shows it."""
    fields: list[str]
    fault: str | None = None

    def filled(self) -> int:
        return sum(map(bool, self.fields))


class Grid(NamedTuple):
    separator: str
    headings: Row
    rows: Iterator[Row]
    """Those below the headings that are not blank."""


def usual_separator(file_name: str) -> str:
    return "\t" if file_name.lower().endswith(".tsv") else ","


def plain_word(text: str) -> str:
    """What is left of a name when capitals, blanks against underscores and letter width do not count."""
    return " ".join(normalize("NFKC", text).casefold().replace("_", " ").split())


def read_grid(data: bytes, names: Sequence[str], usual: str, warn: Callable[[int, str], None]) -> Grid:
    """Finds the separator and the row under which `names` are headings. Failing that, the likeliest.

    `usual` is the separator to assume if there is a single column.
    """
    text = _text_of(data, warn)
    separators = usual + SEPARATORS.replace(usual, "")
    if declared := re.match(r'("?)sep=([^"\n])\1[,;\t ]*\n', text, re.IGNORECASE):
        separators, text = declared[2], text[declared.end() :]
    wanted = set(map(plain_word, names))
    candidates = []
    for separator in separators:
        above: list[Row] = []
        for row in islice(_rows(text, separator), ROWS_SEARCHED):
            found = len(wanted.intersection(map(plain_word, row.fields)))
            if found > 1 or _may_be_titles(above, row):
                candidates.append(((found, -row.number, row.filled()), separator, row))
            above.append(row)
    if not candidates:
        raise BadRow(1, "the file is empty")
    _, separator, headings = max(candidates, key=lambda candidate: candidate[0])
    if headings.fault is not None:
        raise BadRow(headings.number, headings.fault)
    return Grid(separator, headings, (row for row in _rows(text, separator) if row.number > headings.number))


def _may_be_titles(above: list[Row], row: Row) -> bool:
    """Keeps a field of data that happens to spell a column's name from passing for its heading."""
    is_set_apart = bool(above) and above[-1].number < row.number - 1
    return is_set_apart or all(title.filled() < max(row.filled(), 2) for title in above)


def _text_of(data: bytes, warn: Callable[[int, str], None]) -> str:
    for start, kind in OTHER_FORMATS.items():
        if data.startswith(start):
            raise BadRow(1, f"the file is {kind}; save the table as CSV")
    text, guess = decode(data)
    # Western text has its accents among plain letters. Other scripts come out as runs of them.
    if guess is not None and re.search("[^\0-\x7f]{4}|[\x80-\x9f\ufffd]", text):
        warn(1, f"{guess}; if the text looks wrong, save the file in the encoding UTF-8")
    if fenced := CODE_FENCE.match(text):
        text = text[: fenced.start(1)] + "\n" + fenced[2]
    return normalize("NFC", text)


def _rows(text: str, separator: str) -> Iterator[Row]:
    if '"' in text:  # The csv module takes no blanks around quotes.
        blanks, mark = "[" + PADDING.replace(separator, "") + "]*+", re.escape(separator)
        quoted = f'(?<![^{mark}\n]){blanks}("(?:[^"]++|"")*+"){blanks}(?![^{mark}\n])'
        text = re.sub(quoted, r"\1", text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True)
    number = 0
    while True:
        number += 1
        try:
            fields = [_as_shown(field) for field in next(reader)]
        except StopIteration:
            return
        except csv.Error as problem:
            too_long = f"a field has over {csv.field_size_limit():,} characters, or its quote is not closed"
            yield Row(number, [], too_long if "limit" in str(problem) else BAD_QUOTES)
        else:
            if any(fields):
                yield Row(number, fields)


def _as_shown(field: str) -> str:
    field = BLANK.sub(" ", field).strip(PADDING)
    return field[1:] if field.startswith("'") and FORMULA.match(field) else field


def as_text(field: str) -> str:
    """The field, after an apostrophe if a spreadsheet would take it for a formula."""
    return "'" + field if FORMULA.match(field) else field


def grid_text(rows: Iterable[Iterable[str]], separator: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()
