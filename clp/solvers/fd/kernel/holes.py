"""Which values are missing from a domain that is too long for one word of bits."""

from __future__ import annotations

from clp.machine import processor
from clp.machine.heap import Heap
from clp.machine.memory import Reversible

ALL = 0xFFFFFFFFFFFFFFFF
LONGEST_BITS = 8192


class Holes(Reversible):
    """The members of a domain. Its variable keeps the bounds, and asks only about values within them."""

    def contains(self, value: int) -> bool:
        raise NotImplementedError

    def at_least(self, value: int) -> int:
        """The first member from a value upward."""
        raise NotImplementedError

    def at_most(self, value: int) -> int:
        """The first member from a value downward."""
        raise NotImplementedError

    def run_end(self, value: int, limit: int) -> int:
        """The last of the consecutive members that start at a member, or the limit if that is less."""
        raise NotImplementedError

    def count(self, low: int, high: int) -> int:
        raise NotImplementedError

    def remove(self, low: int, high: int) -> int:
        """Removes values strictly inside the bounds, until backtracking. Returns how many were members."""
        raise NotImplementedError


def new_holes(heap: Heap, low: int, high: int) -> Holes:
    """All the values from low to high."""
    if high - low < LONGEST_BITS:
        return Blocks(heap, low, high)
    return Runs(heap, low, high)


class Blocks(Holes):
    """A bit for each value, in the heap's state."""

    def __init__(self, heap: Heap, low: int, high: int) -> None:
        self.heap = heap
        self.base = low
        # A set bit is a hole, and a block has 32 so that a signed slot holds it.
        count = ((high - low) >> 5) + 1
        self.start = heap.allocate_state(count)
        for block in range(count):
            heap.state[self.start + block] = 0

    def members(self, block: int) -> int:
        return self.heap.state[self.start + block] ^ ALL >> 32

    def contains(self, value: int) -> bool:
        value -= self.base
        return self.members(value >> 5) >> (value & 31) & 1 != 0

    def at_least(self, value: int) -> int:
        value -= self.base
        block = value >> 5
        bits = self.members(block) >> (value & 31) << (value & 31)
        while bits == 0:
            block += 1
            bits = self.members(block)
        return self.base + (block << 5) + processor.lowest_bit(bits)

    def at_most(self, value: int) -> int:
        value -= self.base
        block = value >> 5
        bits = self.members(block) & ALL >> (63 - (value & 31))
        while bits == 0:
            block -= 1
            bits = self.members(block)
        return self.base + (block << 5) + processor.highest_bit(bits)

    def run_end(self, value: int, limit: int) -> int:
        value -= self.base
        block = value >> 5
        bits = self.heap.state[self.start + block] >> (value & 31) << (value & 31)
        while bits == 0:
            block += 1
            if self.base + (block << 5) > limit:
                return limit
            bits = self.heap.state[self.start + block]
        return min(limit, self.base + (block << 5) + processor.lowest_bit(bits) - 1)

    def members_between(self, block: int, low: int, high: int) -> int:
        first = max(low - self.base - (block << 5), 0)
        last = min(high - self.base - (block << 5), 31)
        return (self.members(block) & ALL >> (63 - last)) >> first << first

    def count(self, low: int, high: int) -> int:
        total = 0
        for block in range((low - self.base) >> 5, ((high - self.base) >> 5) + 1):
            total += processor.bit_count(self.members_between(block, low, high))
        return total

    def remove(self, low: int, high: int) -> int:
        total = 0
        for block in range((low - self.base) >> 5, ((high - self.base) >> 5) + 1):
            bits = self.members_between(block, low, high)
            if bits:
                total += processor.bit_count(bits)
                self.heap.set_state(self.start + block, self.heap.state[self.start + block] | bits)
        return total


