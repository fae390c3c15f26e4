"""The toplevel: reads a query, shows its answers, and goes on whatever happens."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.streams import Streams
from clp.machine.query import Query
from clp.machine.transfer import put
from clp.syntax.reader import ReadError
from clp.system.loader import uncaught
from clp.terms import Struct, Var
from clp.terms.errors import PrologError
from clp.toplevel.answers import Solution
from clp.toplevel.console import Console

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.syntax.reader import Reading


class Session:
    def __init__(self, engine: Engine, console: Console) -> None:
        self.engine = engine
        self.console = console

    def run(self) -> None:
        """Answers queries until the input ends."""
        while True:
            try:
                if not self.step():
                    return
            except KeyboardInterrupt:
                if not self.console.is_interactive:
                    raise
                self.engine.machine.inference_limit = -1
                self.console.write("\n% Interrupted\n\n")

    def step(self) -> bool:
        try:
            reading = self.console.read_query("?- ")
        except ReadError as problem:
            self.engine.report("error", Struct("syntax_report", (problem.term, problem.report())))
        except PrologError as problem:  # The input cannot be read, now or later.
            self.engine.report("error", uncaught(problem))
            return False
        else:
            if reading is None or reading.term == "end_of_file":
                return False
            try:
                self.answer(reading)
            except PrologError as problem:
                self.console.fresh_line()
                self.engine.report("error", uncaught(problem))
        self.console.write("\n")
        return True

    def answer(self, reading: Reading) -> None:
        """Runs a query and shows as many answers as are wanted."""
        engine, console = self.engine, self.console
        goal = reading.term
        if isinstance(goal, Struct) and goal.name == "?-" and len(goal.args) == 1:
            goal = goal.args[0]
        words: dict[Var, Word] = {}
        with Query(engine.machine) as query:
            query.start(put(engine.heap, Struct(":", (engine.source_module.name, goal)), words))
            named = {name: words[variable] for name, variable in reading.variable_names.items()}
            while query.next():
                if not console.show(Solution(engine, named), query.may_have_more()):
                    return
            console.show_failure()


def interact(engine: Engine, banner: str | None) -> int:
    """Answers queries until the input ends, and gives the exit status."""
    Session(engine, Console(engine)).run()
    engine.part(Streams).flush_all()
    return 0
