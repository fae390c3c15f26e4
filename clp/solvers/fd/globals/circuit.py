"""circuit and subcircuit: successors that form one cycle."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd import cost, outcome
from clp.solvers.fd.globals.digraph import Digraph
from clp.solvers.fd.globals.distinct import post_distinct
from clp.solvers.fd.propagator import Propagator

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.expressions import Expressions
    from clp.solvers.fd.variable import Variable


class OneCycle(Propagator):
    """Given distinct successors, the nodes that are not their own lie on one cycle. Nodes count from 1."""

    def __init__(self, graph: Digraph, successors: list[Variable]) -> None:
        self.graph, self.successors = graph, successors

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for successor in self.successors:
            successor.on_change(self)

    def propagate(self) -> int:
        arcs = [[], *[successor.values() for successor in self.successors]]
        required = {node for node in range(1, len(arcs)) if node not in arcs[node]}
        if required and not (self.connect(arcs, required) and self.keep_paths_open(arcs, required)):
            return outcome.FAILED
        return outcome.SUBSUMED if sum(map(len, arcs)) == len(self.successors) else outcome.FIXPOINT

    def connect(self, arcs: list[list[int]], required: set[int]) -> bool:
        """The cycle lies within one strongly connected component."""
        component = self.graph.components(arcs)
        home = component[min(required)]
        return component.count(home) == len(self.successors) or all(
            successor.assign(node)
            for node, successor in enumerate(self.successors, 1)
            if component[node] != home
        )

    def keep_paths_open(self, arcs: list[list[int]], required: set[int]) -> bool:
        """A path of fixed arcs may close only if it has every required node."""
        following = {node: heads[0] for node, heads in enumerate(arcs) if len(heads) == 1}
        for first in following.keys() - following.values():
            last, length = first, 0
            while last in following and length < len(arcs):
                last = following[last]
                length += 1
            if length + (last in required) < len(required) and not self.successors[last - 1].remove(first):
                return False
        return True


def post_circuit(engine: Engine, reader: Expressions, successors: list[Variable], whole: bool) -> bool:
    count = len(successors)
    for node, successor in enumerate(successors, 1):
        if not successor.keep_between(1, count) or (whole and count > 1 and not successor.remove(node)):
            return False
    space, origin = reader.space, reader.origin()
    return post_distinct(engine, space, successors, origin) and space.post(
        OneCycle(engine.part(Digraph), successors), origin
    )
