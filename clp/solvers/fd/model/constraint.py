"""What each kind of constraint states: its meaning, and its decomposition."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol, Self

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from clp.solvers.fd.values.ranges import Bound, Ranges

    Valuation = Callable[["Variable"], int]
    Renaming = Callable[["Variable"], "Variable"]


class Variable(Protocol):
    """A variable of a model, or of the kernel. An integer stands in a constraint as a fixed variable."""

    def domain(self) -> Ranges: ...

    def low(self) -> Bound: ...

    def high(self) -> Bound: ...


class Constraint:
    """A kind of constraint is a subclass that states `holds` and `decompose`.

    Its attributes are variables, sums, constraints, lists of those, and constants. An integer, a string or
    a tuple is a constant, so a tuple must hold no variable.
    """

    def holds(self, value: Valuation) -> bool:
        """Whether it is true when each variable has its `value`. Any integers may be tried."""
        raise NotImplementedError

    def decompose(self, build: Builder) -> Iterable[Constraint]:
        """Simpler constraints that all hold just when this one does.

        They may be negated, so each new variable must have exactly one value whatever the values of the
        old ones. The functions that take a builder and give a variable all see to that.
        """
        raise NotImplementedError

    def require(self, build: Builder) -> Iterable[Constraint]:
        """The decomposition for a constraint that must hold, in which new variables may be left free."""
        return self.decompose(build)

    def renamed(self, rename: Renaming) -> Self:
        """The same constraint on other variables."""
        kind = type(self)
        copy = kind.__new__(kind)
        vars(copy).update({name: renamed_part(part, rename) for name, part in vars(self).items()})
        return copy

    def variables(self) -> list[Variable]:
        found: dict[Variable, Variable] = {}
        self.renamed(lambda variable: found.setdefault(variable, variable))
        return list(found)


def renamed_part(part: object, rename: Renaming) -> object:
    if isinstance(part, list):
        return [renamed_part(item, rename) for item in part]
    if part is None or isinstance(part, (int, str, tuple)):
        return part
    return part.renamed(rename) if hasattr(part, "renamed") else rename(part)  # type: ignore[arg-type]


class Builder:
    """Where a decomposition gets new variables. The kernel has one, and so has each back end."""

    def variable(self, domain: Ranges) -> Variable:
        raise NotImplementedError

    def impose(self, constraint: Constraint) -> None:
        """Adds a constraint that holds whether or not the one being decomposed does."""
        raise NotImplementedError

    def truth(self, constraint: Constraint) -> Variable:
        """A flag: a variable that is 1 where a constraint holds, and 0 where it does not."""
        raise NotImplementedError

    def constant(self, value: int) -> Variable:
        return self.variable(((value, value),))
