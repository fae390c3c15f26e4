"""Keeps an engine from reaching files, processes, the environment, the network, Python and its own limits.

A builtin is replaced as it is registered, so it does not matter how a call comes to it.
"""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

from clp.builtins.io.input_streams import Input
from clp.builtins.io.stream_table import Streams
from clp.machine.program.procedures import Foreign
from clp.machine.transfer import get
from clp.system.loader import Loader
from clp.system.policy import reach_of
from clp.system.sources import find_source
from clp.terms import Struct, Term, errors, indicator, operands

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Procedure

IMPORT_PYTHON = ("use_builtins", "solver", "global_constraint")
FLAGS_ABOUT_THE_HOST = ("os_argv", "executable", "pid")


class Guarded(Foreign):
    """Runs a builtin only after a check, which raises an error to refuse it."""

    def __init__(self, builtin: Foreign, check: Callable[[], None]) -> None:
        self.builtin = builtin
        self.check = check

    def run(self, module: Word) -> bool:
        self.check()
        return self.builtin.run(module)


class Sandbox:
    """Give it to `new_engine`, and then get it with `engine.part(Sandbox)`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.files: set[str] = set()
        self.texts: set[str] = set()
        """The names under which the host has loaded text."""
        engine.part(Loader).readable = self.files
        for name in FLAGS_ABOUT_THE_HOST:
            del engine.flags[name]

    def allow_file(self, name: str) -> str:
        """Lets a file of the host's be consulted, and gives its path."""
        path = find_source(self.engine, name, "")
        self.files.add(path)
        return path

    def withhold_input(self) -> None:
        """Makes user_input an empty stream, as the process's own belongs to the host."""
        streams = self.engine.part(Streams)
        del streams.open[streams.user_input]
        streams.input = streams.standard["user_input"] = streams.aliases["user_input"] = Input(BytesIO())
        streams.add(streams.input)

    def admit(self, python_module: str, procedure: Procedure) -> None:
        reach = reach_of(python_module, procedure.name)
        if procedure.name in IMPORT_PYTHON:
            check = self.check_import
        elif reach is None or not reach.is_inside():
            check = self.refuse
        elif procedure.name in ("set_prolog_flag", "create_prolog_flag"):
            check = self.check_flag
        elif procedure.name == "$load_text":
            check = self.check_text
        else:
            return
        assert procedure.foreign is not None
        procedure.foreign = Guarded(procedure.foreign, lambda: check(procedure))

    def argument(self, index: int) -> Term:
        heap = self.engine.heap
        return get(heap, heap.argument(index))

    def refuse(self, procedure: Procedure) -> None:
        raise errors.permission_error("call", "sandboxed", indicator(procedure.name, procedure.arity))

    def check_import(self, procedure: Procedure) -> None:
        """Only for the very directive that a standard library has come to. It is not enough that one is
        being loaded, as a program's hooks can run meanwhile."""
        goal = Struct(procedure.name, tuple(map(self.argument, range(procedure.arity))))
        match self.engine.part(Loader).loads:
            case [*_, load] if load.is_library and isinstance(load.term, Struct) and load.term.name == ":-":
                if goal in operands(load.term.args[0], ","):
                    return
        self.refuse(procedure)

    def check_flag(self, procedure: Procedure) -> None:
        if self.argument(0) == "stack_limit":
            raise errors.permission_error("modify", "sandboxed", "stack_limit")

    def check_text(self, procedure: Procedure) -> None:
        """Under a name of its own choosing, a text could pass for a library."""
        if self.argument(0) not in self.texts:
            self.refuse(procedure)
