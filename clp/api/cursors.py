"""Lets a Python program advance its queries in any order, though the machine keeps them on one stack.

A query that is in the way of an older one is taken off the machine. If it is wanted again, it is run again
with its output hidden, up to where it was, and with the results that Python predicates gave before. That is
sound only if it changed nothing and gives the same answers as before; otherwise resuming it is an error.
"""

from __future__ import annotations

from collections import deque
from contextlib import contextmanager
from threading import RLock
from time import monotonic
from typing import TYPE_CHECKING

from clp.api.effects import Diverged, Effects, History
from clp.builtins.io.stream_table import Streams
from clp.machine.query import Query
from clp.machine.transfer import put
from clp.terms import Struct, Term, Var, errors
from clp.toplevel.answers import Solution
from clp.toplevel.deadlines import ends_within

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module

MOST_OPEN = 50
"""Leaves room, within the machine's limit on nesting, for the calls that builtins make."""
MOST_NESTED = 40
"""Queries made by predicates of other queries. Many more would exhaust Python's stack."""
READ_AHEAD_FROM = 16
"""After replaying this many answers, as many more are fetched, so that replays take linear time in all."""
LEAST_TIME_TO_CLEAN_UP_S = 0.2
AN_INSTANT_S = 1e-9


class Cursor:
    """A query, and how far through its answers the program is."""

    def __init__(
        self, goal: Term, named: dict[str, Var], time_limit: float | None, is_resumable: bool
    ) -> None:
        self.goal = goal
        self.named = named
        self.time_left = time_limit
        self.place: Place | None = None
        self.found = 0
        self.fingerprint = 0
        """Of the answers found so far."""
        self.ahead: deque[tuple[str, Solution | None]] = deque()
        """What has been found before it was asked for, each with the output that comes before it."""
        self.history = History() if is_resumable else None
        self.is_running = False
        self.is_finished = False
        """Whether the machine has no more to do for it."""

    def finish(self) -> None:
        self.is_finished = True
        self.place = self.history = None


class Place:
    """A query on the machine. It is in use only while its cursor names it."""

    def __init__(self, engine: Engine, cursor: Cursor) -> None:
        self.cursor = cursor
        self.query = Query(engine.machine)
        self.words: dict[str, Word] = {}


