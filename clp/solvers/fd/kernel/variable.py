# C inner loop
"""A variable: its domain, and who watches it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine import inlined, processor
from clp.solvers.fd.kernel import unchecked
from clp.solvers.fd.kernel.holes import Holes, new_holes
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.values import event, ranges
from clp.solvers.fd.values.ranges import EVERYTHING, INF, SUP, Bound, Ranges
from clp.solvers.interface import Range, SolverVariable

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.solvers.fd.kernel.journal import Journal
    from clp.solvers.interface import Solver, Suspension

LIMIT = ranges.LIMIT
ALL = 0xFFFFFFFFFFFFFFFF
ONE = 1


def or_empty(watches: list[Any] | None) -> list[Any]:
    return [] if watches is None else watches


def hidden(watches: list[Any] | None) -> list[Any]:
    """The list, or a new one that Python's cycle collector does not see; see `Variable.drop_watches`."""
    if watches is None:
        watches = []
        unchecked.hide(watches)
    return watches


class Variable(SolverVariable):
    """A set of integers that only shrinks, until backtracking.

    `min`, `max` and `size` are exact unless the variable is `wide`: then it has values of LIMIT or more
    in size, they are clipped, and only `size == 1` still means what it says. `low`, `high`, `domain`,
    `restrict` and `keep_between` take and give integers of any size; the other methods take words.
    A method that narrows returns False if no value would be left.
    """

    def start(self, solver: Solver, journal: Journal) -> Variable:
        """Gives a new one all integers. Compiled code would reach an `__init__` only through Python."""
        self.shared = False
        self.solver = solver
        self.handle = None
        self.journal = journal
        self.min = -LIMIT
        self.max = LIMIT
        self.size = 2 * LIMIT
        # The members are `exact` if wide, else `bits` from `base` if packed, else the bounds less `holes`.
        self.wide = True
        self.exact: Ranges = EVERYTHING
        self.packed = False
        self.base = 0
        self.bits = 0
        # While it waits to be announced, the `bits` that it had before.
        self.announced = 0
        self.holes: Holes | None = None
        # In how many fixpoints propagation has moved its infinite domain since a goal last did.
        self.drift = 0
        self.journal.open()
        self.born = self.saved = self.journal.epoch
        self.segment = 0  # the journal's, when it last kept an entry of this variable
        self.events = 0
        # The events that anyone has ever subscribed to; the others need not be announced.
        self.interest = event.FIXED
        self.changed_at = 0
        self.next: Variable | None = None
        # The last reading of a sum in which it occurred.
        self.reading = 0
        self.fixed_watches: list[Propagator] | None = None
        self.bounds_watches: list[Any] | None = None
        """Each propagator is followed by the events that wake it."""
        self.change_watches: list[Propagator] | None = None
        self.watched_since = 0
        """The epoch of its first watch, or 0. Backtracking to before that drops all its watches at once."""
        self.value_watches: list[list[Propagator] | None] | None = None
        """For each of `bits`, who wants to hear of its removal."""
        self.group: list[Variable] | None = None
        """The variables that it has been unified with, itself included."""
        self.symbols: tuple[int, ...] | None = None
        """If its values stand for atoms, their codes in the order in which labeling tries them."""
        self.observers: list[Suspension] | None = None
        return self

    # Looking

    def low(self) -> Bound:
        return self.exact[0][0] if self.wide else self.min

    def high(self) -> Bound:
        return self.exact[len(self.exact) - 1][1] if self.wide else self.max

    def finite(self) -> bool:
        return not self.wide or (self.low() is not INF and self.high() is not SUP)

    def domain(self) -> Ranges:
        if self.wide:
            return self.exact
        runs = []
        low = self.min
        while True:
            high = self.run_end(low)
            runs.append((low, high))
            if high == self.max:
                return tuple(runs)
            low = self.after(high)

    def values(self) -> list[int]:
        """The members of a finite domain, in increasing order."""
        if self.wide:
            return list(ranges.values(self.exact))
        value = self.min
        members = [value]
        while value < self.max:
            value = self.after(value)
            members.append(value)
        return members

    def contains(self, value: int) -> bool:
        if self.wide:
            return ranges.contains(self.exact, value)
        if value < self.min or value > self.max:
            return False
        if self.packed:
            return self.bits >> (value - self.base) & 1 != 0
        return self.holes is None or self.size == 1 or self.holes.contains(value)

    def after(self, value: int) -> int:
        """The next member above a value that is below `max`. Not for a wide variable."""
        if value < self.min:
            return self.min
        value += 1
        if self.packed:
            return value + processor.lowest_bit(self.bits >> (value - self.base))
        return value if self.holes is None else self.holes.at_least(value)

    def before(self, value: int) -> int:
        """The next member below a value that is above `min`. Not for a wide variable."""
        if value > self.max:
            return self.max
        value -= 1
        if self.packed:
            return self.base + processor.highest_bit(self.bits & ALL >> (63 - (value - self.base)))
        return value if self.holes is None else self.holes.at_most(value)

    def run_end(self, value: int) -> int:
        """The last of the consecutive members that start at a member. Not for a wide variable."""
        if self.size > self.max - self.min:
            return self.max
        if self.holes is not None:
            return self.holes.run_end(value, self.max)
        return value + processor.lowest_bit(self.bits >> (value - self.base) ^ ALL) - 1

    def window(self, base: int) -> int:
        """A bit for each of the 64 values from `base` that is a member. Not for a wide variable."""
        if base > self.max or base + 63 < self.min:
            return 0
        if self.packed:
            return (
                self.bits >> (base - self.base)
                if base >= self.base
                else self.bits << (self.base - base) & ALL
            )
        bits = 0
        last = min(self.max, base + 63)
        low = self.after(base - 1)
        while low <= last:
            high = min(self.run_end(low), last)
            bits |= ALL >> (63 - (high - low)) << (low - base)
            low = self.after(high) if high < last else last + 1
        return bits

    def representative(self) -> Variable:
        """The same object for all the variables that have been unified with each other."""
        return self if self.group is None else self.group[0]

    def range(self) -> Range | None:
        if self.symbols is not None:
            return None
        low, high = self.low(), self.high()
        return Range(None if low is INF else low, None if high is SUP else high, integral=True)

    # Narrowing

    def keep_at_least(self, bound: int) -> bool:
        if self.wide:
            return self.keep_between(bound, SUP)
        if bound <= self.min:
            return True
        if bound > self.max:
            return False
        self.save()
        if self.packed:
            self.bits = self.bits >> (bound - self.base) << (bound - self.base)
            bound = self.base + processor.lowest_bit(self.bits)
            self.size = processor.bit_count(self.bits)
        elif self.holes is None:
            self.size -= bound - self.min
        else:
            self.size -= self.holes.count(self.min, bound - 1)
            bound = self.holes.at_least(bound)
        self.min = bound
        return self.changed(event.MIN)

    def keep_at_most(self, bound: int) -> bool:
        if self.wide:
            return self.keep_between(INF, bound)
        if bound >= self.max:
            return True
        if bound < self.min:
            return False
        self.save()
        if self.packed:
            self.bits &= ALL >> (63 - (bound - self.base))
            bound = self.base + processor.highest_bit(self.bits)
            self.size = processor.bit_count(self.bits)
        elif self.holes is None:
            self.size -= self.max - bound
        else:
            self.size -= self.holes.count(bound + 1, self.max)
            bound = self.holes.at_most(bound)
        self.max = bound
        return self.changed(event.MAX)

    def assign(self, value: int) -> bool:
        if self.wide:
            return self.keep_between(value, value)
        if not self.contains(value):
            return False
        if self.size == 1:
            return True
        self.save()
        events = event.MIN * (value != self.min) | event.MAX * (value != self.max)
        self.min = self.max = value
        self.size = 1
        if self.packed:
            self.bits = ONE << (value - self.base)
        return self.changed(events)

    def remove(self, value: int) -> bool:
        if not self.packed:
            return self.remove_between(value, value)
        if value < self.min or value > self.max:
            return True
        bit = ONE << (value - self.base)
        return self.bits & bit == 0 or (self.size > 1 and self.take_bits(self.bits ^ bit, self.size - 1))

    def remove_between(self, low: int, high: int) -> bool:
        if low > high:
            return True
        if self.wide:
            return self.restrict(ranges.complement(((low, high),)))
        if low <= self.min:
            return self.keep_at_least(high + 1)
        if high >= self.max:
            return self.keep_at_most(low - 1)
        if self.holes is None:
            if self.max - self.min < 64:
                self.pack()
                return self.keep_bits(self.bits & ~(ALL >> (63 - (high - low)) << (low - self.base)))
            self.save_shape()
            start = self.journal.heap.state[0]
            self.holes = new_holes(self.journal.heap, self.min, self.max)
            self.journal.lease(start, [self])
        removed = self.holes.remove(low, high)
        if removed == 0:
            return True
        self.save()
        self.size -= removed
        return self.changed(0)

    def keep_window(self, base: int, bits: int) -> bool:
        """Keeps only those of the 64 values from `base` whose bit is set."""
        if self.wide:
            return self.keep_values([base + place for place in range(64) if bits >> place & 1])
        if not self.packed:
            if not (self.keep_at_least(base) and self.keep_at_most(base + 63)):
                return False
            self.pack()
        if base > self.max or base + 63 < self.min:
            return False
        return self.keep_bits(
            self.bits & (bits << (base - self.base) if base >= self.base else bits >> (self.base - base))
        )

    def keep_bits(self, bits: int) -> bool:
        """Narrows a packed variable to a subset of its `bits`."""
        return bits == self.bits or (bits != 0 and self.take_bits(bits, processor.bit_count(bits)))

    def take_bits(self, bits: int, size: int) -> bool:
        """Gives a packed variable fewer members, but some."""
        self.save()
        low = self.base + processor.lowest_bit(bits)
        high = self.base + processor.highest_bit(bits)
        events = event.MIN * (low != self.min) | event.MAX * (high != self.max)
        self.bits = bits
        self.min = low
        self.max = high
        self.size = size
        return self.changed(events)

    def keep_range(self, low: int, high: int) -> bool:
        """As `keep_between`, for words."""
        if not self.wide:
            return self.keep_at_least(low) and self.keep_at_most(high)
        if self.exact is not EVERYTHING or not -LIMIT < low <= high < LIMIT:
            return self.keep_between(low, high)
        self.save_shape()
        self.drift = 0
        self.become_narrow(low, high)
        return self.changed(event.BOUNDS)

    def keep_between(self, low: Bound, high: Bound) -> bool:
        least, most = self.low(), self.high()
        if low > most or high < least or low > high or low is SUP or high is INF:
            return False
        if not self.wide:
            return (low <= least or self.keep_at_least(low)) and (high >= most or self.keep_at_most(high))
        if low <= least and high >= most:
            return True
        if len(self.exact) == 1:
            return self.reshape(((max(low, least), min(high, most)),))
        return self.restrict(((low, high),))

    def restrict(self, allowed: Ranges) -> bool:
        if self.wide:
            common = allowed if self.exact is EVERYTHING else ranges.intersection(self.exact, allowed)
            return len(common) > 0 and (common == self.exact or self.reshape(common))
        if not allowed or not self.keep_between(allowed[0][0], allowed[len(allowed) - 1][1]):
            return False
        for index in range(1, len(allowed)):
            low, high = allowed[index - 1][1] + 1, allowed[index][0] - 1
            if low <= self.max and high >= self.min:
                if not self.remove_between(max(low, self.min), min(high, self.max)):
                    return False
        return True

    def keep_values(self, allowed: Iterable[int]) -> bool:
        """Keeps only the integers of a collection."""
        return self.restrict(ranges.from_values(allowed))

    def narrow(self, bounds: Range) -> bool:
        low = INF if bounds.low is None else bounds.low
        high = SUP if bounds.high is None else bounds.high
        return self.keep_between(low, high) and self.journal.propagate()

    def reshape(self, domain: Ranges) -> bool:
        """Gives a wide variable a smaller domain, which is not empty."""
        low, high = domain[0][0], domain[len(domain) - 1][1]
        events = (event.MIN if low != self.low() else 0) | (event.MAX if high != self.high() else 0)
        self.save_shape()
        if not self.journal.replacing or (self.low() is INF and self.high() is SUP and events):
            self.drift = 0
        if -LIMIT < low and high < LIMIT:
            self.become_narrow(low, high)
            return self.changed(events) and (len(domain) == 1 or self.restrict(domain))
        self.exact = domain
        self.min = max(-LIMIT, min(low, LIMIT))
        self.max = max(-LIMIT, min(high, LIMIT))
        self.size = min(ranges.size(domain), 2 * LIMIT) if low is not INF and high is not SUP else 2 * LIMIT
        return self.changed(events)

    def become_narrow(self, low: int, high: int) -> None:
        self.wide = False
        self.min, self.max, self.size = low, high, high - low + 1
        if self.size <= 64:
            self.packed, self.base, self.bits = True, low, ALL >> (64 - self.size)

    def pack(self) -> None:
        """Moves a domain that spans at most 64 values into `bits`."""
        if not self.packed:
            self.save_shape()
            self.bits = self.window(self.min)
            self.announced = ALL
            self.base = self.min
            self.packed = True
            self.holes = None

    def save(self) -> None:
        """Comes before each change."""
        self.announced = self.announced if self.events else self.bits
        if self.saved != self.journal.heap.epoch:
            if self.journal.epoch != self.journal.heap.epoch or self.journal.top == len(self.journal.saved):
                self.journal.make_room()
            self.fill_entry(self.journal.top)

    def fill_entry(self, position: int) -> None:
        unchecked.set_item(self.journal.saved, position, self)
        words = self.journal.entries.raw_items
        words[4 * position] = self.min
        words[4 * position + 1] = self.max
        words[4 * position + 2] = self.size
        words[4 * position + 3] = unchecked.to_word(self.bits)
        self.journal.top = position + 1
        self.saved = self.journal.epoch

    def save_shape(self) -> None:
        self.save()
        if self.born != self.journal.epoch:
            shape = (self.wide, self.exact, self.packed, self.base, self.holes, self.drift)
            self.journal.record((self, shape), self.born)

    def changed(self, events: int) -> bool:
        """Comes after each change, and queues the variable if anyone may want to know."""
        events |= event.CHANGE | event.FIXED * (self.size == 1)
        if events & self.interest or self.shared:
            if self.events == 0:
                if self.journal.last is None:
                    self.journal.first = self
                else:
                    self.journal.last.next = self
                self.journal.last = self
            self.events |= events
            self.changed_at = self.journal.clock
        return True

    # Subscribing

    def on_fixed(self, propagator: Propagator) -> None:
        self.on(event.FIXED, propagator)

    def on_bounds(self, propagator: Propagator) -> None:
        self.on(event.BOUNDS, propagator)

    def on_change(self, propagator: Propagator) -> None:
        self.on(event.CHANGE, propagator)

    def on_value(self, value: int, propagator: Propagator) -> None:
        """Has a propagator run when a value is removed, or is the only one left."""
        if not (self.packed and self.min <= value <= self.max and self.size > 1):
            return self.on_change(propagator)
        self.interest |= event.CHANGE
        table = self.value_watches = self.value_watches or [None] * 64
        watches = table[value - self.base] = or_empty(table[value - self.base])
        self.journal.append(watches, propagator, self.born)
        return self.on_fixed(propagator)

    def on(self, events: int, propagator: Propagator) -> None:
        """Has a propagator run at FIXED, at CHANGE, or at MIN, MAX or both."""
        if self.size == 1:
            return
        self.interest |= events
        if events == event.FIXED:
            watches = self.fixed_watches = hidden(self.fixed_watches)
        elif events == event.CHANGE:
            watches = self.change_watches = hidden(self.change_watches)
        else:
            watches = self.bounds_watches = hidden(self.bounds_watches)
        heap = self.journal.heap
        if self.watched_since == 0:
            self.journal.record(self, -self.born)
            self.watched_since = heap.epoch
            unchecked.hide(self)
        elif self.watched_since < inlined.newest_choice_epoch(heap):
            self.journal.record(watches, self.watched_since)
        watches.append(propagator)
        if watches is self.bounds_watches:
            watches.append(events)
        if self.observers is not None:
            self.wake_observers()

    def drop_watches(self) -> None:
        """Breaks its cycles with its propagators. Until then they are hidden from Python's cycle collector,
        since scanning them would take a quarter of the time of posting and free nothing."""
        self.fixed_watches = self.bounds_watches = self.change_watches = self.value_watches = None
        self.watched_since = 0
        unchecked.reveal(self)

    def observe(self, goal: Suspension) -> None:
        """Wakes a goal when the variable next changes or gains a constraint."""
        if self.observers is None:
            self.journal.heap.on_backtrack(setattr, self, "observers", None, born=self.born)
            self.observers = []
        self.interest |= event.CHANGE
        if not self.observers or self.observers[len(self.observers) - 1] is not goal:
            self.journal.append(self.observers, goal, self.born)

    def wake_observers(self) -> None:
        if self.observers is not None:
            self.journal.heap.on_backtrack(setattr, self, "observers", self.observers, born=self.born)
            for goal in self.observers:
                goal.wake()
            self.observers = None

    def propagators(self) -> list[Propagator]:
        """Those that have subscribed to it, subsumed ones too, each once."""
        on_bounds = or_empty(self.bounds_watches)[::2]
        found = dict.fromkeys(or_empty(self.fixed_watches) + on_bounds + or_empty(self.change_watches))
        return list(found)
