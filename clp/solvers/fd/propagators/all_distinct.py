"""all_distinct: keeps the values that some matching of variables to values uses (Régin, 1994)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.globals.all_different import AllDifferent
from clp.solvers.fd.propagators.all_different import post_all_different
from clp.solvers.fd.propagators.digraph import Digraph, zeros
from clp.solvers.fd.values import cost, outcome, ranges

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


class Matching:
    """The algorithm, and one engine's room for it.

    Only k variables that have k values among them can deprive others, so the nodes are just the open
    variables with domains short enough to be in such a set. The others may be of any size.
    """

    def __init__(self, engine: Engine) -> None:
        self.heap = engine.heap
        self.graph: Digraph = engine.part(Digraph)
        self.node_room = self.edge_room = 0
        self.nodes = self.longest = self.base = 0
        # A value's slot is its distance from `base`, or else its place in `scattered`.
        self.scattered: list[int] | None = None

    def filter(self, variables: list[Variable]) -> bool:
        if len(variables) >= self.node_room:
            self.node_room = 2 * len(variables) + 1
            self.tally = zeros(self.node_room)
            self.places = zeros(self.node_room)
            self.matched = zeros(self.node_room)
            self.parent = zeros(self.node_room)
            self.seen = zeros(self.node_room)
            self.queue = zeros(self.node_room)
        self.longest = self.longest_that_matters(variables)
        if self.longest == 0:
            return True
        self.load(variables)
        for node in range(self.nodes):
            if not self.augment(node):
                return False
        return self.orient() == 1 or self.prune(variables)

    def longest_that_matters(self, variables: list[Variable]) -> int:
        """The greatest k below the number of open variables such that k of them have at most k values."""
        count = len(variables)
        for size in range(count + 1):
            self.tally[size] = 0
        for variable in variables:
            self.tally[min(variable.size, count)] += 1
        total = longest = 0
        for size in range(2, count - self.tally[min(count, 1)]):
            total += self.tally[size]
            if total >= size:
                longest = size
        return longest

    def load(self, variables: list[Variable]) -> None:
        """Lists the slots of each node's values."""
        graph = self.graph
        nodes = edges = low = high = 0
        wide = False
        for place in range(len(variables)):
            variable = variables[place]
            if 1 < variable.size <= self.longest:
                low = variable.min if nodes == 0 else min(low, variable.min)
                high = variable.max if nodes == 0 else max(high, variable.max)
                wide = wide or variable.wide
                self.places[nodes] = place
                self.seen[nodes] = -1
                nodes += 1
                edges += variable.size
        self.nodes, self.base = nodes, low
        if nodes >= graph.node_room or edges + nodes > graph.edge_room:
            graph.reserve(nodes + 1, edges + nodes)
        span = high - low + 1
        scattered = wide or span > 16 * edges
        if max(edges, 0 if scattered else span) > self.edge_room:
            self.edge_room = 2 * max(edges, 0 if scattered else span)
            self.slots = zeros(self.edge_room)
            self.owner = zeros(self.edge_room)
        self.scattered = None
        if scattered:
            span = self.load_scattered(variables)
        else:
            edge = 0
            for node in range(nodes):
                graph.starts[node] = edge
                edge = self.load_values(variables[self.places[node]], edge)
        graph.starts[nodes] = edges
        for slot in range(span):
            self.owner[slot] = -1

    def load_values(self, variable: Variable, edge: int) -> int:
        value = variable.min
        for _ in range(variable.size - 1):
            self.slots[edge] = value - self.base
            edge += 1
            value = variable.after(value)
        self.slots[edge] = value - self.base
        return edge + 1

    def load_scattered(self, variables: list[Variable]) -> int:
        slots: dict[int, int] = {}
        edge = 0
        for node in range(self.nodes):
            self.graph.starts[node] = edge
            for value in variables[self.places[node]].values():
                self.slots[edge] = slots.setdefault(value, len(slots))
                edge += 1
        self.scattered = list(slots)
        return len(slots)

    def augment(self, root: int) -> bool:
        """Finds a value for a node, breadth first, by moving others to values that are free."""
        graph = self.graph
        self.queue[0] = self.seen[root] = root
        self.matched[root] = self.parent[root] = -1
        head, tail = 0, 1
        while head < tail:
            node = self.queue[head]
            head += 1
            if head & 255 == 0:
                self.heap.poll()
            for edge in range(graph.starts[node], graph.starts[node + 1]):
                slot = self.slots[edge]
                other = self.owner[slot]
                if other < 0:
                    while node >= 0:
                        self.owner[slot] = node
                        slot, self.matched[node] = self.matched[node], slot
                        node = self.parent[node]
                    return True
                if self.seen[other] != root:
                    self.seen[other] = root
                    self.parent[other] = node
                    self.queue[tail] = other
                    tail += 1
        return False

    def orient(self) -> int:
        """Points each node to the owners of its values, and counts the components.

        One more node owns the free values and points to all. A value can be taken if it lies on a cycle.
        """
        graph, nodes = self.graph, self.nodes
        edges = graph.starts[nodes]
        for edge in range(edges):
            other = self.owner[self.slots[edge]]
            graph.targets[edge] = nodes if other < 0 else other
        for node in range(nodes):
            graph.targets[edges + node] = node
        graph.starts[nodes + 1] = edges + nodes
        return graph.decompose(nodes + 1)

    def prune(self, variables: list[Variable]) -> bool:
        graph = self.graph
        taken = 0
        for node in range(self.nodes):
            variable = variables[self.places[node]]
            component = graph.component[node]
            for edge in range(graph.starts[node], graph.starts[node + 1]):
                if graph.component[graph.targets[edge]] != component:
                    if not self.remove(variable, self.slots[edge]):
                        return False
            if component != graph.component[self.nodes]:
                self.queue[taken] = self.matched[node]
                taken += 1
        for variable in variables:
            if variable.size > self.longest:
                for index in range(taken):
                    if not self.remove(variable, self.queue[index]):
                        return False
        return True

    def remove(self, variable: Variable, slot: int) -> bool:
        if self.scattered is None:
            return variable.remove(self.base + slot)
        return variable.restrict(ranges.complement(((self.scattered[slot], self.scattered[slot]),)))


class Distinct(Propagator):
    """What all_distinct prunes beyond all_different, which runs first and says when both are entailed."""

    def __init__(self, matching: Matching, variables: list[Variable]) -> None:
        self.matching, self.variables = matching, variables

    def cost(self) -> int:
        return cost.QUADRATIC

    def subscribe(self) -> None:
        for variable in self.variables:
            variable.on_change(self)

    def propagate(self) -> int:
        return outcome.STABLE if self.matching.filter(self.variables) else outcome.FAILED

    def entailed(self) -> bool:
        return True


def post_different(build: KernelBuilder, constraint: AllDifferent) -> bool:
    return post_all_different(build.space, all_own(constraint.xs), build.origin)


def post_distinct(build: KernelBuilder, constraint: AllDifferent) -> bool:
    if not post_different(build, constraint):
        return False
    unfixed = [variable for variable in all_own(constraint.xs) if variable.size > 1]
    # It counts a second time in a variable's degree, so that ffc breaks ties as SWI-Prolog does.
    return len(unfixed) <= 2 or build.space.post(Distinct(build.part(Matching), unfixed), build.origin)
