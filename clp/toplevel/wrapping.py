"""Breaks the text of a term into lines, after commas, keeping each argument whole where it fits."""

from __future__ import annotations

import re

PIECE = re.compile(r"""(['"`])(?:\\.|(?!\1).)*\1|, |[^'"`,()\[\]{}]+|.""", re.DOTALL)
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")


def wrapped(text: str, width: int) -> str:
    if len(text) <= width:
        return text
    pieces = [match[0] for match in PIECE.finditer(text)]
    lengths = _argument_lengths(pieces)
    # For each open bracket: the column of its arguments, and the line on which the last of them began.
    brackets = [[2, 0]]
    lines = [""]
    for index, piece in enumerate(pieces):
        lines[-1] += piece
        if piece in OPENERS:
            brackets.append([min(len(lines[-1]), width // 2), len(lines)])
        elif piece in CLOSERS and len(brackets) > 1:
            brackets.pop()
        elif piece == ", ":
            indent, began = brackets[-1]
            if len(lines[-1]) + lengths[index] >= width or began not in (0, len(lines)):
                lines[-1:] = [lines[-1][:-1], " " * indent]
            brackets[-1][1] = len(lines)
    return "\n".join(lines)


def _argument_lengths(pieces: list[str]) -> dict[int, int]:
    """For each comma, the length of the argument after it, with the brackets that close right there."""
    lengths = {}
    ends = [0]
    distance = 0  # From the end of the text.
    for index in reversed(range(len(pieces))):
        piece = pieces[index]
        if piece == ", ":
            lengths[index] = distance - ends[-1]
            ends[-1] = distance + len(piece)
        elif piece in CLOSERS:
            ends.append(ends[-1])
        elif piece in OPENERS and len(ends) > 1:
            ends.pop()
        distance += len(piece)
    return lengths
