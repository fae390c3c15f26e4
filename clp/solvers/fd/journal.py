"""The changes to domains and subscriptions: those to undo, and those still to announce."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine.heap import Heap
from clp.machine.memory import Reversible
from clp.solvers.fd import event
from clp.solvers.fd.propagator import Propagator

if TYPE_CHECKING:
    from clp.solvers.fd.variable import Variable

# The trail's token holds the heights of both stacks.
HEIGHT_BITS = 32
# A time that the clock does not reach.
NEVER = 1 << 62


class Watch:
    """A propagator's interest in some events.

    If there is a `target`, which is packed, the propagator need not run: when the watched variable is fixed,
    the target loses those of its `bits` that are in the `pattern` shifted up by the value plus `shift`.
    """

    def start(self, propagator: Propagator, events: int) -> Watch:
        """Compiled code would reach an `__init__` only through Python."""
        self.propagator = propagator
        self.events = events
        self.target: Variable | None = None
        self.pattern = self.shift = 0
        return self


def new_watch(propagator: Propagator, events: int) -> Watch:
    watch = Watch.__new__(Watch)
    return watch.start(propagator, events)


class Entry:
    """What a variable's domain was. Entries form a chain, and are used again."""

    variable: Variable
    min: int
    max: int
    size: int
    bits: int
    previous: Entry

    def start(self) -> Entry:
        self.following: Entry | None = None
        return self


class Journal(Reversible):
    """Takes one entry of the heap's trail for each choice point, however much changes under it."""

    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.epoch = 0
        self.clock = 1
        self.newest = Entry()
        self.newest.start()
        self.top = 0
        """How many entries are in use, up to the `newest`."""
        self.log: list[Any] = []
        """Below `log_top`: lists that grew, propagators that retired, and variables with their shapes."""
        self.log_top = 0
        self.first: Variable | None = None
        """The head of the queue of variables to announce."""
        self.last: Variable | None = None
        self.latest: Watch | None = None
        """The last that `watch` gave."""
        self.replacing = False
        """Whether what is being narrowed or posted follows from constraints that are there already."""
        self.unifying = False
        """Whether variables found equal will be unified. Labeling is about to fix them, and does not."""
        self.equal_pairs: dict[tuple[Variable, Variable], None] | None = None

    def note_equal(self, x: Variable, y: Variable) -> int:
        """Hears that the constraints make two variables equal."""
        if self.unifying and x.size > 1 and x.handle is not None and y.handle is not None:
            if x.representative() is not y.representative():
                if self.equal_pairs is None:
                    self.equal_pairs = {}
                self.equal_pairs[x, y] = None
        return 0

    def propagate(self) -> bool:
        raise NotImplementedError

    def abandon(self) -> int:
        """Forgets the work that a failure or an exception left undone."""
        while self.first is not None:
            variable = self.first
            self.first = variable.next
            variable.next = None
            variable.events = 0
        if self.last is not None:
            self.last = None
        if self.equal_pairs is not None:
            self.equal_pairs = None
        return 0

    def open(self) -> int:
        """Makes sure that backtracking to the newest choice point calls `undo`."""
        if self.epoch != self.heap.epoch:
            self.heap.remember(self, self.top << HEIGHT_BITS | self.log_top)
            self.epoch = self.heap.epoch
        return 0

    def make_room(self) -> int:
        """Opens it, with a free entry after the newest."""
        if self.newest.following is None:
            entry = Entry.__new__(Entry)
            entry.previous = self.newest
            self.newest.following = entry.start()
        return self.open()

    def record(self, change: Any) -> int:
        self.open()
        if self.log_top == len(self.log):
            self.log.append(change)
        else:
            self.log[self.log_top] = change
        self.log_top += 1
        return 0

    def append(self, items: list[Any], item: Any) -> int:
        """Adds to a list until backtracking."""
        self.record(items)
        items.append(item)
        return 0

    def watch(self, propagator: Propagator, events: int) -> Watch:
        """A propagator's variables share one, as far as they can."""
        if events != event.MIN and events != event.MAX:
            events = event.ANY
        if self.latest is None or self.latest.propagator is not propagator or self.latest.events != events:
            self.latest = new_watch(propagator, events)
        return self.latest

    def retire(self, propagator: Propagator) -> int:
        """Stops a propagator until backtracking."""
        self.record(propagator)
        propagator.alive = False
        propagator.seen = NEVER
        return 0

    def undo(self, token: int) -> None:
        self.abandon()
        self.epoch = 0
        entry = self.newest
        for _ in range(self.top - (token >> HEIGHT_BITS)):
            entry.variable.min = entry.min
            entry.variable.max = entry.max
            entry.variable.size = entry.size
            entry.variable.bits = entry.bits
            entry = entry.previous
        self.newest = entry
        self.top = token >> HEIGHT_BITS
        while self.log_top > token - (self.top << HEIGHT_BITS):
            self.log_top -= 1
            self.take_back(self.log[self.log_top])
            self.log[self.log_top] = None

    def take_back(self, change: Any) -> int:
        if type(change) is list:
            change.pop()
        elif type(change) is tuple:
            variable, shape = change
            variable.wide, variable.exact, variable.packed = shape[:3]
            variable.base, variable.holes, variable.drift = shape[3:]
        else:
            propagator = change
            propagator.alive = True
            propagator.seen = 0
        return 0
