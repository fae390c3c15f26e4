"""The compact-table propagator (Demeulenaere and others, 2016): the rows still possible, as a bit set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from clp.machine import processor
from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Origin, Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.globals import table
from clp.solvers.fd.propagators.digraph import zeros
from clp.solvers.fd.values import outcome, ranges

# The rows in a block: as many as a signed word has bits for.
BLOCK = 63
FULL = 0x7FFFFFFFFFFFFFFF
ONE = 1


class Column:
    """For each value, in increasing order, the rows that have it: entries `starts[slot]` and on.

    An entry is a block's number and its bits. A value found in few blocks has entries for just those,
    so that the size is linear in the rows; any other value has one for every block.
    """

    def __init__(self, cells: list[int], length: int) -> None:
        self.members = sorted(set(cells))
        self.domain = ranges.from_values(self.members)
        self.count = len(self.members)
        self.huge = self.members[0] <= -ranges.LIMIT or self.members[self.count - 1] >= ranges.LIMIT
        self.values = zeros(self.count)
        for slot in range(self.count):
            self.values[slot] = slot if self.huge else self.members[slot]
        slots = {value: slot for slot, value in enumerate(self.members)}
        self.index([slots[cell] for cell in cells], length, zeros(self.count))

    def index(self, slots: list[int], length: int, last: memoryview) -> None:
        """`last` is room for each value's latest block, and then for its latest entry."""
        self.starts = zeros(self.count + 1)
        for row in range(len(slots)):
            slot = slots[row]
            if last[slot] <= row // BLOCK:
                last[slot] = row // BLOCK + 1
                self.starts[slot + 1] += 1
        for slot in range(self.count):
            used = self.starts[slot + 1]
            self.starts[slot + 1] = self.starts[slot] + (length if 4 * used >= length else used)
            last[slot] = self.starts[slot]
        self.blocks = zeros(self.starts[self.count])
        self.bits = zeros(self.starts[self.count])
        for row in range(len(slots)):
            slot, block = slots[row], row // BLOCK
            if self.starts[slot + 1] - self.starts[slot] == length:
                last[slot] = self.starts[slot] + block
            elif self.bits[last[slot]] != 0 and self.blocks[last[slot]] != block:
                last[slot] += 1
            self.blocks[last[slot]] = block
            self.bits[last[slot]] |= ONE << row % BLOCK


class Relation:
    """Distinct rows of one length. Many propagators may share it."""

    def __init__(self, rows: Sequence[tuple[int, ...]]) -> None:
        # In order, the rows that agree on their first columns lie in few blocks.
        self.rows = sorted(dict.fromkeys(rows))
        self.length = (len(self.rows) + BLOCK - 1) // BLOCK
        self.columns = [Column(list(cells), self.length) for cells in zip(*self.rows, strict=True)]


class Place:
    """A variable and its column. The rest are indices into the heap's state.

    The first `count` of `slots` are the values it had at the last run. Only `count` needs the trail.
    """

    def __init__(self, variable: Variable, column: Column, start: int) -> None:
        self.variable, self.column = variable, column
        self.count = start
        self.slots = start + 1
        self.residues = self.slots + self.column.count
        """For each slot, the entry where it last had a row."""


