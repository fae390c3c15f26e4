"""The state of the debugger, and its dialogue at a port. The ports themselves are in library(debugger)."""

from __future__ import annotations

from enum import Enum
from typing import TYPE_CHECKING

from clp.builtins.database.declarations import listed, name_and_arity
from clp.builtins.io.stream_table import Streams
from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.syntax.writer import format_term, quote_atom
from clp.terms import Struct, Term, errors, split_list
from clp.toplevel.answers import Solution, answer_options
from clp.toplevel.console import ENTER
from clp.toplevel.current import Abort, CurrentQuery
from clp.toplevel.interpreter import procedure_of

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

PORTS = frozenset({"call", "exit", "redo", "fail", "exception"})
PORT_SETS = {"all": PORTS, "full": PORTS, "half": frozenset({"call", "redo"}), "none": frozenset()}
COMMANDS = {
    **dict.fromkeys((ENTER, " ", "c"), "creep"),
    **{"s": "skip", "l": "leap", "r": "retry", "f": "fail", "a": "abort", "n": "nodebug"},
    **{"w": "write", "+": "spy", "-": "nospy"},
}
KEYS = """\
% c, space or Enter: creep to the next port    s: skip to the end of this goal   l: leap to a spy point
% r: retry this goal from its call             f: fail this goal                 w: write it whole
% + or -: spy on this predicate, or stop       n: go on without the debugger     a: abort the query
"""
DEPTH_SHOWN = 12
MOST_CONSTRAINTS_SHOWN = 8


class Mode(Enum):
    OFF = 0
    LEAPING = 1
    CREEPING = 2


class Debugger:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.current = engine.part(CurrentQuery)
        self.mode = self.first_mode = Mode.OFF
        """Each query starts in `first_mode`."""
        self.skipped_depth = 0
        """That of the goal being skipped, if any."""
        self.spied: set[tuple[str, int | None]] = set()
        self.leashed = PORTS

    def switch(self, mode: Mode) -> None:
        self.mode = self.first_mode = mode
        self.current.is_debugging = mode is not Mode.OFF
        if mode is Mode.CREEPING and not self.current.is_interpreted:
            self.engine.report(
                "informational", Struct("format", ("Tracing starts with the next query", "[]"))
            )

    def is_hidden(self, depth: int) -> bool:
        return self.mode is Mode.OFF or 0 < self.skipped_depth < depth

    def port(self, port: str, goal: Word, module: Word, depth: int) -> str:
        """Gives what the interpreter is to do: proceed, retry or fail."""
        if self.is_hidden(depth):
            return "proceed"
        self.skipped_depth = 0
        name, arity = self.engine.heap.name(goal), self.engine.heap.arity(goal)
        is_spied = (name, arity) in self.spied or (name, None) in self.spied
        if self.mode is Mode.LEAPING and not is_spied:
            return "proceed"
        self.mode = Mode.CREEPING
        console = self.current.console
        command = ""
        while command in ("", "write", "spy", "nospy"):
            console.fresh_line()
            console.write(f" {'*' if is_spied else ' '} {port.title()}: ({depth}) ")
            self.write_goal(goal, module, command == "write")
            if not (console.is_interactive and port in self.leashed):
                console.write("\n")
                return "proceed"
            console.write(" ? ")
            command = COMMANDS.get(console.read_key(), "")
            console.write(f"{command}\n" if command else f"\n{KEYS}", "hint")
            if command in ("spy", "nospy"):
                is_spied = command == "spy"
                self.spied = (
                    self.spied | {(name, arity)} if is_spied else self.spied - {(name, arity), (name, None)}
                )
        return self.obey(command, port, depth)

    def obey(self, command: str, port: str, depth: int) -> str:
        if command == "abort":
            raise Abort
        if command == "skip" and port in ("call", "redo"):
            self.skipped_depth = depth
        elif command == "leap":
            self.mode = Mode.LEAPING
        elif command == "nodebug":
            self.switch(Mode.OFF)
        return command if command in ("retry", "fail") else "proceed"

    def write_goal(self, goal: Word, module: Word, whole: bool) -> None:
        """The goal, and under it the constraints on its variables."""
        engine = self.engine
        names = self.current.variable_names()
        named = {names.get(word) or Ref(word).name: word for word in term_variables(engine.heap, goal)}
        solution = Solution(engine, {"goal": goal, **named})
        options = answer_options(engine)
        options.max_depth = 0 if whole else DEPTH_SHOWN
        options.priority = 999
        shown = solution.values["goal"]
        procedure = procedure_of(engine, goal, module)
        if (
            procedure is not None
            and not procedure.module.library
            and procedure.module is not engine.source_module
        ):
            shown = Struct(":", (procedure.module.name, shown))
        constraints = [*[Struct("=", cycle) for cycle in solution.cycles.items()], *solution.residuals]
        most = len(constraints) if whole else MOST_CONSTRAINTS_SHOWN
        texts = [format_term(each, options) for each in constraints[:most]]
        texts += [f"... {len(constraints) - most} more"] * (len(constraints) > most)
        text = format_term(shown, options) + (f"\n         with {', '.join(texts)}" if texts else "")
        self.current.console.write(text, "code")


