"""Solutions in bulk: as a search in one engine notes them, and as another engine binds them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import inlined
from clp.machine.heap import Heap, Word
from clp.machine.memory import Retry
from clp.solvers.fd.kernel import unchecked
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model import requests
from clp.solvers.fd.model.requests import Packed
from clp.solvers.fd.values import cost, outcome
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from collections.abc import Callable

LARGE = requests.LARGE


class Rows(Opaque):
    """The values of some variables, in one solution after another."""

    def __init__(self, variables: list[Variable]) -> None:
        self.variables = variables
        self.count = 0
        self.small = bytearray()
        self.large: list[int] = []

    def add(self) -> None:
        for variable in self.variables:
            if 0 <= variable.min < LARGE:
                self.small.append(variable.min)
            else:
                self.small.append(LARGE)
                self.large.append(variable.low())
        self.count += 1

    def packed(self) -> Packed:
        return self.count, bytes(self.small), self.large


@builtin("$fd_add_row(+Rows)")
def add_row(heap: Heap, rows: Word) -> bool:
    found = heap.unbox(rows)
    found.add()
    return True


class Replay(Retry):
    """Gives the variables each row in turn, on backtracking. If it `propagates`, all constraints check it."""

    def __init__(
        self,
        space: Space,
        variables: list[Variable],
        refill: Callable[[], Packed | None],
        admits: Callable[[], bool] | None,
        propagates: bool,
    ) -> None:
        self.space = space
        self.heap: Heap = space.heap
        self.variables = variables
        self.propagators = propagators_of(variables) if propagates else []
        self.refill = refill
        """Gives more rows, or None at the end."""
        self.admits = admits
        """Runs for each row, may narrow other variables, and gives False to skip the row."""
        self.only_binds = (
            not propagates and admits is None and all([self.is_plain(each) for each in variables])
        )
        """Whether nothing but the Prolog variables needs to hear of a row."""
        self.small = b""
        self.large: list[int] = []
        self.rows_left = self.next_small = self.next_large = 0

    def is_plain(self, variable: Variable) -> bool:
        """Whether its values are bytes, and it is fixed or known to this solver alone, by one name."""
        if variable.wide or variable.min < 0 or variable.max >= LARGE:
            return False
        return variable.size == 1 or (
            variable.handle is not None
            and self.heap.deref(variable.handle.word) == variable.handle.word
            and not variable.shared
            and variable.symbols is None
            and variable.group is None
            and variable.observers is None
        )

    def resume(self, first: Word, second: Word) -> bool:
        """`first` is this object as a term."""
        while self.rows_left == 0:
            packed = self.refill()
            if packed is None:
                return False
            self.rows_left, self.small, self.large = packed
            self.next_small = self.next_large = 0
        self.heap.push_retry(first, first, second)
        self.rows_left -= 1
        if self.only_binds:
            return self.bind_row()
        holds = True
        for variable in self.variables:
            value = self.small[self.next_small]
            self.next_small += 1
            if value == LARGE:
                large = self.large[self.next_large]
                self.next_large += 1
                holds = holds and variable.keep_between(large, large)
            else:
                holds = holds and variable.assign(value)
        return holds and self.check() and (self.admits is None or self.admits()) and self.space.propagate()

    def bind_row(self) -> bool:
        for variable in self.variables:
            if variable.size > 1 and variable.handle is not None:
                term = inlined.deref(self.heap, variable.handle.word)
                if inlined.is_variable(term):
                    self.heap.bind_quietly(term, inlined.make_small(self.small[self.next_small]))
            self.next_small += 1
        return True

    def check(self) -> bool:
        """Runs each propagator of the variables once. With all of them fixed together, that does what
        announcing each would, at half the cost."""
        space = self.space
        space.abandon()
        for variable in self.variables:
            if variable.observers is not None:
                variable.wake_observers()
            if variable.handle is not None:
                space.bind(variable, variable.handle.word)
        space.replacing = True
        for place in range(len(self.propagators)):
            propagator = unchecked.propagator_at(self.propagators, place)
            if not propagator.alive or propagator.queued:
                continue
            if propagator.priority != cost.CONSTANT:
                space.schedule(propagator)
                continue
            result = propagator.propagate()
            if result == outcome.FAILED:
                return False
            if result == outcome.SUBSUMED:
                space.retire(propagator)
        return True


def propagators_of(variables: list[Variable]) -> list[Propagator]:
    """Those that fixing the variables would wake."""
    found: dict[Propagator, None] = {}
    for variable in variables:
        if variable.size > 1:
            found.update(dict.fromkeys(variable.propagators()))
    return list(found)


def distinct(packed: Packed, width: int, seen: set[tuple[bytes, tuple[int, ...]]]) -> Packed:
    """The rows that have not been seen yet, which now have."""
    count, small, large = packed
    fresh = Rows([])
    used = 0
    for index in range(count):
        part = small[index * width : (index + 1) * width]
        rest = tuple(large[used : used + part.count(LARGE)])
        used += len(rest)
        if (part, rest) not in seen:
            seen.add((part, rest))
            fresh.count += 1
            fresh.small.extend(part)
            fresh.large.extend(rest)
    return fresh.packed()


def resized(variables: list[Variable], sizes: list[int]) -> list[int]:
    """The positions of the variables that may no longer have these sizes, which it brings up to date."""
    positions = []
    for position in range(len(variables)):
        variable = variables[position]
        size = sizes[position]
        if variable.wide or variable.size != size:
            sizes[position] = 0 if variable.wide else variable.size
            positions.append(position)
    return positions
