"""The editor in which queries are typed."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import TYPE_CHECKING

from prompt_toolkit import PromptSession
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus, is_done
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.layout.processors import ConditionalProcessor, HighlightMatchingBracketProcessor
from prompt_toolkit.lexers import PygmentsLexer

from clp.syntax.reader import Reader, ReadError
from clp.toplevel.completion import PrologCompleter, predicate_at
from clp.toplevel.highlighting import STYLE, PrologLexer
from clp.toplevel.manual import Manual

if TYPE_CHECKING:
    from collections.abc import Callable

    from prompt_toolkit.formatted_text import StyleAndTextTuples

    from clp.builtins.engine import Engine

IDLE_STATUS = "Tab completes   Ctrl-R searches the history   help. tells more   Ctrl-D leaves"


class _TolerantHistory(FileHistory):
    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            super().store_string(string)


def _history() -> History:
    """Kept in a file that only its owner can read, or for this run alone if that cannot be made."""
    state = os.environ.get("XDG_STATE_HOME", "")
    if not os.path.isabs(state):  # The specification calls a relative path invalid.
        state = os.path.expanduser("~/.local/state")
    path = os.path.abspath(os.environ.get("CLP_HISTORY") or os.path.join(state, "clp", "history"))
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:
        return InMemoryHistory()
    return _TolerantHistory(path)


class Editor:
    def __init__(self, engine: Engine, show_last_whole: Callable[[], None]) -> None:
        self.engine = engine
        keys = KeyBindings()
        keys.add("enter", filter=has_focus(DEFAULT_BUFFER))(self.enter)
        keys.add("c-o")(lambda _: run_in_terminal(show_last_whole))
        self.session: PromptSession[str] = PromptSession(
            multiline=True,
            prompt_continuation=lambda width, *_: "|".ljust(width),
            lexer=PygmentsLexer(PrologLexer),
            style=STYLE,
            include_default_pygments_style=False,
            input_processors=[ConditionalProcessor(HighlightMatchingBracketProcessor("[](){}"), ~is_done)],
            history=_history(),
            enable_history_search=True,
            auto_suggest=AutoSuggestFromHistory(),
            completer=PrologCompleter(engine),
            complete_while_typing=False,
            reserve_space_for_menu=5,
            bottom_toolbar=self.status,
            key_bindings=keys,
            enable_suspend=True,
        )

    def read(self, prompt: str) -> str | None:
        """The text entered, which is empty after Ctrl-C, or None after Ctrl-D."""
        try:
            return self.session.prompt([("class:prompt", prompt)])
        except KeyboardInterrupt:
            return ""
        except EOFError:
            return None

    def enter(self, event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.apply_completion(buffer.complete_state.current_completion)
        elif self.is_complete(buffer.text):
            buffer.validate_and_handle()
        else:
            buffer.newline()

    def is_complete(self, text: str) -> bool:
        """Whether the last query has its full stop. A syntax error is reported once the text is entered."""
        reader = Reader(text)
        while True:
            try:
                if reader.read(self.engine.read_options()) is None:
                    return True
            except ReadError as problem:
                if problem.incomplete:
                    return False

    def status(self) -> StyleAndTextTuples:
        """The modes of the predicate under the cursor, and what it does."""
        document = self.session.default_buffer.document
        if not document.text:
            return [("", IDLE_STATUS)]
        for name, least_arity in predicate_at(document.text, document.cursor_position):
            if entries := self.engine.part(Manual).named(name):
                heads = [(head, entry) for entry in entries for head in entry.heads if head.name == name]
                head, entry = min(heads, key=lambda pair: (pair[0].arity < least_arity, pair[0].arity))
                status: StyleAndTextTuples = [("class:signature", head.text), ("", "  " + entry.summary)]
                return status
        return [("", " ")]
