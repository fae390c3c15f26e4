"""Finds the text and the line of a part of a clause, which the reader does not record."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.syntax import kinds
from clp.syntax.lexer import Lexer
from clp.syntax.reader import Reader, ReadError, Reading, read_term
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import Struct, Term

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.syntax.reader import ReadOptions

SEPARATORS = frozenset({";", "->", "*->", ":-"})
LONGEST_PIECE = 2000


class SourceClause:
    def __init__(self, text: str, reading: Reading, options: ReadOptions) -> None:
        self.text = text
        """From its first token to its full stop."""
        self.term = reading.term
        self.line = reading.line
        self.options = options

    def canonical(self, term: Term) -> str:
        return format_term(term, WriteOptions(self.options.operators, quoted=True, ignore_ops=True))

    def pieces(self) -> Iterator[tuple[int, int]]:
        """The start and end of each stretch between commas, control operators and brackets."""
        lexer = Lexer(self.text)
        starts: list[int | None] = [None]
        end = 0
        while True:
            lexer.advance()
            closes = lexer.kind >= kinds.CLOSE
            if (
                closes
                or lexer.kind in (kinds.COMMA, kinds.BAR)
                or self.text[lexer.start : lexer.position] in SEPARATORS
            ):
                if (start := starts.pop()) is not None:
                    yield start, end
                if lexer.kind >= kinds.END:
                    return
                starts += [None] * (not closes)
            else:
                starts[-1] = lexer.start if starts[-1] is None else starts[-1]
                starts += [None] * (kinds.OPEN <= lexer.kind <= kinds.OPEN_CURLY)
            end = lexer.position

    def excerpt(self, path: tuple[int, ...]) -> tuple[str, int]:
        """The text, on one line, of the part to which these argument positions lead, and its line."""
        # Equal parts come in the text in the order of their paths.
        target = self.term
        earlier: list[Term] = []
        for position in path:
            if not isinstance(target, Struct) or position > len(target.args):
                return "", self.line
            earlier += target.args[: position - 1]
            target = target.args[position - 1]
        wanted = self.canonical(target)
        rank = sum(self.count(part, target, wanted) for part in earlier)
        found = sorted(piece for piece in self.pieces() if self.spells(piece, wanted))
        if not found:
            return "", self.line
        start, end = found[min(rank, len(found) - 1)]
        is_sure = len(found) == self.count(self.term, target, wanted)
        lines = [line.strip() for line in self.text[start:end].splitlines()]
        text = "" if len(lines) > 1 and "%" in self.text[start:end] else " ".join(lines)
        return text, self.line + self.text.count("\n", 0, start) * is_sure

    def count(self, whole: Term, target: Term, wanted: str) -> int:
        found = 0
        pending = [whole]
        while pending:
            part = pending.pop()
            if not isinstance(part, Struct):
                found += part == target
            elif isinstance(target, Struct) and part.name == target.name and self.canonical(part) == wanted:
                found += 1
            else:
                pending += part.args
        return found

    def spells(self, piece: tuple[int, int], wanted: str) -> bool:
        start, end = piece
        if end - start > LONGEST_PIECE or self.text[start] == "(" == self.text[start - 1 : start]:
            return False
        try:
            return self.canonical(read_term(self.text[start:end], self.options).term) == wanted
        except ReadError:
            return False


def clauses_at(text: str, line: int, options: ReadOptions) -> Iterator[SourceClause]:
    """The clauses that start on a line, if no other is still going on there."""
    reader = Reader("\n".join(text.split("\n")[line - 1 :]), line=line)
    try:
        while (reading := reader.read(options)) is not None and reading.line == line:
            yield SourceClause(reader.text[reading.offset : reader.position], reading, options)
    except ReadError:
        return
