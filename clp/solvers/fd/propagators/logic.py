"""Constraints whose truth is a variable over 0 and 1."""

from __future__ import annotations

from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model import logic
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.values import cost, event, outcome, ranges, relation
from clp.solvers.fd.values.ranges import Ranges

# Rows of a connective's truth table.
X_IS_NOT_Y = 0xAA ^ 0xCC
X_IS_NOT_Z = 0xAA ^ 0xF0
Y_IS_NOT_Z = 0xCC ^ 0xF0


class Reified(Propagator):
    """flag says which of two opposite linear propagators holds. Neither is posted: this runs them."""

    def __init__(self, flag: Variable, positive: Propagator, negative: Propagator, linear: Linear) -> None:
        self.flag, self.positive, self.negative, self.linear = flag, positive, negative, linear

    def cost(self) -> int:
        return self.positive.cost()

    def subscribe(self) -> None:
        self.flag.on_fixed(self)
        on_holes = self.linear.relation != relation.AT_MOST and len(self.linear.terms) <= 3
        for variable in self.linear.terms:
            variable.on(event.CHANGE if on_holes else event.BOUNDS, self)

    def propagate(self) -> int:
        if self.flag.size == 1:
            return self.positive.propagate() if self.flag.min else self.negative.propagate()
        if self.positive.entailed():
            self.flag.assign(1)
        elif self.negative.entailed():
            self.flag.assign(0)
        else:
            return outcome.STABLE
        # The flag may be one of the sum's variables, but what was entailed stays so.
        return outcome.SUBSUMED

    def entailed(self) -> bool:
        return self.flag.size == 1 and (self.positive if self.flag.min else self.negative).entailed()

    def statements(self) -> list[Linear]:
        return [self.linear]

    def truth(self) -> Variable:
        return self.flag


class ReifiedAtMost(Propagator):
    """flag says whether x + gap <= y: the usual constraint of a schedule, spared the calls of `Reified`."""

    def start(self, flag: Variable, x: Variable, gap: int, y: Variable) -> ReifiedAtMost:
        self.flag, self.x, self.gap, self.y = flag, x, gap, y
        return self

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.flag.on(event.FIXED, self)
        self.x.on(event.BOUNDS, self)
        self.y.on(event.BOUNDS, self)

    def propagate(self) -> int:
        if self.x.max + self.gap <= self.y.min:
            return outcome.SUBSUMED if self.flag.assign(1) else outcome.FAILED
        if self.x.min + self.gap > self.y.max:
            return outcome.SUBSUMED if self.flag.assign(0) else outcome.FAILED
        if self.flag.size > 1:
            return outcome.STABLE
        if self.flag.min:
            return self.order(self.x, self.gap, self.y)
        return self.order(self.y, 1 - self.gap, self.x)

    def order(self, x: Variable, gap: int, y: Variable) -> int:
        """Imposes x + gap <= y, which the bounds allow."""
        x.keep_at_most(y.max - gap)
        y.keep_at_least(x.min + gap)
        return outcome.SUBSUMED if x.max + gap <= y.min else outcome.STABLE

    def statements(self) -> list[Linear]:
        return [Linear({self.x: 1, self.y: -1}, self.gap, relation.AT_MOST)]

    def truth(self) -> Variable:
        return self.flag


def reified_at_most(flag: Variable, x: Variable, gap: int, y: Variable) -> ReifiedAtMost:
    propagator = ReifiedAtMost.__new__(ReifiedAtMost)
    return propagator.start(flag, x, gap, y)


class ReifiedValue(Propagator):
    """flag is `when_equal` if x is the value, and the opposite if not."""

    def __init__(self, flag: Variable, when_equal: int, x: Variable, value: int) -> None:
        self.flag, self.when_equal, self.x, self.value = flag, when_equal, x, value

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.flag.on_fixed(self)
        self.x.on_value(self.value, self)

    def propagate(self) -> int:
        if self.flag.size == 1:
            equal = self.flag.min == self.when_equal
            if not (self.x.assign(self.value) if equal else self.x.remove(self.value)):
                return outcome.FAILED
        elif not self.x.contains(self.value):
            self.flag.assign(1 - self.when_equal)
        elif self.x.size == 1:
            self.flag.assign(self.when_equal)
        else:
            return outcome.STABLE
        # A packed variable will hardly wake it again, and staying alive is cheaper than retiring.
        return outcome.STABLE if self.x.packed else outcome.SUBSUMED

    def entailed(self) -> bool:
        return self.flag.size == 1

    def statements(self) -> list[Linear]:
        return [Linear({self.x: 1}, -self.value, relation.EQUAL if self.when_equal else relation.DIFFERENT)]

    def truth(self) -> Variable:
        return self.flag


