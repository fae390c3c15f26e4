"""An engine, as a Python program uses it."""

from __future__ import annotations

import os
import sys
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NoReturn, Self, TypeVar, overload

from clp.api.answer import Answer
from clp.api.cursors import Cursor, Cursors
from clp.api.effects import Effects
from clp.api.errors import PrologError, message_text, public_error
from clp.api.values import to_term
from clp.builtins.environment.flags import set_flag
from clp.syntax.reader import Reader, ReadError
from clp.system.boot import dismantle, new_engine
from clp.system.loader import uncaught
from clp.system.sandbox import Sandbox
from clp.terms import String, Struct, Term, Var, errors, indicator, variables
from clp.toplevel.deadlines import ends_within

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

Function = TypeVar("Function", bound="Callable[..., object]")
TIME_FOR_A_MESSAGE_S = 2.0


class Prolog:
    """A Prolog engine with its own program, flags and constraints. Engines share nothing."""

    def __init__(self, *, stack_limit: int | None = None, sandbox: bool = False) -> None:
        """`stack_limit` is in bytes, and is 1 GB if not given. In a sandbox, Prolog code can reach no file,
        process, environment variable, network or Python module, and cannot raise the limits."""
        engine = new_engine(Sandbox, Effects) if sandbox else new_engine(Effects)
        self._sandbox = engine.part(Sandbox) if sandbox else None
        self._open_cursors: Cursors | None = Cursors(engine)
        self._texts = 0
        if self._sandbox is not None:
            self._sandbox.withhold_input()
        if stack_limit is not None:
            with self._using():
                set_flag(engine, "stack_limit", stack_limit)

    def consult(self, path: str | os.PathLike[str], *, time_limit: float | None = None) -> None:
        """Loads a file, replacing what it added before. Its first error is raised once all is read."""
        file = os.fspath(path)
        if self._sandbox is not None:
            with self._using():
                file = self._sandbox.allow_file(file)
        self._load(Struct("consult", (file,)), time_limit)

    def load(self, text: str, name: str | None = None, *, time_limit: float | None = None) -> None:
        """Like `consult` for the text of a program. It replaces a text loaded under the same name."""
        if not isinstance(text, str):
            raise TypeError(f"a program must be a str, not {type(text).__name__}")
        self._texts += 1
        name = name or f"<text {self._texts}>"
        if self._sandbox is not None:
            with self._using():
                self._sandbox.texts.add(name)
        self._load(Struct("$load_text", (name, String(text))), time_limit)

    def query(self, text: str, /, *, time_limit: float | None = None, **parameters: object) -> Answers:
        """The answers to a query, each found when it is asked for.

        A parameter gives its value to the variable of that name. `time_limit` is the most seconds
        to spend on finding all the answers.
        """
        return self._answers(text, time_limit, parameters, True)

    def _answers(
        self, text: str, time_limit: float | None, parameters: dict[str, object], is_resumable: bool
    ) -> Answers:
        with self._using() as cursors:
            goal, named = _read_query(cursors, text)
        for name, value in parameters.items():
            if name not in named:
                raise TypeError(f"the query has no variable {name}")
            term = to_term(value)
            goal = Struct(",", (Struct("=", (named[name], term)), goal))
            if not variables(term):
                del named[name]
        shown = {name: variable for name, variable in named.items() if name[0] != "_"}
        return Answers(
            self, Cursor(goal, shown, None if time_limit is None else float(time_limit), is_resumable)
        )

    def once(self, text: str, /, *, time_limit: float | None = None, **parameters: object) -> Answer | None:
        """The first answer to a query, or None if it fails."""
        with self._answers(text, time_limit, parameters, False) as answers:
            return next(answers, None)

    @overload
    def predicate(self, function: Function, /) -> Function: ...

    @overload
    def predicate(
        self, /, *, name: str | None = None, outputs: int | None = None
    ) -> Callable[[Function], Function]: ...

    def predicate(
        self, function: Function | None = None, /, *, name: str | None = None, outputs: int | None = None
    ) -> Function | Callable[[Function], Function]:
        """Decorates a function or generator to make it a predicate.

        The predicate has an argument for each parameter without a default, and one more for the result;
        None fails. With `-> bool` or `-> None` it has none for the result, and False fails.
        With `outputs=2` or more, results are tuples. Each result of a generator is a solution.
        """
        from clp.api.predicates import PythonPredicate

        if outputs is not None and outputs < 0:
            raise ValueError("outputs cannot be negative")

        def define(function: Function) -> Function:
            with self._using() as cursors:
                foreign = PythonPredicate(cursors, function, outputs)
                machine = cursors.engine.machine
                key = name or function.__name__, foreign.inputs + foreign.outputs
                procedure = machine.procedure(machine.user, machine.heap.functor(*key))
                found = machine.definition(machine.system, procedure.functor, False)
                if found is not None and found.module is machine.system:
                    raise errors.permission_error("modify", "static_procedure", indicator(*key))
                machine.abolish(procedure)
                machine.define_foreign(machine.user, *key, foreign)
            return function

        return define if function is None else define(function)

    def close(self) -> None:
        """Ends the open queries, closes the open files and frees the memory. Dropping the engine does too."""
        cursors = self._open_cursors
        if cursors is None:
            return
        with cursors.lock:
            if cursors.depth:
                raise RuntimeError("an engine cannot be closed by one of its own predicates")
            if self._open_cursors is None:
                return
            try:
                with self._using():
                    cursors.evict_above(0)
            finally:
                self._open_cursors = None
                dismantle(cursors.engine)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        if hasattr(self, "_open_cursors"):
            self._quietly(self.close)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an engine cannot be copied or pickled")

    @staticmethod
    def _quietly(close: Callable[[], None], is_exiting: Callable[[], bool] = sys.is_finalizing) -> None:
        """Nobody is there to take what a cleanup handler throws, or its halt. As Python exits, this
        module's names and the means to import may be gone."""
        try:
            close()
        except BaseException as problem:
            if not is_exiting() and not isinstance(problem, PrologError | SystemExit):
                raise

    @contextmanager
    def _using(self) -> Iterator[Cursors]:
        """Keeps other threads out, and turns the engine's exceptions into those of the API."""
        cursors = self._open_cursors
        if cursors is None:
            raise RuntimeError("the engine is closed")
        with cursors.exclusive():
            if self._open_cursors is None:
                raise RuntimeError("the engine is closed")
            try:
                cursors.sweep()
                yield cursors
            except errors.PrologError as problem:
                cause, cursors.python_error = cursors.python_error, None
                message = uncaught(problem)
                if isinstance(problem, ReadError):
                    message = Struct("syntax_report", (problem.term, problem.report()))
                error = self._error(cursors, problem.term, message)
                try:
                    raise error from (cause if _is_python_error(problem.term) else None)
                finally:
                    error.__context__ = None  # The engine's own exception cannot be pickled, as Dask would.
                    del error
            except errors.Halt as halt:
                if self._sandbox is None:
                    raise SystemExit(halt.status) from None
                refusal = errors.permission_error("call", "sandboxed", Struct("halt", (halt.status,)))
                raise self._error(cursors, refusal.term, uncaught(refusal)) from None
            finally:
                cursors.python_error = None

    def _error(self, cursors: Cursors, ball: Term, message: Term) -> PrologError:
        """A program can define how messages are worded, so in a sandbox that too has limits."""
        if self._sandbox is None:
            return public_error(ball, message_text(cursors.engine, message))
        texts: list[str | None] = []
        with suppress(errors.Halt):
            engine = cursors.engine
            ends_within(
                engine.heap, TIME_FOR_A_MESSAGE_S, lambda: texts.append(message_text(engine, message))
            )
        return public_error(ball, texts[0] if texts else None)

    def _load(self, goal: Term, time_limit: float | None) -> None:
        failures: list[Term] = []

        def intercept(kind: str, message: Term) -> bool:
            if kind != "error" or failures:
                return outer is not None and outer(kind, message)
            failures.append(message)
            return True

        with self._using() as cursors, cursors.enclosing():
            engine = cursors.engine
            outer, engine.intercept_report = engine.intercept_report, intercept
            try:
                if not ends_within(engine.heap, time_limit, lambda: engine.run(goal)):
                    raise errors.PrologError("time_limit_exceeded")
            finally:
                engine.intercept_report = outer
            if failures:
                raise self._error(cursors, _ball_in(failures[0]), failures[0])


