"""Where the toplevel gets queries and puts answers: a pipe, or a terminal that can only print lines."""

from __future__ import annotations

from enum import Enum
from typing import TYPE_CHECKING

from clp.builtins.io.character_io import get_single_char
from clp.builtins.io.stream_table import Streams
from clp.toplevel.answers import AnswerText

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.syntax.reader import Reading
    from clp.toplevel.answers import Solution

ENTER = "\n"
KEYS = "; or space: next   a: all   w: whole terms   Enter: stop"


class Wanted(Enum):
    """How many answers to show."""

    ASKED_FOR = 1
    ALL = 2
    FIRST = 3


class Console:
    """Reads queries from user_input and prints all their answers, with no prompts or terminal codes."""

    is_interactive = False

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.streams = engine.part(Streams)
        self.wanted = Wanted.ALL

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

    def forget_input(self) -> None:
        """Drops the queries that were entered along with one that has been interrupted."""

    def read_key(self) -> str:
        """One key, or ENTER if there is no one to press it."""
        return ENTER

    def write(self, text: str, style: str = "") -> None:
        """The style is `code`, `failure`, `hint` or none."""
        self.streams.user_output.write(text)
        self.streams.user_output.flush()

    def fresh_line(self) -> None:
        if self.streams.user_output.column:
            self.write("\n")

    def begin_query(self, is_kept: bool) -> None:
        """`is_kept` says that the answer at which the query stops goes into the lasting store."""
        self.wanted = Wanted.FIRST if is_kept else Wanted.ALL

    def show(self, solution: Solution, may_have_more: bool) -> bool:
        """Prints an answer, and gives whether the next is wanted."""
        text = AnswerText(self.engine, solution)
        goes_on = may_have_more and self.wanted is Wanted.ALL
        self.fresh_line()
        self.write(f"{text}{' ;' if goes_on else ' .' if may_have_more else text.ending()}\n")
        return goes_on

    def show_failure(self) -> None:
        self.fresh_line()
        self.write("false.\n", "failure")

    def begin_search(self) -> None:
        """The machine is about to look for an answer."""

    def end_search(self) -> None:
        """It has stopped, for whatever reason."""


class PlainTerminal(Console):
    """Prompts and asks, but leaves editing to the terminal and sends it no codes."""

    is_interactive = True
    whole_hint = "% Abbreviated. To show terms whole: set_prolog_flag(toplevel_abbreviate, false).\n"

    def read_query(self, prompt: str) -> Reading | None:
        self.streams.next_prompt = prompt
        try:
            return super().read_query(prompt)
        finally:
            self.streams.next_prompt = None

    def forget_input(self) -> None:
        self.streams.user_input.discard()

    def read_key(self) -> str:
        code = get_single_char(self.engine)
        return ENTER if code in (-1, 4, 13) else chr(code)

    def begin_query(self, is_kept: bool) -> None:
        self.wanted = Wanted.ASKED_FOR

    def write_answer(self, solution: Solution, whole: bool) -> AnswerText:
        from shutil import get_terminal_size

        from clp.toplevel.wrapping import wrapped

        text = AnswerText(self.engine, solution, whole)
        width = get_terminal_size().columns - 3
        self.fresh_line()
        self.write(",\n".join(wrapped(conjunct, width) for conjunct in text.conjuncts), "code")
        return text

    def show(self, solution: Solution, may_have_more: bool) -> bool:
        text = self.write_answer(solution, self.engine.flags.get("toplevel_abbreviate") == "false")
        if not may_have_more:
            self.write(text.ending() + "\n")
            if text.abbreviated:
                self.write(self.whole_hint, "hint")
            return False
        self.write(" ")
        while self.wanted is Wanted.ASKED_FOR and (key := self.read_key()) not in (";", " ", "n", "r", "\t"):
            if key == "a":
                self.wanted = Wanted.ALL
            elif key in (ENTER, ".", "c", "q"):
                self.write(".\n")
                return False
            else:
                self.fresh_line()
                if key != "w":
                    self.write(f"% {KEYS}\n", "hint")
                self.write_answer(solution, key == "w")
                self.write(" ")
        self.write(";\n")
        return True