class ReifiedInterval(Propagator):
    """flag is `when_inside` if x, which is not wide, is from low to high, and the opposite if not."""

    def __init__(self, flag: Variable, when_inside: int, x: Variable, low: int, high: int) -> None:
        self.flag, self.when_inside, self.x, self.low, self.high = flag, when_inside, x, low, high

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.flag.on_fixed(self)
        self.x.on(event.CHANGE if self.x.min < self.low and self.high < self.x.max else event.BOUNDS, self)

    def propagate(self) -> int:
        x = self.x
        if self.flag.size == 1:
            if self.flag.min == self.when_inside:
                holds = x.keep_at_least(self.low) and x.keep_at_most(self.high)
            else:
                holds = x.remove_between(self.low, self.high)
            return outcome.SUBSUMED if holds else outcome.FAILED
        if self.low <= x.min and x.max <= self.high:
            self.flag.assign(self.when_inside)
        elif x.max < self.low or x.after(self.low - 1) > self.high:
            self.flag.assign(1 - self.when_inside)
        else:
            return outcome.STABLE
        return outcome.SUBSUMED

    def truth(self) -> Variable:
        return self.flag

    def meaning(self) -> logic.Reified:
        inside: Ranges = ((self.low, self.high),)
        members = inside if self.when_inside else ranges.complement(inside)
        return logic.Reified(self.flag, logic.Member(self.x, members))


class ReifiedMember(Propagator):
    """flag says whether x is in a set."""

    def __init__(self, flag: Variable, x: Variable, members: Ranges) -> None:
        self.flag, self.x, self.members = flag, x, members

    def subscribe(self) -> None:
        self.flag.on_fixed(self)
        self.x.on_change(self)

    def propagate(self) -> int:
        if self.flag.size == 1:
            holds = self.x.restrict(self.members if self.flag.min else ranges.complement(self.members))
            return outcome.SUBSUMED if holds else outcome.FAILED
        domain = self.x.domain()
        common = ranges.intersection(domain, self.members)
        if common and common != domain:
            return outcome.STABLE
        self.flag.assign(1 if common else 0)
        return outcome.SUBSUMED

    def truth(self) -> Variable:
        return self.flag

    def meaning(self) -> logic.Reified:
        return logic.Reified(self.flag, logic.Member(self.x, self.members))


class Connective(Propagator):
    """z = f(x, y) over 0 and 1, where bit x + 2*y of the table is f(x, y)."""

    def __init__(self, table: int, x: Variable, y: Variable, z: Variable) -> None:
        self.x, self.y, self.z = x, y, z
        # A bit for each solution, at x + 2*y + 4*z.
        self.rows = table << 4 | table ^ 15

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_fixed(self)
        self.y.on_fixed(self)
        self.z.on_fixed(self)

    def propagate(self) -> int:
        rows = self.rows & self.possible()
        if (
            rows
            and keep_rows(self.x, rows, 0xAA)
            and keep_rows(self.y, rows, 0xCC)
            and keep_rows(self.z, rows, 0xF0)
        ):
            if self.x.journal.unifying:
                self.note_equal(rows)
            return outcome.FIXPOINT
        return outcome.FAILED

    def note_equal(self, rows: int) -> None:
        """Reports the variables that agree in all these rows."""
        if rows & X_IS_NOT_Y == 0:
            self.x.journal.note_equal(self.x, self.y)
        if rows & X_IS_NOT_Z == 0:
            self.x.journal.note_equal(self.x, self.z)
        if rows & Y_IS_NOT_Z == 0:
            self.x.journal.note_equal(self.y, self.z)

    def possible(self) -> int:
        return rows_of(self.x, 0xAA) & rows_of(self.y, 0xCC) & rows_of(self.z, 0xF0)

    def entailed(self) -> bool:
        x, y, z = self.x.representative(), self.y.representative(), self.z.representative()
        excluded = (
            (X_IS_NOT_Y if x is y else 0) | (X_IS_NOT_Z if x is z else 0) | (Y_IS_NOT_Z if y is z else 0)
        )
        return self.possible() & ~excluded & ~self.rows == 0

    def truth(self) -> Variable:
        return self.z

    def meaning(self) -> logic.Connective:
        return logic.Connective(self.rows >> 4, self.x, self.y, self.z)


def rows_of(variable: Variable, ones: int) -> int:
    """The rows of a truth table that a variable allows, given those in which it is 1."""
    return (ones if variable.max else 0) | (0 if variable.min else ones ^ 255)


def keep_rows(variable: Variable, rows: int, ones: int) -> bool:
    if rows & ones == 0:
        return variable.max == 0 or variable.assign(0)
    return rows & ~ones != 0 or variable.min == 1 or variable.assign(1)
