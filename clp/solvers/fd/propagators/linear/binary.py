# C inner loop
"""Linear constraints on two or three variables. Only `Same` takes wide ones."""

from __future__ import annotations

from clp.machine import processor
from clp.solvers.fd.kernel.exclusion import Exclusion
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import cost, event, outcome, relation

ONE = 1


def match(x: Variable, y: Variable, offset: int) -> int:
    """Keeps the values with x = y + offset, and reports the outcome."""
    if x.journal.unifying and offset == 0:
        x.journal.note_equal(x, y)
    if x.packed and y.packed:
        shift = y.base + offset - x.base
        if not -64 < shift < 64:
            return outcome.FAILED
        up, down = max(shift, 0), max(-shift, 0)
        bits = x.bits & y.bits << up >> down
        if bits != x.bits and not x.keep_bits(bits):
            return outcome.FAILED
        if y.size > x.size:
            y.take_bits(bits << down >> up, x.size)
        return outcome.STABLE
    if x.packed or y.packed:
        base = x.min if x.packed else y.min + offset
        bits = x.window(base) & y.window(base - offset)
        return (
            outcome.STABLE
            if x.keep_window(base, bits) and y.keep_window(base - offset, bits)
            else outcome.FAILED
        )
    return outcome.FIXPOINT if follow(1, x, 1, y, offset) and follow(1, y, 1, x, -offset) else outcome.FAILED


def mirror(x: Variable, y: Variable, total: int) -> int:
    """Keeps the values with x + y = total, and reports the outcome."""
    if not (x.packed and y.packed):
        return (
            outcome.FIXPOINT if follow(1, x, -1, y, total) and follow(1, y, -1, x, total) else outcome.FAILED
        )
    left = x.bits
    x_bits = y_bits = 0
    while left:
        place = processor.lowest_bit(left)
        left &= left - 1
        image = total - x.base - place - y.base
        present = y.bits >> (image & 63) & (ONE if 0 <= image < 64 else 0)
        x_bits |= present << place
        y_bits |= present << (image & 63)
    return outcome.STABLE if x.keep_bits(x_bits) and y.keep_bits(y_bits) else outcome.FAILED


