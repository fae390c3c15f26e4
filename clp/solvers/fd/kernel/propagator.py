"""What every propagator provides."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.memory import Handle
from clp.solvers.fd.values import cost

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.solvers.fd.model.constraint import Constraint, Variable
    from clp.solvers.fd.model.linear import Linear


class Origin:
    """A goal as the program posted it. Answers show it until all its propagators are entailed."""

    def __init__(self, goal: Handle, born: int) -> None:
        self.goal = goal
        self.born = born
        self.propagators: list[Propagator] = []
        self.degrees: dict[Variable, int] | None = None
        """What it adds to the degree of each variable, if that is not the number of its propagators."""
        self.constraints: list[Constraint] | None = None
        """The global constraints that its propagators together amount to, if they were posted for some."""

    def count(self, variables: Iterable[Variable], times: int) -> None:
        """Adds to the degrees of variables what SWI-Prolog does, so that ffc breaks ties alike."""
        if self.degrees is None:
            self.degrees = {}
        for variable in variables:
            self.degrees[variable] = self.degrees.get(variable, 0) + times


class Propagator:
    """Removes values that no solution of one constraint has. `Space.post` starts it.

    It must fail when all its variables are fixed and the constraint does not hold; whatever more it
    prunes only saves search. The same variable may stand in several of its places. State that it
    keeps between runs goes on the heap's trail.
    """

    def subscribe(self) -> None:
        """Names the events that wake it, with `on_fixed`, `on_bounds` or `on_change` of each variable."""
        raise NotImplementedError

    def propagate(self) -> int:
        """Narrows its variables, and returns one of the constants of `outcome`."""
        raise NotImplementedError

    def cost(self) -> int:
        """One of the constants of `cost`."""
        return cost.LINEAR

    def entailed(self) -> bool:
        """Whether it is known to hold for all the values left, though it has not reported SUBSUMED."""
        return False

    def aliased(self) -> bool:
        """Hears that one of its variables was unified with another, which it may ignore. False fails.

        The two stay separate objects with equal domains, and have the same `representative`.
        """
        return True

    def statements(self) -> list[Linear]:
        """The linear constraints that it amounts to, or with `truth`, the one that it reifies."""
        return []

    def truth(self) -> Variable | None:
        """The variable that says whether its statement holds; None if it must."""
        return None

    def consequences(self) -> list[Linear]:
        """Linear constraints that follow from it now. They expose cycles such as x < y < x."""
        truth = self.truth()
        if truth is None or truth.low() == 1:
            return self.statements()
        return [statement.negated() for statement in self.statements()] if truth.high() == 0 else []

    def meaning(self) -> Constraint | None:
        """What it is in a model, if neither its `statements` nor its origin's constraints say so."""
        return None

    def enlist(self, space: object, origin: Origin | None, born: int) -> None:
        self.space = space
        """The Space. A subclass that uses it declares that type."""
        self.born = born
        self.origin = origin
        self.priority = self.cost()
        self.alive = True
        self.has_patterns = False
        self.queued = False
        self.next: Propagator | None = None
        # No change up to this time of the space's clock need wake it; none does while queued or retired.
        self.seen = 0
        self.failures = 0
        # Whether it took another's place, and so does not count as one more constraint.
        self.successor = False