class Table(Propagator):
    """Distinct variables, whose domains lie within their columns, are a row of a relation."""

    if TYPE_CHECKING:
        space: Space

    def __init__(self, space: Space, variables: list[Variable], relation: Relation) -> None:
        self.heap = space.heap
        self.variables, self.relation = variables, relation
        self.length = self.relation.length
        # In the heap's state: the rows left, room for a mask, and the first `live` of `order` not zero.
        self.current = self.heap.allocate_state(3 * self.length + 1)
        self.mask = self.current + self.length
        self.order = self.mask + self.length
        self.live = self.order + self.length
        self.places: list[Place] = []
        self.start()
        space.lease(self.current, variables)

    def start(self) -> None:
        heap = self.heap
        for block in range(self.length):
            heap.state[self.current + block] = FULL
            heap.state[self.order + block] = block
        heap.state[self.mask - 1] = FULL >> (self.length * BLOCK - len(self.relation.rows))
        heap.state[self.live] = self.length
        for index in range(len(self.variables)):
            column = self.relation.columns[index]
            place = Place(self.variables[index], column, heap.allocate_state(2 * column.count + 1))
            heap.state[place.count] = column.count
            for slot in range(column.count):
                heap.state[place.slots + slot] = slot
                heap.state[place.residues + slot] = column.starts[slot]
            self.places.append(place)

    def subscribe(self) -> None:
        for place in self.places:
            place.variable.on_change(self)

    def propagate(self) -> int:
        changed = None
        changes = unfixed = 0
        for place in self.places:
            if place.variable.size != self.heap.state[place.count]:
                changed = place
                changes += 1
                if not self.update(place):
                    return outcome.FAILED
        for place in self.places:
            # The values of the only variable to have changed keep their rows.
            if place.variable.size > 1 and changes > (1 if place is changed else 0):
                self.filter(place)
            if place.variable.size > 1:
                unfixed += 1
        return outcome.STABLE if unfixed > 1 else outcome.SUBSUMED

    def update(self, place: Place) -> bool:
        """Drops the rows of the values that a variable has lost. False if none is left."""
        heap, column, variable = self.heap, place.column, place.variable
        before = count = heap.state[place.count]
        position = before
        while count > variable.size:
            position -= 1
            value = column.values[heap.state[place.slots + position]]
            if value < variable.min or value > variable.max or not variable.contains(value):
                count -= 1
                self.swap(place.slots + position, place.slots + count)
        heap.set_state(place.count, count)
        live = heap.state[self.live]
        for position in range(live):
            heap.state[self.mask + heap.state[self.order + position]] = 0
        by_losses = before - count < count
        for position in range(count if by_losses else 0, before if by_losses else count):
            self.add_to_mask(column, heap.state[place.slots + position], live)
        return self.intersect(FULL if by_losses else 0, live)

    def swap(self, first: int, second: int) -> None:
        heap = self.heap
        heap.state[first], heap.state[second] = heap.state[second], heap.state[first]

    def add_to_mask(self, column: Column, slot: int, live: int) -> None:
        heap = self.heap
        start, end = column.starts[slot], column.starts[slot + 1]
        if end - start == self.length:
            for position in range(live):
                block = heap.state[self.order + position]
                heap.state[self.mask + block] |= column.bits[start + block]
        else:
            for entry in range(start, end):
                heap.state[self.mask + column.blocks[entry]] |= column.bits[entry]

    def intersect(self, inversion: int, live: int) -> bool:
        heap = self.heap
        left = live
        for position in range(live - 1, -1, -1):
            block = heap.state[self.order + position]
            old = heap.state[self.current + block]
            new = old & (heap.state[self.mask + block] ^ inversion)
            if new != old:
                heap.set_state(self.current + block, new)
                if new == 0:
                    left -= 1
                    self.swap(self.order + position, self.order + left)
        if left < live:
            heap.set_state(self.live, left)
        return left > 0

    def filter(self, place: Place) -> None:
        """Removes the values that are in no row. Some row is left, and so is some value."""
        heap, column, variable = self.heap, place.column, place.variable
        before = count = heap.state[place.count]
        # A short domain loses its values all at once.
        compact, base, kept = variable.max - variable.min < BLOCK, variable.min, FULL
        for position in range(before - 1, -1, -1):
            slot = heap.state[place.slots + position]
            entry = heap.state[place.residues + slot]
            if column.bits[entry] & heap.state[self.current + column.blocks[entry]] != 0:
                continue
            entry = self.find_support(column, slot) if self.length > 1 else -1
            if entry >= 0:
                heap.state[place.residues + slot] = entry
                continue
            if compact:
                kept ^= ONE << (column.values[slot] - base)
            else:
                variable.remove(column.values[slot])
            count -= 1
            self.swap(place.slots + position, place.slots + count)
        if count < before:
            heap.set_state(place.count, count)
            if compact:
                variable.keep_window(base, kept)

    def find_support(self, column: Column, slot: int) -> int:
        """An entry of a value that has one of the rows left, or -1."""
        heap = self.heap
        start, end = column.starts[slot], column.starts[slot + 1]
        if end - start == self.length:
            for position in range(heap.state[self.live]):
                block = heap.state[self.order + position]
                if column.bits[start + block] & heap.state[self.current + block] != 0:
                    return start + block
        else:
            for entry in range(start, end):
                if column.bits[entry] & heap.state[self.current + column.blocks[entry]] != 0:
                    return entry
        return -1

    def entailed(self) -> bool:
        combinations = 1
        for variable in self.variables:
            combinations *= variable.size
        if combinations == 1:
            return True  # and its lease may have ended
        rows = 0
        for block in range(self.length):
            rows += processor.bit_count(self.heap.state[self.current + block])
        return bool(rows == combinations)

    def aliased(self) -> bool:
        variables = [variable.representative() for variable in self.variables]
        if len(set(variables)) == len(variables) or any([column.huge for column in self.relation.columns]):
            return True
        self.space.retire(self)
        return post_table(self.space, variables, self.relation, self.origin)


class Rank(Propagator):
    """`rank` is the position of x among some values, which are too large for a table to hold."""

    def __init__(self, x: Variable, rank: Variable, members: list[int]) -> None:
        self.x, self.rank, self.members = x, rank, members

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.rank.on_change(self)

    def propagate(self) -> int:
        domain = self.x.domain()
        kept = [rank for rank in self.rank.values() if ranges.contains(domain, self.members[rank])]
        if self.rank.keep_values(kept) and self.x.keep_values([self.members[rank] for rank in kept]):
            return outcome.STABLE
        return outcome.FAILED

    def entailed(self) -> bool:
        return True


def without_repeats(
    variables: list[Variable], rows: Sequence[tuple[int, ...]]
) -> tuple[list[Variable], list[tuple[int, ...]]]:
    """The same constraint with each variable in one column."""
    firsts: dict[Variable, int] = {}
    for index, variable in enumerate(variables):
        first = firsts.setdefault(variable, index)
        if first < index:
            rows = [row for row in rows if row[first] == row[index]]
    return list(firsts), [tuple([row[index] for index in firsts.values()]) for row in rows]


def post_table(space: Space, variables: list[Variable], relation: Relation, origin: Origin | None) -> bool:
    if len(set(variables)) < len(variables):
        variables, rows = without_repeats(variables, relation.rows)
        relation = Relation(rows)
    if relation.length == 0:
        return False
    narrow = []
    for index in range(len(variables)):
        variable, column = variables[index], relation.columns[index]
        if not variable.restrict(column.domain):
            return False
        narrow.append(space.internal(0, column.count - 1) if column.huge else variable)
        if column.huge:
            space.post(Rank(variable, narrow[index], column.members), origin)
    return space.post(Table(space, narrow, relation), origin)


def post_tuples(build: KernelBuilder, constraint: table.Table) -> bool:
    """The tuples share the index of their rows."""
    relation = Relation(constraint.rows)
    return all([post_table(build.space, all_own(xs), relation, build.origin) for xs in constraint.tuples])
