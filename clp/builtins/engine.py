"""An engine as builtins see it: a machine, and the state that goes with it."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any, TypeVar

from clp.builtins.registry import Builtin, builtins_of
from clp.machine.machine import Machine
from clp.machine.query import Query, solve
from clp.machine.transfer import put
from clp.syntax.reader import ReadOptions
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import Struct, Term
from clp.terms.errors import PrologError

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module, Procedure

Part = TypeVar("Part")


class Engine:
    def __init__(self) -> None:
        self.machine = Machine()
        self.heap = self.machine.heap
        self.flags: dict[str, Term] = self.machine.flags
        """The Prolog flags that are not kept per module."""
        self.source_module = self.machine.module("user")
        """The module being loaded, or else the one in which queries are read."""
        self.conversions: dict[int, int] = {}
        """What char_conversion/2 has set, by code."""
        self.libraries: list[str] = []
        """The directories in which library(Name) is looked for first."""
        self.translators: list[Callable[[Term, Module, str, tuple[str, int]], list[Term] | None]] = []
        """The term expansions of libraries, which apply to libraries too. Each gets a term (or begin_of_file
        or end_of_file), its module, the file being loaded, and the file and line that the term comes from.
        It gives the terms to load instead, or None."""
        self.intercept_report: Callable[[str, Term], bool] | None = None
        """Sees each message of `report` first, and gives True to keep it from being printed."""
        self.gates: list[Callable[[str, Procedure], None]] = []
        """Each sees every builtin as it is registered, with its Python module, and may replace it."""
        self._parts: dict[Callable[[Engine], object], Any] = {}

    def part(self, kind: Callable[[Engine], Part]) -> Part:
        """This engine's one instance of a class, made on first use: where a topic keeps its state."""
        part: Part | None = self._parts.get(kind)
        if part is None:
            part = self._parts[kind] = kind(self)
        return part

    def forget_parts(self) -> None:
        """Empties the parts too, as some refer to one another."""
        for part in self._parts.values():
            getattr(part, "__dict__", {}).clear()
        self._parts.clear()

    def use_builtins(self, python_module: str, module: Module) -> None:
        """Defines in a Prolog module the builtins of a Python one."""
        for function, signature, name, arity in builtins_of(python_module):
            procedure = self.machine.define_foreign(module, name, arity, Builtin(self, function, signature))
            for gate in self.gates:
                gate(python_module, procedure)

    def caller(self) -> Module:
        """The module from which the running builtin was called."""
        return self.machine.module_named(self.machine.context)

    def read_options(self, module: Module | None = None) -> ReadOptions:
        module = module or self.source_module
        options = ReadOptions(module.operators)
        options.double_quotes = str(module.flag("double_quotes"))
        options.back_quotes = str(module.flag("back_quotes"))
        options.character_escapes = module.flag("character_escapes") == "true"
        options.iso = self.heap.iso
        if self.flags.get("char_conversion") in ("true", "on"):
            options.conversions = self.conversions
        return options

    def write_options(self, module: Module | None = None, **options: Any) -> WriteOptions:
        made = WriteOptions((module or self.source_module).operators, **options)
        made.poll = self.heap.poll
        return made

    def solve(self, goal: Word) -> bool:
        """Runs a goal once, in module user unless it is qualified, and keeps its bindings.

        A builtin may call this, and its words stay good. An exception comes out as a PrologError.
        """
        return solve(self.machine, goal)

    def run(self, goal: Term) -> bool:
        """Runs a goal once for its effects, and undoes its bindings."""
        with Query(self.machine) as query:
            query.start(put(self.heap, goal))
            return query.next()

    def report(self, kind: str, message: Term) -> None:
        """Prints a message through print_message/2."""
        if self.intercept_report is not None and self.intercept_report(kind, message):
            return
        try:
            self.run(Struct(":", ("system", Struct("print_message", (kind, message)))))
        except PrologError:  # as when the stacks are full
            print(
                f"{kind}: {format_term(message, self.write_options(quoted=True, max_depth=12))}",
                file=sys.stderr,
            )
