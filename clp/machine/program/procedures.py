"""Procedures, and the modules that hold them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.program.clauses import ClauseStore

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.syntax.operators import Operators
    from clp.terms import Term


class Foreign:
    """A predicate written in Python."""

    def run(self, module: Word) -> bool:
        """Runs it on `Heap.argument(0)` and on, for a caller in this module. False fails."""
        raise NotImplementedError

    def enter(self, module: Word) -> bool:
        """What the emulator calls. Compiled, it does not look for an override in Python, as `run` must."""
        return self.run(module)

    def takes_goals(self) -> bool:
        """Whether it has `run_goal`."""
        return False

    def run_goal(self, goal: Word) -> bool:
        """Runs it on the arguments of a term, in the middle of a clause: it leaves no choice point."""
        raise NotImplementedError


class Procedure:
    """A name and arity in one module. Calls go through it whether or not it is defined there."""

    def __init__(
        self, module: Module, name: str, arity: int, functor: int, number: int, address: int
    ) -> None:
        self.module = module
        self.name = name
        self.arity = arity
        self.functor = functor
        self.number = number
        self.address = address
        self.defined = False
        self.dynamic = False
        self.clauses: ClauseStore | None = None
        self.foreign: Foreign | None = None
        self.instruction = 0
        """The instruction that implements it, if the emulator has one."""
        self.code = 0
        """The address of its compiled clauses, once it has been called."""
        self.meta_arguments = 0
        """A bit for each argument that a call qualifies with the caller's module."""
        self.properties: dict[str, Term] = {}
        """What was declared of it: multifile, discontiguous, meta_predicate and the like."""
        self.file: str | None = None

    def store(self) -> ClauseStore:
        if self.clauses is None:
            self.clauses = ClauseStore(self.arity)
        return self.clauses


class Module:
    def __init__(self, name: str, atom: Word, parent: Module | None, operators: Operators) -> None:
        self.name = name
        self.atom = atom
        self.parent = parent
        """Where a procedure that is neither defined here nor imported is looked for."""
        self.operators = operators
        self.procedures: dict[int, Procedure] = {}
        self.imports: dict[int, Module] = {}
        self.autoloaded: dict[int, Module] = {}
        self.exports: list[int] = []
        self.exported_operators: list[tuple[int, str, str]] = []
        self.flags: dict[str, Term] = {}
        self.file: str | None = None
        self.library = False
        """Whether it is part of the system or its libraries."""

    def flag(self, name: str) -> Term:
        if name in self.flags or self.parent is None:
            return self.flags[name]
        return self.parent.flag(name)
