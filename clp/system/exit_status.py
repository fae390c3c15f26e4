"""What the flags on_error and on_warning make of the messages that a program prints."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.terms import Struct, Term, errors, make_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


class Printed:
    def __init__(self, engine: Engine) -> None:
        self.counts = {"error": 0, "warning": 0}


@builtin("$message_printed(+value)")
def message_printed(engine: Engine, kind: Term) -> None:
    if isinstance(kind, str) and kind in (counts := engine.part(Printed).counts):
        counts[kind] += 1
        if engine.flags[f"on_{kind}"] == "halt":
            raise errors.Halt(1)


def final_status(engine: Engine) -> int:
    """The status of a program that has run to its end."""
    counts = engine.part(Printed).counts
    if not any(count and engine.flags[f"on_{kind}"] == "status" for kind, count in counts.items()):
        return 0
    text = "Halting with status 1, after ~d error(s) and ~d warning(s)"
    engine.report("warning", Struct("format", (text, make_list(list(counts.values())))))
    return 1


@builtin("halt")
def halt(engine: Engine) -> None:
    """Ends the program with status 0, or with 1 if the flag on_error or on_warning is `status` and such a
    message has been printed."""
    raise errors.Halt(final_status(engine))
