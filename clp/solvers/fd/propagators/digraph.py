"""Strongly connected components, in arrays that one engine's propagators take turns to use."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


def zeros(count: int) -> memoryview:
    """So many words, or one if that is none."""
    return memoryview(bytearray(8 * max(count, 1))).cast("q")


class Digraph:
    """The edges of a node lead to `targets[starts[node]:starts[node + 1]]`."""

    def __init__(self, engine: Engine) -> None:
        self.node_room = self.edge_room = 0
        self.reserve(1, 1)

    def reserve(self, nodes: int, edges: int) -> None:
        """Makes room for a graph, and may forget the last one."""
        if nodes > self.node_room:
            self.node_room = 2 * nodes
            self.starts = zeros(2 * nodes + 1)
            self.component = zeros(2 * nodes)
            self.number = zeros(2 * nodes)
            self.lowest = zeros(2 * nodes)
            self.cursor = zeros(2 * nodes)
            self.path = zeros(2 * nodes)
            self.pending = zeros(2 * nodes)
        if edges > self.edge_room:
            self.edge_room = 2 * edges
            self.targets = zeros(2 * edges)

    def components(self, successors: list[list[int]]) -> list[int]:
        """For each node, a number that it shares with just those that it reaches and that reach it."""
        self.reserve(len(successors), sum(map(len, successors)))
        edge = 0
        for node in range(len(successors)):
            self.starts[node] = edge
            for target in successors[node]:
                self.targets[edge] = target
                edge += 1
        self.starts[len(successors)] = edge
        self.decompose(len(successors))
        return [self.component[node] for node in range(len(successors))]

    def decompose(self, nodes: int) -> int:
        """Fills `component` by Tarjan's algorithm, and says how many there are."""
        for node in range(nodes):
            self.number[node] = 0
            self.component[node] = -1
        visited = found = waiting = 0
        for root in range(nodes):
            self.path[0] = root
            depth = 1 if self.number[root] == 0 else 0
            while depth > 0:
                node = self.path[depth - 1]
                if self.number[node] == 0:
                    visited += 1
                    self.number[node] = self.lowest[node] = visited
                    self.cursor[node] = self.starts[node]
                    self.pending[waiting] = node
                    waiting += 1
                target = self.next_unvisited(node)
                if target >= 0:
                    self.path[depth] = target
                    depth += 1
                    continue
                depth -= 1
                if self.lowest[node] < self.number[node]:
                    parent = self.path[depth - 1]
                    self.lowest[parent] = min(self.lowest[parent], self.lowest[node])
                    continue
                while self.component[node] < 0:
                    waiting -= 1
                    self.component[self.pending[waiting]] = found
                found += 1
        return found

    def next_unvisited(self, node: int) -> int:
        """Follows a node's edges as far as one to a new node, which it returns; -1 if there is none."""
        for edge in range(self.cursor[node], self.starts[node + 1]):
            target = self.targets[edge]
            number = self.number[target]
            if number == 0:
                self.cursor[node] = edge + 1
                return target
            if number < self.lowest[node] and self.component[target] < 0:
                self.lowest[node] = number
        return -1
