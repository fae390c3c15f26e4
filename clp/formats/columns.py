"""The types of a sheet's columns: how each reads a field, and writes a value."""

from __future__ import annotations

from contextlib import suppress
from math import inf
from typing import TYPE_CHECKING
from unicodedata import normalize

from clp.formats.grid import as_text, plain_word
from clp.formats.numerals import Ambiguous, Numerals
from clp.syntax.writer import format_number
from clp.terms import NIL, Number, String, Struct, Term, Var, errors, make_list, split_list

if TYPE_CHECKING:
    from collections.abc import Iterator


def spelled(value: Term) -> str:
    if isinstance(value, Number):
        return format_number(value)
    if isinstance(value, Var):
        raise errors.instantiation_error()
    if not isinstance(value, str | String):
        raise errors.type_error("atomic", value)
    return value.text if isinstance(value, String) else value


class ColumnType:
    expected: str
    """As in "weight must be a number"."""

    def read(self, field: str, numerals: Numerals) -> Term | None:
        """None if the field is not of this type."""
        raise NotImplementedError

    def write(self, value: Term) -> str:
        return spelled(value)

    def numerals_in(self, field: str) -> Iterator[str]:
        """The parts of a field that must be numbers."""
        return iter(())

    def texts_in(self, value: Term) -> Iterator[tuple[Text, str]]:
        """The parts of a value that were read as text."""
        return iter(())


class Text(ColumnType):
    expected = "a text"

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def read(self, field: str, numerals: Numerals) -> Term | None:
        return field or None

    def texts_in(self, value: Term) -> Iterator[tuple[Text, str]]:
        if isinstance(value, str):
            yield self, value


class Numeric(ColumnType):
    def __init__(self, expected: str, is_whole: bool, above: float, most: float, is_alone: bool) -> None:
        self.expected = expected
        self.is_whole = is_whole
        self.above = above
        self.most = most
        self.is_alone = is_alone
        """Where a text would do as well, 192.168.100.200 is no number."""

    def read(self, field: str, numerals: Numerals) -> Term | None:
        number = numerals.read(field, self.is_alone, self.is_whole)
        fits = number is not None and self.above < number <= self.most
        return number if fits and (isinstance(number, int) or not self.is_whole) else None

    def numerals_in(self, field: str) -> Iterator[str]:
        yield field


class OneOf(ColumnType):
    def __init__(self, choices: list[Term]) -> None:
        names = [normalize("NFC", spelled(choice)) for choice in choices]
        self.expected = "one of " + ", ".join(names)
        pairs = list(zip(names, choices, strict=True))[::-1]
        self.exact = dict(pairs)
        self.loose = {plain_word(name): choice for name, choice in pairs}

    def read(self, field: str, numerals: Numerals) -> Term | None:
        return self.exact[field] if field in self.exact else self.loose.get(plain_word(field))


class Words(ColumnType):
    def __init__(self, each: ColumnType) -> None:
        self.each = each
        self.expected = "words that are each " + each.expected

    def read(self, field: str, numerals: Numerals) -> Term | None:
        values = [self.each.read(word, numerals) for word in field.split()]
        return None if None in values else make_list([value for value in values if value is not None])

    def write(self, value: Term) -> str:
        items, end = split_list(value)
        if end != NIL:
            raise errors.instantiation_error() if isinstance(end, Var) else errors.type_error("list", value)
        words = list(map(self.each.write, items))
        for item, word in zip(items, words, strict=True):
            if len(word.split()) != 1:
                raise errors.domain_error("word", item, "blanks separate the items of a list")
        return " ".join(words)

    def numerals_in(self, field: str) -> Iterator[str]:
        return (numeral for word in field.split() for numeral in self.each.numerals_in(word))

    def texts_in(self, value: Term) -> Iterator[tuple[Text, str]]:
        return (text for item in split_list(value)[0] for text in self.each.texts_in(item))


class Either(ColumnType):
    def __init__(self, first: ColumnType, second: ColumnType) -> None:
        self.first = first
        self.second = second
        self.expected = f"{first.expected} or {second.expected}"

    def read(self, field: str, numerals: Numerals) -> Term | None:
        value = self.first.read(field, numerals)
        return self.second.read(field, numerals) if value is None else value

    def write(self, value: Term) -> str:
        try:
            return self.first.write(value)
        except errors.PrologError:
            return self.second.write(value)

    def texts_in(self, value: Term) -> Iterator[tuple[Text, str]]:
        yield from self.first.texts_in(value)
        yield from self.second.texts_in(value)


class Optional(ColumnType):
    def __init__(self, given: ColumnType, default: Term) -> None:
        self.given = given
        self.default = default
        self.expected = given.expected

    def read(self, field: str, numerals: Numerals) -> Term | None:
        return self.given.read(field, numerals) if field else self.default

    def write(self, value: Term) -> str:
        if type(value) is not type(self.default) or not (isinstance(value, Var) or value == self.default):
            return self.given.write(value)
        with suppress(errors.PrologError, Ambiguous):  # A default is spelled out if its type allows.
            field = self.given.write(value)
            if self.given.read(field, Numerals(",", ())) == value:
                return field
        return ""

    def numerals_in(self, field: str) -> Iterator[str]:
        return self.given.numerals_in(field)

    def texts_in(self, value: Term) -> Iterator[tuple[Text, str]]:
        return iter(()) if value is self.default else self.given.texts_in(value)


NUMERIC = {
    "number": ("a number", False, -inf),
    "positive": ("a number above 0", False, 0),
    "integer": ("a whole number", True, -inf),
    "nonneg": ("a whole number from 0 up", True, -1),
    "natural": ("a whole number from 1 up", True, 0),
}


def column_type(term: Term, is_alone: bool = True) -> ColumnType:
    match term:
        case str(name) if name in ("text", "key", "name", "any_text"):
            return Text(name)
        case str(name) if name in NUMERIC:
            return Numeric(*NUMERIC[name], inf, is_alone)
        case Struct("between", (int(low), (int() | "inf" | "infinite") as high)):
            expected = f"a whole number from {spelled(low)} to {spelled(high)}"
            return Numeric(expected, True, low - 1, high if isinstance(high, int) else inf, is_alone)
        case Struct("oneof", (choices,)) if split_list(choices)[1] == NIL:
            return OneOf(split_list(choices)[0])
        case Struct("words", (each,)):
            return Words(column_type(each, is_alone))
        case Struct("either", (first, second)):
            return Either(column_type(first, False), column_type(second, False))
        case Struct("optional", (given, default)):
            return Optional(column_type(given, is_alone), default)
    raise errors.domain_error("column_type", term)


class Column:
    def __init__(self, term: Term) -> None:
        if not (isinstance(term, Struct) and term.name == ":" and len(term.args) == 2):
            raise errors.type_error("column", term)
        self.name = spelled(term.args[0])
        self.type = column_type(term.args[1])
        self.is_key = term.args[1] == "key"

    def field(self, value: Term) -> str:
        text = self.type.write(value)
        return text if isinstance(value, Number) else as_text(text)
