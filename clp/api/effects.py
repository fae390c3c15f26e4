"""Notices the lasting effects of a query, which must not happen twice if it is run again."""

from __future__ import annotations

from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from clp.builtins.io.output_streams import Capture
from clp.builtins.io.stream_table import Streams
from clp.machine.program.procedures import Foreign
from clp.system.policy import reach_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.builtins.engine import Engine
    from clp.builtins.io.output_streams import Output
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Procedure
    from clp.terms import Term, Var

# Changing a term in place is harmless, as in aggregate_all/3, unless the term may be a global variable's.
READ_GLOBALS = frozenset({"nb_getval", "b_getval"})
OVERWRITE = frozenset({"nb_setarg", "nb_linkarg", "add_nb_set"})
MOST_BYTES_REMEMBERED = 1 << 24
BYTES_OF_AN_ENTRY = 300


class Diverged(BaseException):
    """A rehearsal has come to an effect, or a query that is run again has taken another path.

    Not being an Exception, it goes through catch/3.
    """


class Outcome(NamedTuple):
    """What came of calling a Python predicate, or of asking its iterator for the next result."""

    outputs: Term | None
    """Their list, or None to fail."""
    variables: list[Var]
    """Those of the inputs, which the outputs may mention."""
    results: Iterator[object] | None = None
    """What a generator gives instead."""
    is_exhausted: bool = False
    ball: Term | None = None


class History:
    """What a query has done, as far as running it again depends on that."""

    def __init__(self) -> None:
        self.obstacle: str | None = None
        """Why it cannot be run again."""
        self.called: set[str] = set()
        self.outcomes: list[tuple[object, Outcome]] = []
        """Each Python predicate that it called, and what came of that."""
        self.position = 0
        """How many of those this run has passed."""
        self.size = 0

    def obstruct(self, obstacle: str) -> None:
        self.obstacle = self.obstacle or obstacle
        self.outcomes.clear()

    def is_effect(self, name: str) -> bool:
        if name not in READ_GLOBALS and name not in OVERWRITE:
            return True
        self.called.add(name)
        return bool(self.called & READ_GLOBALS and self.called & OVERWRITE)

    def remember(self, predicate: object, outcome: Outcome, size: int) -> None:
        self.size += size + BYTES_OF_AN_ENTRY
        if self.size > MOST_BYTES_REMEMBERED:
            self.obstruct("it has had too many results from Python to remember")
        elif self.obstacle is None:
            self.outcomes.append((predicate, outcome))
        self.position += 1


class Tripwire(Foreign):
    """Stands in for a builtin until its first call, so that later calls cost nothing."""

    def __init__(self, effects: Effects, procedure: Procedure, builtin: Foreign) -> None:
        self.effects = effects
        self.procedure = procedure
        self.builtin = builtin

    def run(self, module: Word) -> bool:
        self.effects.note(self.procedure)
        self.procedure.foreign = self.builtin
        self.effects.tripped.append(self)
        return self.builtin.run(module)


class Effects:
    """Give it to `new_engine`, and then get it with `engine.part(Effects)`."""

    def __init__(self, engine: Engine) -> None:
        self.streams = engine.part(Streams)
        self.tripped: list[Tripwire] = []
        self.history: History | None = None
        """That of the query whose own goals are running."""
        self.outside: tuple[Output | None, Output] | None = None
        """During a rehearsal, the sink and the current output from before it."""

    def admit(self, python_module: str, procedure: Procedure) -> None:
        reach = reach_of(python_module, procedure.name)
        if reach is None or not reach.is_repeatable() or procedure.name in READ_GLOBALS | OVERWRITE:
            assert procedure.foreign is not None
            procedure.foreign = Tripwire(self, procedure, procedure.foreign)

    def note(self, procedure: Procedure) -> None:
        if self.history is not None and self.history.is_effect(procedure.name):
            if self.outside is not None:
                raise Diverged
            self.history.obstruct(f"it has called {procedure.name}/{procedure.arity}")

    def watch(self, history: History | None) -> History | None:
        """Charges effects to a history from now on, and gives the one that had them."""
        outer, self.history = self.history, history
        while history is not None and self.tripped:
            wire = self.tripped.pop()
            if wire.procedure.foreign is wire.builtin:
                wire.procedure.foreign = wire
        return outer

    @contextmanager
    def unwatched(self) -> Iterator[None]:
        """For work that is done once, however often its query runs: its effects are real, and not charged."""
        streams, outside, history = self.streams, self.outside, self.watch(None)
        inside = streams.sink, streams.output
        if outside is not None:
            self.outside, (streams.sink, streams.output) = None, outside
        try:
            yield
        finally:
            if outside is not None:
                self.outside, (streams.sink, streams.output) = outside, inside
            self.watch(history)

    def rehearse(self, action: Callable[[], bool]) -> tuple[str, bool] | None:
        """Runs an action with no effects. Gives what it wrote to the current output and whether it wrote to
        any other stream, or None if it failed or came to an effect."""
        streams, elsewhere = self.streams, Capture()
        self.outside = outside = streams.sink, streams.output
        streams.sink = elsewhere
        try:
            text = streams.captured(action, streams.output.column)
        except Diverged:
            return None
        finally:
            self.outside, streams.sink = None, outside[0]
        return None if text is None else (text, bool(elsewhere.text()))
