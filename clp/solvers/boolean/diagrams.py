"""The nodes of all of an engine's decision diagrams, and the operations that make more.

A function is the number of its top node; equal functions are the same number. Level 0 is the top,
and a node's number is greater than its children's. `tidy` renumbers: across a call of it, a function
survives only in a `Diagram` or on `pinned`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING
from weakref import ref

from clp.machine.heap import Heap
from clp.machine.memory import Words, new_words, resized
from clp.solvers.boolean import logic
from clp.terms import errors

if TYPE_CHECKING:
    from clp.solvers.boolean.analysis import Consequences

FIRST_CAPACITY = 1 << 12
FIRST_COLLECTION = 3 << 13
BYTES_PER_NODE = 64
# Two node numbers and a connective must fit one word of the cache.
MOST_NODES = 1 << 29


class Diagram:
    """A function that keeps its nodes for as long as this object lives."""

    def __init__(self, root: int) -> None:
        self.root = root


class Diagrams:
    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.size = 2
        self.collect_at = FIRST_COLLECTION
        self.charged = 0
        self.kept: list[ref[Diagram]] = []
        self.prune_at = 1024
        self.pinned = Words()
        self.steps = 0
        self.findings: dict[int, Consequences] = {}
        """What an analysis has found out about some functions, until they are renumbered."""
        self.findings_size = 0

        self.nodes = new_words(2 * logic.NODE_SIZE)
        self.nodes[logic.LEVEL] = self.nodes[logic.NODE_SIZE + logic.LEVEL] = logic.LEAF_LEVEL
        self.reached = 0
        self.order = new_words(2)
        """The nodes that `reach` found, children first, after the two leaves."""
        self.place = new_words(2)
        """The position of each of those in `order`."""
        self.values = new_words(2)
        """Free for a pass over `order`, by position."""
        self.set_capacity(FIRST_CAPACITY)

        self.level_room = 0
        self.allow_levels(64)

    def level(self, node: int) -> int:
        return self.nodes[node * logic.NODE_SIZE + logic.LEVEL]

    def low(self, node: int) -> int:
        return self.nodes[node * logic.NODE_SIZE + logic.LOW]

    def high(self, node: int) -> int:
        return self.nodes[node * logic.NODE_SIZE + logic.HIGH]

    # Storage

    def allow_levels(self, count: int) -> None:
        if count > self.level_room:
            self.level_room = 4 * count
            self.frames = new_words(4 * self.level_room + 8)
            self.notes = new_words(self.level_room)
            """Free for one pass, by level, and all zero between passes."""
            self.tallies = new_words(self.level_room)
            """Free for one pass, by level."""

    def set_capacity(self, capacity: int) -> None:
        """Makes room for a number of nodes, a power of two."""
        if capacity > FIRST_CAPACITY and not self.affords(capacity):
            limit = self.heap.stack_limit
            raise errors.resource_error(
                "memory", f"the decision diagrams outgrew the stack limit of {limit:,} bytes"
            )
        self.nodes = resized(self.nodes, self.size * logic.NODE_SIZE, capacity * logic.NODE_SIZE)
        self.order = resized(self.order, self.reached, capacity)
        self.place = resized(self.place, min(self.size, len(self.place)), capacity)
        self.values = resized(self.values, self.reached, capacity)
        self.buckets = resized(self.order, 0, capacity)
        self.capacity = capacity
        self.fill_buckets()
        self.clear_cache(capacity >> 1)

    def fill_buckets(self) -> None:
        for node in range(2, self.size):
            bucket = self.bucket(self.level(node), self.low(node), self.high(node))
            self.nodes[node * logic.NODE_SIZE + logic.NEXT] = self.buckets[bucket]
            self.buckets[bucket] = node

    def affords(self, capacity: int) -> bool:
        return capacity <= MOST_NODES and capacity * BYTES_PER_NODE <= self.heap.stack_limit

    def clear_cache(self, lines: int) -> None:
        self.cache = resized(self.order, 0, 2 * lines)
        self.cache_lines = lines

    def bucket(self, level: int, low: int, high: int) -> int:
        mixed = level * 741457 + low * 12582917 + high * 4256249
        return (mixed ^ mixed >> 19) & self.capacity - 1

    def node(self, level: int, low: int, high: int) -> int:
        """The function that is `high` where a level is true and `low` elsewhere. Both lie below the level."""
        if low == high:
            return low
        bucket = self.bucket(level, low, high)
        node = self.buckets[bucket]
        # A bucket lists its nodes newest first, and none older than a child can be its parent.
        while node > low and node > high:
            if self.low(node) == low and self.high(node) == high and self.level(node) == level:
                return node
            node = self.nodes[node * logic.NODE_SIZE + logic.NEXT]
        node = self.size
        if node == self.capacity:
            self.heap.poll()
            self.set_capacity(2 * node)
            bucket = self.bucket(level, low, high)
        start = node * logic.NODE_SIZE
        self.nodes[start + logic.LEVEL] = level
        self.nodes[start + logic.LOW] = low
        self.nodes[start + logic.HIGH] = high
        self.nodes[start + logic.NEXT] = self.buckets[bucket]
        self.buckets[bucket] = node
        self.size = node + 1
        return node

    def literal(self, level: int) -> int:
        return self.node(level, logic.FALSE, logic.TRUE)

    def keep(self, root: int) -> Diagram:
        """A diagram to be boxed. The heap is charged, since only its collector frees a replaced box."""
        self.heap.charge((self.size - self.charged) * BYTES_PER_NODE)
        self.charged = self.size
        if len(self.kept) >= self.prune_at:
            self.living()
        diagram = Diagram.__new__(Diagram)
        diagram.root = root
        self.kept.append(ref(diagram))
        return diagram

    def living(self) -> list[Diagram]:
        diagrams = []
        for reference in self.kept:
            found = reference()
            if found is not None:
                diagrams.append(found)
        self.kept = [ref(found) for found in diagrams]
        self.prune_at = 2 * len(diagrams) + 1024
        return diagrams

    def tidy(self) -> None:
        """Reclaims the nodes that nothing keeps, if there may be many."""
        if self.size >= self.collect_at:
            self.collect()

    def collect(self) -> None:
        diagrams = self.living()
        # `place` holds first a mark, then the new number.
        for node in range(self.size):
            self.place[node] = 0
        for diagram in diagrams:
            self.place[diagram.root] = 1
        for index in range(self.pinned.top):
            self.place[self.pinned.items[index]] = 1
        for node in range(self.size - 1, 1, -1):
            if self.place[node]:
                self.place[self.low(node)] = self.place[self.high(node)] = 1
        self.place[logic.FALSE] = logic.FALSE
        self.place[logic.TRUE] = logic.TRUE
        size = 2
        for node in range(2, self.size):
            if self.place[node]:
                start = size * logic.NODE_SIZE
                self.nodes[start + logic.LEVEL] = self.level(node)
                self.nodes[start + logic.LOW] = self.place[self.low(node)]
                self.nodes[start + logic.HIGH] = self.place[self.high(node)]
                self.place[node] = size
                size += 1
        for diagram in diagrams:
            diagram.root = self.place[diagram.root]
        for index in range(self.pinned.top):
            self.pinned.items[index] = self.place[self.pinned.items[index]]
        self.size = self.charged = size
        self.reached = 0
        self.forget_findings()
        self.collect_at = max(2 * size, FIRST_COLLECTION)
        capacity = self.capacity
        while capacity >= 4 * self.collect_at:
            capacity >>= 1
        if capacity < self.capacity:
            self.set_capacity(capacity)
        else:
            for index in range(capacity):
                self.buckets[index] = 0
            for index in range(2 * self.cache_lines):
                self.cache[index] = 0
            self.fill_buckets()

    def forget_findings(self) -> None:
        self.findings.clear()
        self.findings_size = 0

    # Connectives

    def apply(self, connective: int, left: int, right: int) -> int:
        """The function `left connective right`."""
        depth = 0
        misses = 0
        while True:
            # A frame is two operands, their top level, and the result for its low branch once that is known.
            result = self.known(connective, left, right)
            while result < 0:
                level = min(self.level(left), self.level(right))
                self.frames[depth] = left
                self.frames[depth + 1] = right
                self.frames[depth + 2] = level
                self.frames[depth + 3] = -1
                depth += 4
                if self.level(left) == level:
                    left = self.low(left)
                if self.level(right) == level:
                    right = self.low(right)
                result = self.known(connective, left, right)
            while depth and self.frames[depth - 1] >= 0:
                depth -= 4
                left = self.frames[depth]
                right = self.frames[depth + 1]
                result = self.node(self.frames[depth + 2], self.frames[depth + 3], result)
                line = self.cache_line(connective, left, right)
                self.cache[line] = (left << 29 | right) << 4 | connective
                self.cache[line + 1] = result
            if not depth:
                return result
            self.frames[depth - 1] = result
            left = self.frames[depth - 4]
            right = self.frames[depth - 3]
            level = self.frames[depth - 2]
            if self.level(left) == level:
                left = self.high(left)
            if self.level(right) == level:
                right = self.high(right)
            self.step()
            misses += 1
            # A cache that forgets what this very call has found would make it exponential.
            if misses > 2 * self.cache_lines and self.affords(2 * self.cache_lines):
                self.clear_cache(4 * self.cache_lines)

    def step(self) -> None:
        self.steps += 1
        if self.steps & 0xFFFF == 0:
            self.heap.poll()

    def known(self, connective: int, left: int, right: int) -> int:
        """The result if it is a leaf, an operand or in the cache, and otherwise -1."""
        # Where one operand settles the other's role, `row` is the truth table of the result in `other`.
        row = 1
        other = left
        if left <= logic.TRUE:
            row = connective >> 2 * left & 3
            other = right
        elif right <= logic.TRUE:
            row = (connective >> right & 1) | (connective >> (right + 1) & 2)
        elif left == right:
            row = (connective & 1) | (connective >> 2 & 2)
        if row == 2:
            return other
        if row != 1:
            return row & 1
        if other <= logic.TRUE:
            return 1 - other
        line = self.cache_line(connective, left, right)
        return self.cache[line + 1] if self.cache[line] == (left << 29 | right) << 4 | connective else -1

    def cache_line(self, connective: int, left: int, right: int) -> int:
        mixed = connective * 741457 + left * 12582917 + right * 4256249
        return 2 * ((mixed ^ mixed >> 19) & self.cache_lines - 1)

    def negation(self, function: int) -> int:
        return self.apply(logic.XOR, function, logic.TRUE)

    def choose(self, condition: int, low: int, high: int) -> int:
        """The function that is `high` where the condition holds and `low` elsewhere."""
        level = self.level(condition)
        if level < self.level(low) and level < self.level(high):
            if self.low(condition) == logic.FALSE and self.high(condition) == logic.TRUE:
                return self.node(level, low, high)
            if self.low(condition) == logic.TRUE and self.high(condition) == logic.FALSE:
                return self.node(level, high, low)
        if low == high:
            return low
        where_true = self.apply(logic.AND, condition, high)
        return self.apply(logic.OR, where_true, self.apply(logic.LESS, condition, low))

    # Passes over one diagram

    def reach(self, root: int, deepest: int) -> int:
        """Lists a function's nodes in `order`, not looking under those that lie below a level."""
        self.order[logic.FALSE] = self.place[logic.FALSE] = logic.FALSE
        self.order[logic.TRUE] = self.place[logic.TRUE] = logic.TRUE
        self.reached = 2
        self.frames[0] = root
        depth = 1 if root > logic.TRUE else 0
        while depth:
            node = self.frames[depth - 1]
            if self.level(node) <= deepest:
                child = self.low(node)
                if self.is_reached(child):
                    child = self.high(node)
                if not self.is_reached(child):
                    self.frames[depth] = child
                    depth += 1
                    continue
            depth -= 1
            self.place[node] = self.reached
            self.order[self.reached] = node
            self.reached += 1
        return self.reached

    def is_reached(self, node: int) -> bool:
        position = self.place[node]
        return position < self.reached and self.order[position] == node

    def support(self, root: int) -> list[int]:
        """The levels on which a function depends, from the top. Leaves its nodes in `order`."""
        levels = []
        for position in range(2, self.reach(root, logic.LEAF_LEVEL)):
            level = self.level(self.order[position])
            if not self.notes[level]:
                self.notes[level] = 1
                levels.append(level)
        for level in levels:
            self.notes[level] = 0
        levels.sort()
        return levels

    def branches(self, root: int) -> list[tuple[int, int, int, int]]:
        """Each node of a function, with its level, low child and high child. Children come first."""
        rows = []
        for position in range(2, self.reach(root, logic.LEAF_LEVEL)):
            node = self.order[position]
            rows.append((node, self.level(node), self.low(node), self.high(node)))
        return rows

    def cofactor(self, root: int, level: int, value: bool) -> int:
        """The function with one level set."""
        if self.level(root) == level:
            return self.high(root) if value else self.low(root)
        return self.eliminate(root, [level], logic.SET_TRUE if value else logic.SET_FALSE)

    def eliminate(self, root: int, levels: list[int], way: int) -> int:
        """The function with these levels quantified or set, in one of the ways that `logic` names."""
        if not levels:
            return root
        deepest = 0
        try:
            for level in levels:
                self.notes[level] = way
                deepest = max(deepest, level)
            count = self.reach(root, deepest)
            for position in range(count):
                node = self.order[position]
                level = self.level(node)
                if level <= deepest:
                    low = self.values[self.place[self.low(node)]]
                    high = self.values[self.place[self.high(node)]]
                    if self.notes[level] == logic.KEEP:
                        node = self.node(level, low, high)
                    elif way == logic.SET_FALSE:
                        node = low
                    elif way == logic.SET_TRUE:
                        node = high
                    else:
                        node = self.apply(way, low, high)
                self.values[position] = node
            return self.values[self.place[root]]
        finally:
            for level in levels:
                self.notes[level] = logic.KEEP