def follow(a: int, x: Variable, b: int, y: Variable, offset: int) -> bool:
    """Narrows x to the image of each run of y, where a*x = b*y + offset and a is positive."""
    low = b * (y.min if b > 0 else y.max) + offset
    high = b * (y.max if b > 0 else y.min) + offset
    if a != 1:
        low, high = -(-low // a), high // a
    if not ((low <= x.min or x.keep_at_least(low)) and (high >= x.max or x.keep_at_most(high))):
        return False
    end = y.max if y.size > y.max - y.min else y.run_end(y.min)
    while end < y.max:
        start = y.after(end)
        low = b * (end if b > 0 else start) + offset
        high = b * (start if b > 0 else end) + offset
        if a != 1:
            low, high = low // a, -(-high // a)
        if not x.remove_between(low + 1, high - 1):
            return False
        end = y.run_end(start)
    return True


class AtMost(Propagator):
    """x + gap <= y."""

    def __init__(self, x: Variable, gap: int, y: Variable) -> None:
        self.x, self.gap, self.y = x, gap, y

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on(event.MIN, self)
        self.y.on(event.MAX, self)

    def propagate(self) -> int:
        if self.x.keep_at_most(self.y.max - self.gap) and self.y.keep_at_least(self.x.min + self.gap):
            return outcome.STABLE
        return outcome.FAILED

    def entailed(self) -> bool:
        return self.x.max + self.gap <= self.y.min

    def statements(self) -> list[Linear]:
        return [Linear({self.x: 1, self.y: -1}, self.gap, relation.AT_MOST)]


class NotEqual(Exclusion):
    """x != y + offset, for each of a few offsets."""

    def start(self, x: Variable, y: Variable, offset: int) -> NotEqual:
        self.x, self.y = x, y
        self.offsets = [offset, 0, 0, 0]
        self.count = 1
        self.has_patterns = False
        self.x_pattern = self.x_shift = self.y_pattern = self.y_shift = 0
        return self

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on(event.FIXED, self)
        self.y.on(event.FIXED, self)
        if self.x.packed and self.y.packed:
            self.make_patterns()

    def make_patterns(self) -> None:
        """Makes the patterns, if the offsets are near enough to each other."""
        least = most = self.offsets[0]
        for index in range(1, self.count):
            least, most = min(least, self.offsets[index]), max(most, self.offsets[index])
        self.has_patterns = most - least < 64
        self.x_shift, self.y_shift = least - self.x.base, -most - self.y.base
        self.x_pattern = self.y_pattern = 0
        for index in range(self.count if self.has_patterns else 0):
            self.x_pattern |= ONE << (self.offsets[index] - least)
            self.y_pattern |= ONE << (most - self.offsets[index])

    def absorb(self, x: Variable, y: Variable, offset: int) -> bool:
        """Takes over x != y + offset, if it has those variables and backtracking would remove both alike."""
        if self.count == 4 or self.born != x.journal.heap.epoch or not self.alive:
            return False
        if x is self.x and y is self.y:
            self.offsets[self.count] = offset
        elif x is self.y and y is self.x:
            self.offsets[self.count] = -offset
        else:
            return False
        self.count += 1
        if self.has_patterns:
            self.make_patterns()
        return True

    def propagate(self) -> int:
        if self.x.size == 1:
            return self.prune(self.y, self.x.min, -1)
        return self.prune(self.x, self.y.min, 1) if self.y.size == 1 else outcome.STABLE

    def prune(self, variable: Variable, value: int, sign: int) -> int:
        if not variable.packed:
            for index in range(self.count):
                if not variable.remove(value + sign * self.offsets[index]):
                    return outcome.FAILED
            return outcome.STABLE
        bits = variable.bits
        for index in range(self.count):
            place = value + sign * self.offsets[index] - variable.base
            bits &= ~((ONE if 0 <= place < 64 else 0) << (place & 63))
        return outcome.STABLE if bits == variable.bits or variable.keep_bits(bits) else outcome.FAILED

    def avoids(self, offset: int) -> bool:
        x, y = self.x, self.y
        if x.max < y.min + offset or x.min > y.max + offset:
            return True
        if x.size == 1:
            return not y.contains(x.min - offset)
        if y.size == 1:
            return not x.contains(y.min + offset)
        if x.packed or y.packed:
            base = x.min if x.packed else y.min + offset
            return x.window(base) & y.window(base - offset) == 0
        return False

    def entailed(self) -> bool:
        for index in range(self.count):
            if not self.avoids(self.offsets[index]):
                return False
        return True

    def statements(self) -> list[Linear]:
        offsets = [self.offsets[index] for index in range(self.count)]
        return [Linear({self.x: 1, self.y: -1}, -offset, relation.DIFFERENT) for offset in offsets]


def not_equal(x: Variable, y: Variable, offset: int) -> NotEqual:
    propagator = NotEqual.__new__(NotEqual)
    return propagator.start(x, y, offset)


class Offset(Propagator):
    """x = y + offset, on domains."""

    def __init__(self, x: Variable, y: Variable, offset: int) -> None:
        self.x, self.y, self.offset = x, y, offset

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.y.on_change(self)

    def propagate(self) -> int:
        return match(self.x, self.y, self.offset)

    def entailed(self) -> bool:
        return self.x.size == 1 and self.y.size == 1 and self.x.min == self.y.min + self.offset

    def statements(self) -> list[Linear]:
        return [Linear({self.x: 1, self.y: -1}, -self.offset, relation.EQUAL)]


class Same(Propagator):
    """x and y, which may be wide, have been unified."""

    def __init__(self, x: Variable, y: Variable) -> None:
        self.x, self.y = x, y

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.y.on_change(self)

    def propagate(self) -> int:
        x, y = self.x, self.y
        if not (x.wide or y.wide):
            return match(x, y, 0)
        return outcome.STABLE if x.restrict(y.domain()) and y.restrict(x.domain()) else outcome.FAILED

    def entailed(self) -> bool:
        return True


class Scaled(Propagator):
    """a*x = b*y + offset with a positive, on the bounds of every run of values."""

    def __init__(self, a: int, x: Variable, b: int, y: Variable, offset: int) -> None:
        self.a, self.x, self.b, self.y, self.offset = a, x, b, y, offset

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.y.on_change(self)

    def propagate(self) -> int:
        if self.a == 1 and self.b == -1:
            return mirror(self.x, self.y, self.offset)
        sign = 1 if self.b > 0 else -1
        if follow(self.a, self.x, self.b, self.y, self.offset) and follow(
            sign * self.b, self.y, sign * self.a, self.x, -sign * self.offset
        ):
            return outcome.FIXPOINT
        return outcome.FAILED

    def entailed(self) -> bool:
        return (
            self.x.size == 1 and self.y.size == 1 and self.a * self.x.min == self.b * self.y.min + self.offset
        )

    def statements(self) -> list[Linear]:
        return [Linear({self.x: self.a, self.y: -self.b}, -self.offset, relation.EQUAL)]


class Plus(Propagator):
    """x + y = z, on bounds, and on domains once one of them is fixed."""

    def __init__(self, x: Variable, y: Variable, z: Variable) -> None:
        self.x, self.y, self.z = x, y, z

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.y.on_change(self)
        self.z.on_change(self)

    def propagate(self) -> int:
        x, y, z = self.x, self.y, self.z
        if x.size == 1:
            return match(z, y, x.min)
        if y.size == 1:
            return match(z, x, y.min)
        if z.size == 1:
            return mirror(x, y, z.min)
        if max(x.max - x.min, y.max - y.min, z.max - z.min) <= min(
            z.max - x.min - y.min, x.max + y.max - z.min
        ):
            return outcome.FIXPOINT
        if (
            (z.min >= x.min + y.min or z.keep_at_least(x.min + y.min))
            and (z.max <= x.max + y.max or z.keep_at_most(x.max + y.max))
            and (x.min >= z.min - y.max or x.keep_at_least(z.min - y.max))
            and (x.max <= z.max - y.min or x.keep_at_most(z.max - y.min))
            and (y.min >= z.min - x.max or y.keep_at_least(z.min - x.max))
            and (y.max <= z.max - x.min or y.keep_at_most(z.max - x.min))
        ):
            return outcome.FIXPOINT
        return outcome.FAILED

    def entailed(self) -> bool:
        x, y, z = self.x, self.y, self.z
        return x.size == 1 and y.size == 1 and z.size == 1 and x.min + y.min == z.min

    def statements(self) -> list[Linear]:
        return [Linear({self.x: 1, self.y: 1, self.z: -1}, 0, relation.EQUAL)]
