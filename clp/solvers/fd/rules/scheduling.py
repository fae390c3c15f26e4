"""Runs rules to their fixpoint, by generic iteration or by the R scheduler (Brand and Apt, 2005).

Here a box is an array of cells: each column has one for every 63 of its values. A set of rules is an
array of blocks of 63.
"""

from __future__ import annotations

from array import array

from clp.machine import processor
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.rules.layout import Column, Rule
from clp.solvers.fd.values import outcome

BITS = 63
FULL = 0x7FFFFFFFFFFFFFFF
ONE = 1
# What a box says of a premise.
HOLDS = 0
OPEN = 1
NEVER = 2


class Effect:
    """What follows once a rule has fired, whatever the domains were."""

    def __init__(self, box: array[int], survivors: array[int], friends: list[int]) -> None:
        self.box = box
        """The values that it and its friends leave; none if they fail."""
        self.survivors = survivors
        """The rules that are neither its friends nor obviated by it."""
        self.friends = friends


class RuleSet:
    """Rules over some columns. Many propagators may share it, as they run one at a time.

    `boxes` is room for two boxes: the current one, and after it one for working out an effect.
    """

    def __init__(self, columns: list[Column], rules: list[Rule]) -> None:
        self.cells = [
            (start, FULL >> max(0, start + BITS - column.end), index, start + BITS >= column.end)
            for index, column in enumerate(columns)
            for start in range(column.start, column.end, BITS)
        ]
        """The first slot of each cell, its values, its column, and whether it is the last of that."""
        self.width = len(self.cells)
        self.count = len(rules)
        self.blocks = (self.count + BITS - 1) // BITS
        self.full = array("q", [cell[1] for cell in self.cells])
        self.last = array("q", [cell[3] for cell in self.cells])
        self.outside = array("q", [rule[0] >> cell[0] & cell[1] for rule in rules for cell in self.cells])
        self.removed = array("q", [rule[1] >> cell[0] & cell[1] for rule in rules for cell in self.cells])
        self.boxes = array("q", bytes(16 * self.width))
        self.live = array("q", bytes(8 * self.blocks))
        self.effects: list[Effect | None] = [None] * self.count

    def status(self, at: int, rule: int) -> int:
        result = HOLDS
        inside = 0
        for cell in range(self.width):
            values, outside = self.boxes[at + cell], self.outside[rule * self.width + cell]
            if values & outside:
                result = OPEN
            inside |= values & ~outside
            if self.last[cell]:
                if inside == 0:
                    return NEVER
                inside = 0
        return result

    def holds(self, at: int, rule: int) -> bool:
        for cell in range(self.width):
            if self.boxes[at + cell] & self.outside[rule * self.width + cell]:
                return False
        return True

    def would_remove(self, at: int, rule: int) -> bool:
        for cell in range(self.width):
            if self.boxes[at + cell] & self.removed[rule * self.width + cell]:
                return True
        return False

    def matters(self, at: int, rule: int) -> bool:
        """Whether a rule may yet remove a value from a box that is not empty."""
        return self.would_remove(at, rule) and self.status(at, rule) != NEVER

    def is_empty(self, at: int) -> bool:
        values = 0
        for cell in range(self.width):
            values |= self.boxes[at + cell]
            if self.last[cell]:
                if values == 0:
                    return True
                values = 0
        return False

    def iterate(self, at: int, relevant: list[int] | None) -> bool:
        """Generic iteration: each change has every rule tried again. Notes the rules that made one."""
        rule = 0
        untried = self.count
        while untried > 0:
            untried -= 1
            if self.holds(at, rule) and self.would_remove(at, rule):
                for cell in range(self.width):
                    self.boxes[at + cell] &= ~self.removed[rule * self.width + cell]
                if relevant is not None:
                    relevant.append(rule)
                if self.is_empty(at):
                    return False
                untried = self.count - 1
            rule = rule + 1 if rule + 1 < self.count else 0
        return True

    def effect(self, rule: int) -> Effect:
        """Worked out when first needed, from the widest box that satisfies the premise."""
        known = self.effects[rule]
        if known is not None:
            return known
        at = self.width
        for cell in range(self.width):
            gone = self.outside[rule * self.width + cell] | self.removed[rule * self.width + cell]
            self.boxes[at + cell] = self.full[cell] & ~gone
        known = Effect(array("q", bytes(8 * self.width)), array("q", bytes(8 * self.blocks)), [])
        if not self.is_empty(at) and self.iterate(at, known.friends):
            for cell in range(self.width):
                known.box[cell] = self.boxes[at + cell]
            for other in range(self.count):
                if self.matters(at, other):
                    known.survivors[other // BITS] |= ONE << other % BITS
        self.effects[rule] = known
        return known

    def schedule(self) -> bool:
        """The R scheduler, on the current box and the `live` rules, of which it drops those it can."""
        block = 0
        untried = self.blocks
        while untried > 0:
            untried -= 1
            pending = self.live[block]
            while pending:
                bit = processor.lowest_bit(pending)
                pending &= pending - 1
                status = self.status(0, block * BITS + bit)
                if status == NEVER:
                    self.live[block] &= ~(ONE << bit)
                elif status == HOLDS:
                    if self.fire(self.effect(block * BITS + bit)):
                        if self.is_empty(0):
                            return False
                        untried = self.blocks
                    pending &= self.live[block]
            block = block + 1 if block + 1 < self.blocks else 0
        return True

    def fire(self, effect: Effect) -> bool:
        """Applies a rule and its friends. Says whether a value went."""
        lost = 0
        for cell in range(self.width):
            lost |= self.boxes[cell] & ~effect.box[cell]
            self.boxes[cell] &= effect.box[cell]
        for block in range(self.blocks):
            self.live[block] &= effect.survivors[block]
        return lost != 0

    def revive(self) -> None:
        for block in range(self.blocks):
            self.live[block] = FULL >> max(0, (block + 1) * BITS - self.count)

    # For callers that hold a box as one mask

    def narrowed(self, box: int, by_r: bool) -> int:
        """The fixpoint from a box, or 0 if it is empty. R starts with all rules live."""
        for index, cell in enumerate(self.cells):
            self.boxes[index] = box >> cell[0] & cell[1]
        self.revive()
        if self.is_empty(0) or not (self.schedule() if by_r else self.iterate(0, None)):
            return 0
        return sum([values << cell[0] for values, cell in zip(self.boxes, self.cells, strict=False)])

    def conclude(self, rule: int, removed: int) -> None:
        """Changes what a rule removes. Only for a set whose effects are never asked for."""
        for index, cell in enumerate(self.cells):
            self.removed[rule * self.width + index] = removed >> cell[0] & cell[1]


class Rules(Propagator):
    """A rule set on some variables, whose domains lie within its columns.

    The heap's state holds their box as of the last run, and for R the rules that are live.
    """

    def __init__(
        self, space: Space, rules: RuleSet, variables: list[Variable], values: array[int], by_r: bool
    ) -> None:
        self.heap = space.heap
        self.rules = rules
        self.variables = [variables[cell[2]] for cell in rules.cells]
        """The variable of each cell."""
        self.values = values
        """What each bit of each cell stands for."""
        self.by_r = by_r
        self.repeats = len(set(variables)) < len(variables)
        self.box = self.heap.allocate_state(self.rules.width + (self.rules.blocks if by_r else 0))
        self.live = self.box + self.rules.width
        space.lease(self.box, variables)
        self.start()

    def start(self) -> None:
        for cell in range(self.rules.width):
            self.heap.state[self.box + cell] = self.rules.full[cell]
        if self.by_r:
            self.rules.revive()
            for block in range(self.rules.blocks):
                self.heap.state[self.live + block] = self.rules.live[block]

    def subscribe(self) -> None:
        for cell in range(self.rules.width):
            if self.rules.last[cell]:
                self.variables[cell].on_change(self)

    def propagate(self) -> int:
        rules, heap = self.rules, self.heap
        self.read_domains()
        if self.by_r:
            for block in range(rules.blocks):
                rules.live[block] = heap.state[self.live + block]
        if not (rules.schedule() if self.by_r else rules.iterate(0, None)) or not self.narrow_domains():
            return outcome.FAILED
        if self.by_r and not self.keep_live():
            return outcome.SUBSUMED
        # What one place of a repeated variable loses, the rules have yet to see in its other places.
        if self.repeats:
            return outcome.FIXPOINT
        for variable in self.variables:
            if variable.size > 1:
                return outcome.STABLE
        return outcome.SUBSUMED

    def read_domains(self) -> None:
        rules = self.rules
        for cell in range(rules.width):
            variable = self.variables[cell]
            values = pending = self.heap.state[self.box + cell]
            # Equal sizes mean no change only if the cell has all the variable's values, and no others.
            whole = rules.last[cell] and (cell == 0 or rules.last[cell - 1])
            if not whole or variable.size != processor.bit_count(values):
                while pending:
                    bit = processor.lowest_bit(pending)
                    pending &= pending - 1
                    if not variable.contains(self.values[cell * BITS + bit]):
                        values &= ~(ONE << bit)
            rules.boxes[cell] = values

    def narrow_domains(self) -> bool:
        for cell in range(self.rules.width):
            variable = self.variables[cell]
            values = self.rules.boxes[cell]
            lost = self.heap.state[self.box + cell] & ~values
            if lost:
                self.heap.set_state(self.box + cell, values)
            while lost:
                if not variable.remove(self.values[cell * BITS + processor.lowest_bit(lost)]):
                    return False
                lost &= lost - 1
        return True

    def keep_live(self) -> bool:
        """Says whether any rule is."""
        some = 0
        for block in range(self.rules.blocks):
            live = self.rules.live[block]
            some |= live
            if live != self.heap.state[self.live + block]:
                self.heap.set_state(self.live + block, live)
        return some != 0

    def entailed(self) -> bool:
        if all([variable.size == 1 for variable in self.variables]):
            return True  # and its lease may have ended
        self.read_domains()
        for rule in range(self.rules.count):
            if self.rules.matters(0, rule):
                return False
        return True
