"""Where the toplevel gets queries and puts answers. This one is for piped input; see also `terminal`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.streams import Streams
from clp.toplevel.answers import AnswerText

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.syntax.reader import Reading
    from clp.toplevel.answers import Solution


class Console:
    """Reads queries from user_input and prints all their answers, with no prompts or terminal codes."""

    is_interactive = False

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.streams = engine.part(Streams)

    def read_query(self, prompt: str) -> Reading | None:
        """The next query, or None at the end of the input. May raise a ReadError."""
        keyboard = self.streams.user_input
        try:
            return keyboard.read_clause(self.engine.read_options())
        finally:
            # A query that reads gets the lines after its own.
            end = keyboard.text.find("\n", keyboard.index)
            if end >= 0 and keyboard.text[keyboard.index : end].strip()[:1] in ("", "%"):
                keyboard.read_line()

    def write(self, text: str) -> None:
        self.streams.user_output.write(text)
        self.streams.user_output.flush()

    def fresh_line(self) -> None:
        if self.streams.user_output.column:
            self.write("\n")

    def show(self, solution: Solution, may_have_more: bool) -> bool:
        """Prints an answer, and gives whether the next is wanted."""
        text = AnswerText(self.engine, solution)
        self.fresh_line()
        self.write(f"{text} ;\n" if may_have_more else f"{text}{text.ending()}\n")
        return may_have_more

    def show_failure(self) -> None:
        self.fresh_line()
        self.write("false.\n")

    def begin_search(self) -> None:
        """The machine is about to look for an answer."""

    def end_search(self) -> None:
        """It has stopped, for whatever reason."""
