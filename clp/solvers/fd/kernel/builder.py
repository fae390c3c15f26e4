"""The kernel as a place where constraints of the model are decomposed."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar, cast

from clp.solvers.fd.model.constraint import Builder

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.propagator import Origin
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.model import constraint as model
    from clp.solvers.fd.values.ranges import Ranges

Part = TypeVar("Part")


class Inconsistent(Exception):
    """The store has failed where no False could be returned."""


def own(variable: model.Variable) -> Variable:
    """The variables of a constraint that is posted in the kernel are the kernel's."""
    return variable  # type: ignore[return-value]


def all_own(variables: list[model.Variable]) -> list[Variable]:
    return cast("list[Variable]", variables)


class KernelBuilder(Builder):
    """All that it posts has one origin."""

    def __init__(self, space: Space, origin: Origin) -> None:
        self.space, self.origin = space, origin

    def post(self, constraint: model.Constraint) -> bool:
        """False fails."""
        raise NotImplementedError

    def post_all(self, constraints: Iterable[model.Constraint]) -> bool:
        return all(map(self.post, constraints))

    def impose(self, constraint: model.Constraint) -> None:
        if not self.post(constraint):
            raise Inconsistent

    def variable(self, domain: Ranges) -> Variable:
        variable = self.space.internal()
        if not variable.restrict(domain):
            raise Inconsistent
        return variable

    def flag(self) -> Variable:
        flag = self.space.internal()
        flag.keep_range(0, 1)
        return flag

    def origin_for(self, constraints: list[model.Constraint]) -> Origin:
        """One with the same goal, for propagators that amount to some global constraints."""
        origin = self.space.origin(self.origin.goal.word)
        origin.constraints = constraints
        return origin

    def part(self, kind: Callable[[Engine], Part]) -> Part:
        return self.space.solver.store.engine.part(kind)