class Answers:
    """An iterator over the answers to a query. Closing or dropping it ends the query."""

    def __init__(self, prolog: Prolog, cursor: Cursor) -> None:
        self._prolog = prolog
        self._cursor = cursor

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Answer:
        with self._prolog._using() as cursors:
            solution = cursors.next(self._cursor)
        if solution is None:
            raise StopIteration
        return Answer(solution)

    def close(self) -> None:
        self._cursor.ahead.clear()
        if self._cursor.is_finished:
            return
        self._cursor.finish()
        if self._prolog._open_cursors is not None:
            with self._prolog._using():
                pass

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a query cannot be copied or pickled; take its answers with list()")

    def __del__(self) -> None:
        """The collector may call this at any moment, so the machine is touched only if it is idle."""
        cursors = self._prolog._open_cursors
        if cursors is not None and cursors.lock.acquire(blocking=False):
            try:
                if not cursors.depth:
                    self._prolog._quietly(self.close)
            finally:
                cursors.lock.release()
        self._cursor.finish()


def _read_query(cursors: Cursors, text: str) -> tuple[Term, dict[str, Var]]:
    if not isinstance(text, str):
        raise TypeError(f"a query must be a str, not {type(text).__name__}")
    reader = Reader(text, "query")
    options = cursors.engine.read_options()
    reading = reader.read(options, True)
    if reading is None:
        raise errors.syntax_error("end_of_file", "the query is empty")
    if reader.read(options, True) is not None:
        raise errors.syntax_error("end_of_clause_expected", "the query goes on after its full stop")
    goal = reading.term
    if isinstance(goal, Struct) and goal.name == "?-" and len(goal.args) == 1:
        goal = goal.args[0]
    return goal, dict(reading.variable_names)


def _is_python_error(ball: Term) -> bool:
    match ball:
        case Struct("error", (Struct("python_error", _), _)):
            return True
    return False


def _ball_in(message: Term) -> Term:
    match message:
        case Struct("at", (_, _, inner)):
            return _ball_in(inner)
        case Struct("uncaught" | "syntax_report", (ball, _)):
            return ball
    return message
