"""The toplevel: reads a query, shows its answers, and goes on whatever happens."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from clp.builtins.io.stream_table import Streams
from clp.machine.query import Query
from clp.machine.transfer import put
from clp.syntax.reader import ReadError
from clp.syntax.writer import format_term
from clp.system.expansion import Hooks
from clp.system.loader import uncaught
from clp.terms import Struct, Term, Var, errors, operands
from clp.terms.errors import PrologError
from clp.toplevel.answers import Solution, answer_options
from clp.toplevel.console import Console, PlainTerminal
from clp.toplevel.current import Abort, CurrentQuery
from clp.toplevel.lasting import LastingStore

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.syntax.reader import Reading

DEBUGGER_SWITCHES = {("trace", 0), ("spy", 1), ("debug", 0)}


class Session:
    def __init__(self, engine: Engine, console: Console) -> None:
        self.engine = engine
        self.console = console
        self.current = engine.part(CurrentQuery)
        self.current.console = console
        self.lasting = LastingStore(engine)
        self.failed: Reading | None = None
        """The last query that had no answer."""

    def run(self) -> None:
        """Answers queries until the input ends."""
        interrupted = False
        while True:
            try:
                if interrupted:
                    interrupted = False
                    self.engine.machine.inference_limit = -1
                    self.console.forget_input()
                    self.console.write("\n% Interrupted\n\n", "hint")
                if not self.step():
                    return
            except KeyboardInterrupt:
                if not self.console.is_interactive:
                    raise
                interrupted = True

    def step(self) -> bool:
        prompt = "[debug] " * self.current.is_debugging + "[store] " * self.lasting.is_on + "?- "
        try:
            reading = self.console.read_query(prompt)
        except ReadError as problem:
            self.engine.report("error", Struct("syntax_report", (problem.term, problem.report())))
        except PrologError as problem:  # The input cannot be read, now or later.
            self.engine.report("error", uncaught(problem))
            return False
        else:
            if reading is None or reading.term == "end_of_file":
                return False
            self.carry_out(reading)
        self.console.write("\n")
        return True

    def carry_out(self, reading: Reading) -> None:
        match reading.term:
            case Struct("?-" | ":-", (goal,)):
                reading.term = goal
        try:
            if not self.command(reading.term):
                self.answer(reading)
        except PrologError as problem:
            self.console.fresh_line()
            self.engine.report("error", uncaught(problem))
        except Abort:
            self.console.fresh_line()
            self.console.write("% Aborted\n", "hint")

    def is_standard(self, goal: Term) -> bool:
        """Whether the program has left the goal's predicate undefined, or to a library."""
        found = self.engine.machine.definition(
            self.engine.source_module, self.engine.heap.functor(*_key(goal)), False
        )
        return found is None or found.module.library

    def command(self, goal: Term) -> bool:
        """Carries out a goal that is one of library(toplevel), and gives whether it was."""
        console, lasting = self.console, self.lasting
        match goal:
            case Struct(":-" | "-->", (_, _)):
                advice = "to add clauses, type [user]. and then them, or load a file with [name]."
                raise errors.permission_error("call", "clause", goal, advice)
            case Struct("store", (switch,)) if self.is_standard(goal):
                if switch not in ("on", "off"):
                    raise errors.domain_error("on_or_off", switch)
                lasting.switch(switch == "on")
                console.write("true.\n")
            case "store" | "undo" if self.is_standard(goal):
                if not lasting.is_on:
                    console.write(
                        "% Nothing is kept. After store(on), constraints last from query to query.\n", "hint"
                    )
                    return True
                if goal == "undo":
                    undone = lasting.steps and format_term(lasting.undo().term, answer_options(self.engine))
                    console.write(f"% Undone: {undone}\n" if undone else "% Nothing to undo\n", "hint")
                console.show(Solution(self.engine, lasting.named), False)
            case "why" if self.is_standard(goal):
                from clp.toplevel.why.report import explain_query

                console.begin_search()
                try:
                    text = explain_query(self.engine, self.failed, lasting)
                finally:
                    console.end_search()
                console.write(text)
            case _:
                return False
        return True

    def answer(self, reading: Reading) -> None:
        """Runs a query and shows as many answers as are wanted."""
        heap, lasting = self.engine.heap, self.lasting
        is_kept = lasting.is_on and bool(reading.variable_names)
        names = reading.variable_names
        words: dict[Var, Word] = {names[name]: word for name, word in lasting.named.items() if name in names}
        self.console.begin_query(is_kept)
        related = lasting.related(names) if is_kept else {}
        trial = heap.begin_trial() if is_kept else 0
        query = Query(self.engine.machine)
        accepted = False
        try:
            query.start(put(heap, self.runnable(reading.term), words))
            named = {name: words[variable] for name, variable in names.items()} | related
            self.current.named = lasting.named | named
            accepted = self.show_answers(query, named, reading) and is_kept
        finally:
            self.current.named = {}
            self.current.is_interpreted = False
            try:
                self.close(query, accepted)
            finally:
                if accepted:
                    lasting.keep(reading, trial, named)
                elif is_kept:
                    heap.restore(trial)

    def runnable(self, goal: Term) -> Term:
        switches = [each for each in operands(goal, ",") if _key(each) in DEBUGGER_SWITCHES]
        self.current.is_interpreted = self.current.is_debugging or any(map(self.is_standard, switches))
        return self.engine.part(Hooks).query(goal, self.qualified)

    def qualified(self, goal: Term) -> Term:
        qualified = Struct(":", (self.engine.source_module.name, goal))
        if self.current.is_interpreted:
            return Struct(":", ("system", Struct("$debugged", (qualified,))))
        return qualified

    def show_answers(self, query: Query, named: dict[str, Word], reading: Reading) -> bool:
        """Gives whether the query stopped at an answer."""
        has_answered = False
        while True:
            self.console.begin_search()
            try:
                solution = Solution(self.engine, named) if query.next() else None
            finally:
                self.console.end_search()
            if solution is None:
                if not has_answered:
                    self.failed = reading
                self.console.show_failure()
                return False
            has_answered = True
            if not self.console.show(solution, query.may_have_more()):
                return True

    def close(self, query: Query, keep_bindings: bool) -> None:
        """An interrupt can strike just as an inner query is being opened or closed, and leave it open."""
        queries = self.engine.machine.queries
        while query in queries and queries[-1] is not query:
            queries[-1].close()
        query.close(keep_bindings)


def _key(goal: Term) -> tuple[str, int]:
    return (goal.name, len(goal.args)) if isinstance(goal, Struct) else (str(goal), 0)


def _console_for(engine: Engine) -> Console:
    streams = engine.part(Streams)
    if not streams.user_input.is_terminal():
        return Console(engine)
    if os.environ.get("TERM", "").lower() in ("dumb", "unknown") or not streams.user_output.is_terminal():
        return PlainTerminal(engine)
    from clp.toplevel.terminal import Terminal

    return Terminal(engine)


def interact(engine: Engine, banner: str | None) -> int:
    """Answers queries until the input ends, and gives the exit status."""
    console = _console_for(engine)
    if console.is_interactive and banner is not None:
        console.fresh_line()
        console.write(f"{banner}\nType help. for help, and halt. or Ctrl-D to leave.\n\n")
    Session(engine, console).run()
    return 0
