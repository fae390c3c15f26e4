"""Prolog exceptions as Python programs see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.api.values import text_of, to_python, to_term
from clp.machine.query import Query
from clp.machine.transfer import get, put
from clp.terms import Struct, Term, Var, errors, split_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word


class PrologError(Exception):
    """An exception that no catch/3 took. Raised by a Python predicate, it is thrown in Prolog."""

    def __init__(self, term: object, message: str | None = None) -> None:
        super().__init__(text_of(to_term(term)) if message is None else message)
        self.term: Any = term
        """The ball, such as `error(type_error(integer, a), _)`."""


class TimeLimitExceeded(PrologError):
    """A query ran out of time. Its term is the atom `time_limit_exceeded`."""


def public_error(engine: Engine, ball: Term, message: Term) -> PrologError:
    """The exception for a ball, worded as print_message/2 would word the message."""
    kind = TimeLimitExceeded if ball == "time_limit_exceeded" else PrologError
    return kind(to_python(ball), message_text(engine, message))


def message_text(engine: Engine, message: Term) -> str | None:
    codes = Var()
    words: dict[Var, Word] = {}
    goal = Struct(":", ("system", Struct("message_to_codes", (message, Var(), codes))))
    try:
        with Query(engine.machine) as query:
            query.start(put(engine.heap, goal, words))
            found = split_list(get(engine.heap, words[codes]))[0] if query.next() else []
    except errors.PrologError:  # as when the stacks are full
        return None
    return "".join(chr(code) for code in found if isinstance(code, int)) or None