def enlarged(words: memoryview | bytes, count: int) -> memoryview:
    """The words, followed by zeros up to a count. Those of `new_words` would take a page of memory each."""
    return memoryview(bytearray(words).ljust(8 * count, b"\0")).cast("q")


class Runs(Holes):
    """The first and last value of each run of members, in order."""

    def __init__(self, heap: Heap, low: int, high: int) -> None:
        self.heap = heap
        self.born = self.heap.epoch
        self.ends = enlarged(b"", 8)
        """Run i is from `ends[2*i]` to `ends[2*i + 1]`."""
        self.ends[0], self.ends[1] = low, high
        self.runs = 1
        self.latest = 0
        """The run that was found last. A walk through the domain asks about it or its neighbours next."""
        self.replaced = enlarged(b"", 8)
        """A stack. For each removal it has the ends that were replaced, their number, and their place."""
        self.replaced_top = 0

    def find(self, value: int) -> int:
        """The first run that does not end below a value."""
        low, high = max(self.latest - 1, 0), min(self.latest + 1, self.runs - 1)
        if low > high or (low > 0 and self.ends[2 * low - 1] >= value):
            low = 0
        if self.ends[2 * high + 1] < value:
            high = self.runs - 1
        while low < high:
            middle = (low + high) >> 1
            if self.ends[2 * middle + 1] < value:
                low = middle + 1
            else:
                high = middle
        self.latest = low
        return low

    def contains(self, value: int) -> bool:
        return self.ends[2 * self.find(value)] <= value

    def at_least(self, value: int) -> int:
        return max(value, self.ends[2 * self.find(value)])

    def at_most(self, value: int) -> int:
        run = self.find(value)
        return value if self.ends[2 * run] <= value else self.ends[2 * run - 1]

    def run_end(self, value: int, limit: int) -> int:
        return min(limit, self.ends[2 * self.find(value) + 1])

    def count(self, low: int, high: int) -> int:
        total = 0
        run = self.find(low)
        while run < self.runs and self.ends[2 * run] <= high:
            total += min(high, self.ends[2 * run + 1]) - max(low, self.ends[2 * run]) + 1
            run += 1
        return total

    def remove(self, low: int, high: int) -> int:
        total = self.count(low, high)
        if total == 0:
            return 0
        # The ends from `low` to `high` go, and a run that reaches into the gap gets a new one.
        first = 2 * self.find(low)
        first += self.ends[first] < low
        last = 2 * self.find(high + 1)
        last += self.ends[last] <= high
        gone, added = last - first, (first & 1) + (last & 1)
        if self.replaced_top + gone + 2 > len(self.replaced):
            self.replaced = enlarged(self.replaced, 2 * (self.replaced_top + gone + 2))
        for offset in range(gone):
            self.replaced[self.replaced_top + offset] = self.ends[first + offset]
        self.replaced_top += gone + 2
        self.replaced[self.replaced_top - 2], self.replaced[self.replaced_top - 1] = gone, first
        self.heap.remember(self, added)
        self.splice(first, gone, added)
        if first & 1:
            self.ends[first] = low - 1
        if last & 1:
            self.ends[first + added - 1] = high + 1
        return total

    def splice(self, place: int, gone: int, added: int) -> None:
        """Makes room for so many ends in the place of so many."""
        used, shift = 2 * self.runs, added - gone
        if used + shift > len(self.ends):
            self.ends = enlarged(self.ends, 2 * (used + shift))
        if shift and place + gone < used:
            self.ends[place + added : used + shift] = self.ends[place + gone : used]
        self.runs += shift >> 1

    def undo(self, token: int) -> None:
        gone, first = self.replaced[self.replaced_top - 2], self.replaced[self.replaced_top - 1]
        self.replaced_top -= gone + 2
        self.splice(first, token, gone)
        for offset in range(gone):
            self.ends[first + offset] = self.replaced[self.replaced_top + offset]

    def is_needed(self, token: int, epoch: int) -> bool:
        return self.born < epoch
