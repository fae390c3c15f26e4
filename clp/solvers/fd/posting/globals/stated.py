"""A global constraint as a condition, which may be posted, negated or reified."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import Inconsistent
from clp.solvers.fd.kernel.variable import Variable as KernelVariable
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.model.logic import every
from clp.solvers.fd.posting.conditions import Condition
from clp.solvers.fd.posting.globals.arguments import Arguments
from clp.solvers.fd.propagators.linear.general import post_linear, post_reified
from clp.solvers.fd.propagators.lowering import Lowering

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint
    from clp.solvers.fd.posting.expressions import Expressions
    from clp.solvers.fd.posting.globals.arguments import Arguments


class Stated(Condition):
    """Its goal is read only when it is known whether it is posted or reified, as that changes the reading.

    `path` is its entry in GLOBALS, and `module` the one that defines it, or 0 for library(clpfd).
    """

    def __init__(self, goal: Word, path: str, module: Word, positive: bool = True) -> None:
        self.goal, self.path, self.module, self.positive = goal, path, module, positive

    def negated(self) -> Condition:
        return Stated(self.goal, self.path, self.module, not self.positive)

    def read(self, given: Arguments) -> list[Constraint]:
        module, _, name = self.path.partition(":")
        target, terms = getattr(import_module(module), name), given.heap.args(self.goal)
        if isinstance(target, type):
            return [target(*map(given.typed, target.arguments, terms))]  # type: ignore[attr-defined]
        return list(target(given, *terms))

    def read_guarded(self, reader: Expressions) -> list[Constraint]:
        """An expression among its arguments may have no value, which makes it false."""
        guards: list[KernelVariable] = []
        reader.guards = guards
        constraints = self.read(Arguments(reader, self.goal, False))
        reader.guards = None
        return [*constraints, every(list(guards))] if guards else constraints

    def impose(self, reader: Expressions) -> bool:
        space, heap = reader.space, reader.space.heap
        if not self.positive:
            return self.reify(reader, space.internal(1, 1))
        given = Arguments(reader, self.goal, True)
        if self.module:
            given.show(heap.make_pair(heap.colon, self.module, self.goal))
        try:
            constraints = self.read(given)
        except Inconsistent:
            return False
        statements = [each for each in constraints if isinstance(each, Linear)]
        if len(statements) == len(constraints):
            return all(post_linear(space, statement, reader.kept) for statement in statements)
        origin = space.origin(reader.goal)
        origin.constraints = constraints
        for variables, times in given.degrees:
            origin.count(variables, times)
        return Lowering(space, origin).post_all(constraints)

    def reify(self, reader: Expressions, flag: KernelVariable) -> bool:
        try:
            constraints = self.read_guarded(reader)
            build = Lowering(reader.space, reader.origin())
            if self.positive and len(constraints) == 1:
                return build.reify(flag, constraints[0])
            whole = every(list(map(build.truth, constraints)))
        except Inconsistent:
            return False
        return post_reified(reader.space, whole if self.positive else whole.negated(), flag, reader.origin())

    def is_refuted(self, reader: Expressions) -> bool:
        """Whether its propagators fail, which see more than its decomposition. The caller backtracks."""
        try:
            constraints = self.read_guarded(reader)
        except Inconsistent:
            return True
        return not (
            Lowering(reader.space, reader.origin()).post_all(constraints) and reader.space.propagate()
        )
