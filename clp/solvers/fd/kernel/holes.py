"""Which values are missing from a domain that is too long for one word of bits."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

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


class Runs(Holes):
    """The first and last value of each run of members."""

    def __init__(self, heap: Heap, low: int, high: int) -> None:
        self.heap = heap
        self.born = self.heap.epoch
        self.lows = [low]
        self.highs = [high]
        self.replaced: list[tuple[int, list[int], list[int]]] = []

    def contains(self, value: int) -> bool:
        return self.lows[bisect_left(self.highs, value)] <= value

    def at_least(self, value: int) -> int:
        return max(value, self.lows[bisect_left(self.highs, value)])

    def at_most(self, value: int) -> int:
        return min(value, self.highs[bisect_right(self.lows, value) - 1])

    def run_end(self, value: int, limit: int) -> int:
        return min(limit, self.highs[bisect_left(self.highs, value)])

    def count(self, low: int, high: int) -> int:
        total = 0
        for run in range(bisect_left(self.highs, low), bisect_right(self.lows, high)):
            total += min(high, self.highs[run]) - max(low, self.lows[run]) + 1
        return total

    def remove(self, low: int, high: int) -> int:
        total = self.count(low, high)
        if total:
            first = bisect_left(self.highs, low - 1)
            end = bisect_right(self.lows, high + 1)
            lows, highs = [], []
            if self.lows[first] < low:
                lows.append(self.lows[first])
                highs.append(low - 1)
            if self.highs[end - 1] > high:
                lows.append(high + 1)
                highs.append(self.highs[end - 1])
            self.heap.remember(self, len(lows))
            self.replaced.append((first, self.lows[first:end], self.highs[first:end]))
            self.lows[first:end] = lows
            self.highs[first:end] = highs
        return total

    def undo(self, token: int) -> None:
        first, lows, highs = self.replaced.pop()
        self.lows[first : first + token] = lows
        self.highs[first : first + token] = highs

    def is_needed(self, token: int, epoch: int) -> bool:
        return self.born < epoch
