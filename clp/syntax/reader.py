"""Reads the clauses of a text one by one, and places and recovers from syntax errors."""

from __future__ import annotations

from clp.syntax import kinds
from clp.syntax.forms import Builder
from clp.syntax.lexer import Fault, Lexer, unclosed_quote
from clp.syntax.mistakes import missing_full_stop
from clp.syntax.parser import Parser, ReadOptions, negated
from clp.terms import Number, String, Struct, Term, Var
from clp.terms.errors import PrologError

__all__ = ["ReadError", "ReadOptions", "Reader", "Reading", "parse_number", "read_term"]

EXCERPT_REACH = 100
"""How many characters of a long line are shown on each side of the caret."""


class Reading:
    """A term that was read. Lines and columns count from 1; `offset` counts characters from 0."""

    def __init__(
        self,
        term: Term,
        variable_names: dict[str, Var],
        unrepeated: list[str],
        line: int,
        column: int,
        offset: int,
    ) -> None:
        self.term = term
        self.variable_names = variable_names
        self.unrepeated = unrepeated  # The named variables that occur once.
        self.line = line
        self.column = column
        self.offset = offset

    @property
    def singletons(self) -> list[str]:
        """The variables that occur once and are not marked as such by an underscore."""
        return [name for name in self.unrepeated if not name.startswith("_")]


class ReadError(PrologError):
    """A syntax error. It is `incomplete` if the text ended before the clause did."""

    def __init__(self, fault: Fault, reader: Reader, incomplete: bool) -> None:
        reader.locate(fault.offset)
        self.cause = fault.cause
        self.message = fault.message
        self.offset = fault.offset
        self.source = reader.source
        self.line = reader.line
        self.column = fault.offset - reader.line_start + 1
        self.incomplete = incomplete
        first = max(reader.line_start, fault.offset - EXCERPT_REACH, 0)
        self._before = reader.text[first : fault.offset]
        self._after = reader.text[fault.offset : fault.offset + EXCERPT_REACH].partition("\n")[0]
        place = Struct("file", (self.source, self.line, self.column - 1, self.offset))
        super().__init__(Struct("error", (Struct("syntax_error", (self.cause,)), place)))

    def report(self) -> str:
        """The place and cause, then the line of source with a caret under the place."""
        indent = "".join(["\t" if character == "\t" else " " for character in self._before])
        excerpt = "".join(
            [shown if shown.isprintable() or shown == "\t" else " " for shown in self._before + self._after]
        )
        return f"{self.source}:{self.line}:{self.column}: Syntax error: {self.message}\n{excerpt}\n{indent}^"

    def __str__(self) -> str:
        return self.report()


