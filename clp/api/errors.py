"""Prolog exceptions as Python programs see them."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from clp.api.pickling import Flat, flatten, unflatten
from clp.api.values import Value, text_of, to_python, to_term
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
        self.term: Value = term
        """The ball, such as `error(type_error(integer, a), _)`."""

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (type(self), flatten(to_term(self.term)), str(self))


class TimeLimitExceeded(PrologError):
    """A query ran out of time. Its term is the atom `time_limit_exceeded`."""


def _restored(kind: type[PrologError], ball: Flat, message: str) -> PrologError:
    problem = kind.__new__(kind)
    PrologError.__init__(problem, to_python(unflatten(ball)), message)
    return problem


def public_error(ball: Term, message: str | None) -> PrologError:
    kind = TimeLimitExceeded if ball == "time_limit_exceeded" else PrologError
    return kind(to_python(ball), text_of(ball, max_depth=12) if message is None else message)


def message_text(engine: Engine, message: Term) -> str | None:
    """The message as print_message/2 would word it."""
    if sys.is_finalizing():  # The library of messages could no longer be loaded.
        return None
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
