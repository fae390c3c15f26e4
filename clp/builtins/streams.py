"""The table of open streams."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from clp.terms import Opaque

if TYPE_CHECKING:
    from typing import TextIO

    from clp.builtins.engine import Engine


class Stream(Opaque):
    def __init__(self, file: TextIO) -> None:
        self.file = file
        self.column = 0

    def write(self, text: str) -> None:
        self.file.write(text)
        _, newline, last_line = text.rpartition("\n")
        self.column = len(last_line) + (0 if newline else self.column)

    def flush(self) -> None:
        self.file.flush()


class Streams:
    """Get it with `engine.part(Streams)`."""

    def __init__(self, engine: Engine) -> None:
        self.user_input = Stream(sys.stdin)
        self.user_output = Stream(sys.stdout)
        self.user_error = Stream(sys.stderr)

    def flush_all(self) -> None:
        self.user_output.flush()
        self.user_error.flush()