class Reader:
    """The clauses of a text. `position` is the offset just past the last full stop read."""

    def __init__(self, text: str, source: str = "user", line: int = 1) -> None:
        self.source = source
        self.lexer = Lexer(text)
        self.parser = Parser(self.lexer)
        self.values = Builder()
        self.conversions: dict[int, int] = {}
        self.restart(text)
        self.line = line  # Of the offset `located`, as is `line_start`.
        if text.startswith("#!"):
            self.position = len(text.partition("\n")[0])

    def restart(self, text: str) -> None:
        """Goes to the start of another text."""
        self.text = text
        self.lexer.restart(text)
        self.position = self.start = self.located = self.line_start = 0
        self.line = 1
        if self.conversions:
            self.conversions = {}

    def read(self, options: ReadOptions, full_stop_optional: bool = False) -> Reading | None:
        """The next clause, or None at the end of the text. A ReadError skips the faulty clause."""
        return self.reading() if self.parse(options, self.values, full_stop_optional) else None

    def parse(self, options: ReadOptions, builder: Builder, full_stop_optional: bool) -> bool:
        """Like `read`, but leaves the clause with a builder and its offset in `start`. False at the end."""
        lexer = self.lexer
        self.prepare(options)
        try:
            lexer.advance()
            self.start = lexer.start
            if lexer.kind == kinds.END_OF_TEXT:
                self.position = self.start
                return False
            self.parser.parse(options, builder)
            if lexer.kind != kinds.END and not full_stop_optional:
                raise missing_full_stop(lexer, self.start)
        except Fault as fault:
            raise self.recover(fault) from None
        self.position = lexer.position
        return True

    def parse_text(self, text: str, options: ReadOptions, builder: Builder) -> bool:
        """Like `parse` for the first term of another text, whose full stop is optional."""
        self.restart(text)
        self.source = "text"
        try:
            return self.parse(options, builder, True)
        except ReadError as error:
            place = Struct("string", (String(text), error.offset))
            error.term = Struct("error", (Struct("syntax_error", (error.cause,)), place))
            raise

    def reading(self) -> Reading:
        """The clause that `parse` has just left with `values`."""
        values = self.values
        self.locate(self.start)
        column = self.start - self.line_start + 1
        return Reading(
            values.terms.pop(), values.variables, values.unrepeated(), self.line, column, self.start
        )

    def prepare(self, options: ReadOptions) -> None:
        lexer = self.lexer
        lexer.iso = options.iso
        lexer.escapes = options.character_escapes
        lexer.position = self.position
        lexer.long_quote_start = -1
        if (options.conversions or self.conversions) and options.conversions != self.conversions:
            self.conversions = dict(options.conversions or {})
            lexer.text = self.text.translate(self.conversions)

    def locate(self, offset: int) -> None:
        """Brings `line` and `line_start` to an offset, at a cost in proportion to the distance."""
        if offset < self.located:
            self.line -= self.text.count("\n", offset, self.located)
            self.line_start = self.text.rfind("\n", 0, offset) + 1
        else:
            for index in range(self.located, offset):
                if self.text[index] == "\n":
                    self.line += 1
                    self.line_start = index + 1
        self.located = offset

    def recover(self, fault: Fault) -> ReadError:
        lexer = self.lexer
        quote = lexer.long_quote_start
        # A stray quote pairs with the next one, and the parser stumbles on the line of that one.
        quote_at_fault = quote >= 0 and self.text.find("\n", lexer.long_quote_end, lexer.start) < 0
        quote_at_fault = quote_at_fault and fault.cause != "end_of_file"
        self.skip_clause()
        incomplete = lexer.kind != kinds.END
        if quote_at_fault:
            fault = unclosed_quote(self.text[quote : quote + 1], quote)
            lexer.position = quote + 1
            lexer.kind = kinds.NAME
            lexer.single_line_quotes = True
            self.skip_clause()
            lexer.single_line_quotes = False
        self.position = lexer.position
        return ReadError(fault, self, incomplete)

    def skip_clause(self) -> None:
        while self.lexer.kind < kinds.END:
            try:
                self.lexer.advance()
            except Fault:
                continue


def read_term(text: str, options: ReadOptions) -> Reading:
    """The first term of a text, whose full stop is optional. An empty text gives end_of_file."""
    reader = Reader("")
    found = reader.parse_text(text, options, reader.values)
    return reader.reading() if found else Reading("end_of_file", {}, [], 1, 1, 0)


def parse_number(text: str, iso: bool = False) -> Number | None:
    """The number that a text spells, with an optional sign and leading layout."""
    lexer = Lexer(text)
    lexer.iso = iso
    sign = ""
    try:
        lexer.advance()
        if lexer.kind == kinds.NAME and (lexer.name == "-" or (lexer.name == "+" and not iso)):
            sign = lexer.name
            lexer.advance()
            if lexer.start != lexer.previous_end and not iso:
                return None
    except Fault:
        return None
    if lexer.kind != kinds.NUMBER or lexer.position != lexer.length:
        return None
    return negated(lexer.number) if sign == "-" else lexer.number
