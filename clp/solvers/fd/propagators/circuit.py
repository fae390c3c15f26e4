"""circuit and subcircuit: successors that form one cycle."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.globals.circuit import Subcircuit
from clp.solvers.fd.propagators.digraph import Digraph, zeros
from clp.solvers.fd.values import cost, outcome

if TYPE_CHECKING:
    pass


class OneCycle(Propagator):
    """Given distinct successors, the nodes that are not their own lie on one cycle. Nodes count from 1."""

    def __init__(self, graph: Digraph, successors: list[Variable]) -> None:
        self.graph, self.successors = graph, successors
        self.count = len(successors)
        # What `load` finds. A node is required if it cannot be its own successor.
        self.required = self.first_required = 0
        self.is_required = zeros(self.count + 1)
        self.following = zeros(self.count + 1)
        """For each node its successor if that is fixed, and else 0."""
        self.is_entered = zeros(self.count + 1)

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for successor in self.successors:
            successor.on_change(self)

    def propagate(self) -> int:
        arcs = self.load()
        if self.required and not (self.connect() and self.keep_paths_open()):
            return outcome.FAILED
        return outcome.SUBSUMED if arcs == self.count else outcome.FIXPOINT

    def load(self) -> int:
        """Puts the arcs that are left in the graph, and counts them."""
        graph = self.graph
        edges = 0
        for successor in self.successors:
            edges += successor.size
        graph.reserve(self.count + 1, edges)
        graph.starts[0] = edge = self.required = 0
        for node in range(1, self.count + 1):
            successor = self.successors[node - 1]
            graph.starts[node] = edge
            graph.targets[edge] = value = successor.min
            for _ in range(successor.size - 1):
                edge += 1
                graph.targets[edge] = value = successor.after(value)
            edge += 1
            self.following[node] = value if successor.size == 1 else 0
            self.is_required[node] = not successor.contains(node)
            if self.required == 0:
                self.first_required = node
            self.required += self.is_required[node]
        graph.starts[self.count + 1] = edges
        return edges

    def connect(self) -> bool:
        """The cycle lies within one strongly connected component."""
        self.graph.decompose(self.count + 1)
        home = self.graph.component[self.first_required]
        for node in range(1, self.count + 1):
            successor = self.successors[node - 1]
            if self.graph.component[node] != home and not successor.assign(node):
                return False
        return True

    def keep_paths_open(self) -> bool:
        """A path of fixed arcs may close only if it has every required node."""
        for node in range(1, self.count + 1):
            self.is_entered[node] = 0
        for node in range(1, self.count + 1):
            self.is_entered[self.following[node]] = 1
        for first in range(1, self.count + 1):
            if self.is_entered[first] or not self.following[first]:
                continue
            last, length = first, 0
            while self.following[last] and length <= self.count:
                last = self.following[last]
                length += 1
            successor = self.successors[last - 1]
            if length + self.is_required[last] < self.required and not successor.remove(first):
                return False
        return True


def post_circuit(build: KernelBuilder, constraint: Subcircuit) -> bool:
    return build.post_all(constraint.permutation()) and build.space.post(
        OneCycle(build.part(Digraph), all_own(constraint.successors)), build.origin
    )
