"""global_cardinality: how often each value occurs. Values are pruned by a flow (Régin, 1996)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.model.globals.cardinality import Cardinality
from clp.solvers.fd.propagators.digraph import Digraph
from clp.solvers.fd.values import cost, outcome

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.solvers.fd.kernel.variable import Variable


class Flow(Propagator):
    """Keeps the values that some assignment within the bounds of the counts has. It only helps the sums.

    Keys go by their positions. An assignment that is valid stays so on backtracking, and is not trailed.
    """

    def __init__(self, graph: Digraph, variables: list[Variable], counts: dict[int, Variable]) -> None:
        self.graph, self.variables = graph, variables
        self.keys, self.counts = list(counts), list(counts.values())
        self.positions = {key: position for position, key in enumerate(counts)}
        self.assigned = [-1] * len(variables)
        self.choices: list[list[int]] = []
        self.users: list[list[int]] = []

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for variable in self.variables:
            variable.on_change(self)
        for count in self.counts:
            count.on_bounds(self)

    def propagate(self) -> int:
        positions = self.positions
        self.choices = [[positions[value] for value in variable.values()] for variable in self.variables]
        least, most = [count.min for count in self.counts], [count.max for count in self.counts]
        return outcome.FIXPOINT if self.assign(least, most) and self.prune(least, most) else outcome.FAILED

    def assign(self, least: list[int], most: list[int]) -> bool:
        users = self.users = [[] for _ in self.keys]
        homeless = []
        for index, key in enumerate(self.assigned):
            if key in self.choices[index] and len(users[key]) < most[key]:
                users[key].append(index)
            else:
                self.assigned[index] = -1
                homeless.append(index)
        if not all(self.shift([index], lambda key: len(users[key]) < most[key]) for index in homeless):
            return False
        while any(len(users[key]) < least[key] for key in range(len(users))):
            spare = [index for key, held in enumerate(users) if len(held) > least[key] for index in held]
            if not self.shift(spare, lambda key: len(users[key]) < least[key]):
                return False
        return True

    def shift(self, sources: list[int], has_room: Callable[[int], bool]) -> bool:
        """Moves a chain of variables, each to the key of the next, from a source to a key with room."""
        movers = {self.assigned[index]: -1 for index in sources}
        queue = list(sources)
        for index in queue:
            for key in self.choices[index]:
                if key in movers:
                    continue
                movers[key] = index
                if not has_room(key):
                    queue += self.users[key]
                    continue
                while movers[key] >= 0:
                    mover = movers[key]
                    self.users[key].append(mover)
                    key, self.assigned[mover] = self.assigned[mover], key
                    if key >= 0:
                        self.users[key].remove(mover)
                return True
        return False

    def prune(self, least: list[int], most: list[int]) -> bool:
        """A variable can move to another key if that closes a cycle, perhaps through the counts' slack."""
        slack = len(self.keys)
        successors = [[other for index in held for other in self.choices[index]] for held in self.users]
        for key, held in enumerate(self.users):
            if len(held) < most[key]:
                successors[key].append(slack)
        successors.append([key for key, held in enumerate(self.users) if len(held) > least[key]])
        component = self.graph.components(successors)
        for variable, choices, key in zip(self.variables, self.choices, self.assigned, strict=True):
            if len(choices) > 1:
                kept = [self.keys[other] for other in choices if component[other] == component[key]]
                if len(kept) < len(choices) and not variable.keep_values(kept):
                    return False
        return True

    def entailed(self) -> bool:
        return True


def post_cardinality(build: KernelBuilder, constraint: Cardinality) -> bool:
    if not build.post_all(constraint.require(build)):
        return False
    counts = dict(zip(constraint.keys, all_own(constraint.counts), strict=True))
    return not constraint.by_flow or build.space.post(
        Flow(build.part(Digraph), all_own(constraint.xs), counts), build.origin
    )