class Cursors:
    """The queries of one engine. Use it only inside `exclusive`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.effects = engine.part(Effects)
        self.places: list[Place] = []
        self.lock = RLock()
        self.depth = 0
        self.floor = 0
        """How many places lie under the goal that is running, and so must stay."""
        self.python_error: Exception | None = None
        """The last exception that a Python predicate raised."""
        self.library_changes = 0
        self.plain_autoload = engine.machine.autoload
        engine.machine.autoload = self.autoload

    def autoload(self, module: Module, functor: int) -> bool:
        """Loading a library on demand does not count as a change to the database."""
        before = self.database_changes()
        try:
            with self.effects.unwatched():
                return self.plain_autoload is not None and self.plain_autoload(module, functor)
        finally:
            self.library_changes = self.engine.machine.generation - before

    def database_changes(self) -> int:
        return self.engine.machine.generation - self.library_changes

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        with self.lock:
            self.depth += 1
            try:
                yield
            finally:
                self.depth -= 1

    def sweep(self) -> None:
        """Closes the innermost queries while they are not in use."""
        while len(self.places) > self.floor and self.places[-1].cursor.place is not self.places[-1]:
            self.evict_above(len(self.places) - 1)

    def evict_above(self, count: int) -> None:
        while len(self.places) > count:
            place = self.places.pop()
            cursor = place.cursor
            has_cleanup = self.engine.machine.cleanup_choice > place.query.barrier
            if cursor.place is place:
                cursor.place = None
                if cursor.history is not None and has_cleanup:
                    cursor.history.obstruct("its cleanup handlers have run")
            floor, self.floor = self.floor, len(self.places)
            try:
                if has_cleanup:
                    self.clean_up(place)
                else:
                    place.query.close()
            finally:
                self.floor = floor

    def clean_up(self, place: Place) -> None:
        """Closes a query, and stops its cleanup handlers when its time is up."""
        left = place.cursor.time_left
        seconds = None if left is None else max(left, LEAST_TIME_TO_CLEAN_UP_S)
        query, machine, is_late = place.query, self.engine.machine, False
        with self.effects.unwatched(), query:
            while machine.cleanup_choice > query.barrier:
                is_late |= not ends_within(machine.heap, seconds, lambda: query.cut(query.barrier))
                seconds = AN_INSTANT_S
        if is_late:
            raise errors.PrologError("time_limit_exceeded")

    @contextmanager
    def enclosing(self) -> Iterator[None]:
        """For code that runs with the machine in the middle of a goal: it may not disturb the queries
        that are open, and must leave no others."""
        floor, self.floor = self.floor, len(self.places)
        try:
            yield
        finally:
            try:
                self.evict_above(self.floor)
            finally:
                self.floor = floor

    def next(self, cursor: Cursor) -> Solution | None:
        if not cursor.ahead and not cursor.is_finished:
            self.find(cursor)
        output, solution = cursor.ahead.popleft() if cursor.ahead else ("", None)
        if output:
            self.engine.part(Streams).writing().write(output)
        return solution

    def find(self, cursor: Cursor) -> None:
        if cursor.is_running:
            raise errors.permission_error("resume", "query", cursor.goal, "it is running")
        if self.depth > MOST_NESTED:
            raise errors.resource_error("nesting", f"more than {MOST_NESTED} nested calls from Python")
        started = monotonic()
        cursor.is_running = True
        try:
            if not ends_within(self.engine.heap, cursor.time_left, lambda: self.advance(cursor)):
                raise errors.PrologError("time_limit_exceeded")
        except Diverged:
            cursor.is_finished = True
            raise _cannot_resume(cursor, "its answers have changed") from None
        except BaseException:
            cursor.is_finished = True
            raise
        finally:
            cursor.is_running = False
            if cursor.time_left is not None:
                cursor.time_left -= monotonic() - started
            if cursor.is_finished:
                cursor.finish()
            self.sweep()

    def advance(self, cursor: Cursor) -> None:
        """Adds to `ahead` the next answer, if there is one."""
        place = cursor.place
        if place is not None and place in self.places[self.floor :]:
            self.evict_above(self.places.index(place) + 1)
            self.fetch(place)
        elif not cursor.found:
            self.fetch(self.open(cursor))
        else:
            started = monotonic()
            place = self.replay(cursor)
            self.fetch(place)
            if cursor.found > READ_AHEAD_FROM:
                self.read_ahead(place, 4 * (monotonic() - started))

    def open(self, cursor: Cursor) -> Place:
        self.evict_above(max(self.floor, MOST_OPEN))
        place = cursor.place = Place(self.engine, cursor)
        self.places.append(place)
        if cursor.history is not None:
            cursor.history.position = 0
        words: dict[Var, Word] = {}
        place.query.start(put(self.engine.heap, cursor.goal, words))
        place.words = {name: words[variable] for name, variable in cursor.named.items()}
        return place

    def solve(self, place: Place) -> Solution | None:
        before, history = self.database_changes(), place.cursor.history
        outer = self.effects.watch(history)
        try:
            with self.enclosing():
                return Solution(self.engine, place.words) if place.query.next() else None
        finally:
            self.effects.watch(outer)
            if history is not None and self.database_changes() != before:
                history.obstacle = None
                history.obstruct("it has changed the database")

    def fetch(self, place: Place) -> None:
        self.accept(place, "", self.solve(place))

    def accept(self, place: Place, output: str, solution: Solution | None) -> None:
        cursor = place.cursor
        cursor.is_finished |= solution is None or not place.query.may_have_more()
        cursor.ahead.append((output, solution))
        if solution is not None and not cursor.is_finished:
            cursor.found += 1
            cursor.fingerprint = _fingerprint(cursor.fingerprint, solution)

    def replay(self, cursor: Cursor) -> Place:
        def repeat_answers() -> bool:
            fingerprint = 0
            for _ in range(cursor.found):
                if (solution := self.solve(place)) is None:
                    return False
                fingerprint = _fingerprint(fingerprint, solution)
            return fingerprint == cursor.fingerprint

        assert cursor.history is not None
        if cursor.history.obstacle is not None:
            raise _cannot_resume(cursor, cursor.history.obstacle)
        place = self.open(cursor)
        if self.effects.rehearse(repeat_answers) is None:
            raise Diverged
        return place

    def read_ahead(self, place: Place, seconds: float) -> None:
        """An answer that is slow to come, an error or an effect is left for a later replay to meet."""
        cursor = place.cursor
        found: list[Solution | None] = []

        def find() -> bool:
            found.append(self.solve(place))
            return True

        def fetch_more() -> None:
            for _ in range(cursor.found):
                if cursor.is_finished or cursor.history is None or cursor.history.obstacle is not None:
                    return
                written = self.effects.rehearse(find)
                if written is None or written[1]:
                    self.set_aside(place)
                    return
                self.accept(place, written[0], found.pop())

        try:
            if not ends_within(self.engine.heap, seconds, fetch_more):
                self.set_aside(place)
        except errors.PrologError:
            self.set_aside(place)

    def set_aside(self, place: Place) -> None:
        self.evict_above(self.places.index(place))


def _cannot_resume(cursor: Cursor, reason: str) -> errors.PrologError:
    advice = f"an older query ran meanwhile, and {reason}; take its answers with list() first"
    return errors.permission_error("resume", "query", cursor.goal, advice)


def _fingerprint(earlier: int, solution: Solution) -> int:
    parts: list[object] = [earlier]
    visited = set()
    pending = list(solution.values.values())
    while pending:
        term = pending.pop()
        if not isinstance(term, Struct):
            parts.append(term.name if isinstance(term, Var) else term if term == term else "nan")
        elif id(term) not in visited:
            visited.add(id(term))
            parts.append(term.name)
            pending += term.args
    # Hashes of numbers collide too easily: -1 and -2 have the same.
    return hash(tuple(hex(part) if isinstance(part, int) else part for part in parts))