@builtin("$begin_debugging")
def begin_debugging(engine: Engine) -> None:
    debugger = engine.part(Debugger)
    debugger.mode, debugger.skipped_depth = debugger.first_mode, 0


@builtin("$is_watched(+term, +term, +integer)")
def is_watched(engine: Engine, goal: Word, module: Word, depth: int) -> bool:
    procedure = procedure_of(engine, goal, module)
    is_switch = procedure is not None and procedure.module.name == "debugger" and procedure.module.library
    return not (is_switch or engine.part(Debugger).is_hidden(depth))


@builtin("$port(+atom, +term, +term, +integer, -atom)")
def at_port(engine: Engine, port: str, goal: Word, module: Word, depth: int) -> str:
    return engine.part(Debugger).port(port, goal, module, depth)


@builtin("trace")
def trace(engine: Engine) -> None:
    """Shows every port of the goals that follow, in this query and the next ones."""
    engine.part(Debugger).switch(Mode.CREEPING)


@builtin("debug")
def debug(engine: Engine) -> None:
    """Has queries run unseen up to a spy point, or to a call of trace/0 in the program."""
    engine.part(Debugger).switch(Mode.LEAPING)


@builtin("notrace")
def notrace(engine: Engine) -> None:
    """Stops tracing. The debugger stays on if there are spy points."""
    debugger = engine.part(Debugger)
    debugger.switch(Mode.LEAPING if debugger.spied else Mode.OFF)


@builtin("nodebug")
def nodebug(engine: Engine) -> None:
    """Turns the debugger off, so that queries run compiled again."""
    engine.part(Debugger).switch(Mode.OFF)


@builtin("tracing")
def tracing(engine: Engine) -> bool:
    """Every port is being shown."""
    return engine.part(Debugger).mode is Mode.CREEPING


def _spy_points(engine: Engine, predicates: Term) -> set[tuple[str, int | None]]:
    items = listed(engine, predicates, engine.source_module)
    return {(item, None) if isinstance(item, str) else name_and_arity(item) for _, item in items}


@builtin("spy(+value)")
def spy(engine: Engine, predicates: Term) -> None:
    """Has the debugger stop at the ports of Name, Name/Arity or a list of these, and turns it on."""
    debugger = engine.part(Debugger)
    debugger.spied |= _spy_points(engine, predicates)
    if debugger.mode is Mode.OFF:
        debugger.switch(Mode.LEAPING)


@builtin("nospy(+value)")
@builtin("nospyall")
def nospy(engine: Engine, predicates: Term | None = None) -> None:
    """Removes these spy points, or all."""
    debugger = engine.part(Debugger)
    removed = debugger.spied if predicates is None else _spy_points(engine, predicates)
    debugger.spied = {point for point in debugger.spied - removed if (point[0], None) not in removed}


@builtin("leash(+value)")
def leash(engine: Engine, ports: Term) -> None:
    """Chooses the ports at which the debugger waits for a key: call, exit, redo, fail, exception, all, none
    or a list of these. +Port adds one and -Port removes one."""
    debugger = engine.part(Debugger)
    items, end = split_list(ports)
    items = items if end == "[]" else [ports]
    leashed = debugger.leashed if items and isinstance(items[0], Struct) else frozenset()
    for item in items:
        sign, name = (item.name, item.args[0]) if isinstance(item, Struct) and item.args else ("+", item)
        if sign not in ("+", "-") or not isinstance(name, str) or name not in PORTS | PORT_SETS.keys():
            raise errors.domain_error("port", item)
        chosen = PORT_SETS.get(name, frozenset({name}))
        leashed = leashed | chosen if sign == "+" else leashed - chosen
    debugger.leashed = leashed


@builtin("debugging")
def debugging(engine: Engine) -> None:
    """Prints whether the debugger is on, and its spy points."""
    debugger = engine.part(Debugger)
    points = sorted(
        quote_atom(name) + ("" if arity is None else f"/{arity}") for name, arity in debugger.spied
    )
    state = "off" if debugger.mode is Mode.OFF else "on"
    engine.part(Streams).writing().write(
        f"% The debugger is {state}. Spy points: {', '.join(points) or 'none'}\n"
    )
