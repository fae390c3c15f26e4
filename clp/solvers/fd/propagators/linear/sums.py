# C inner loop
"""Linear constraints on any number of variables, whose sums fit in a word."""

from __future__ import annotations

from clp.solvers.fd.kernel import unchecked
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.propagators.linear.binary import match, mirror
from clp.solvers.fd.values import event, outcome, relation

# A sum that starts with so many flags of one weight counts them in a loop of their own.
MANY_FLAGS = 4

# A term is a coefficient times a variable.


def variable_at(total: Sum, place: int) -> Variable:
    return unchecked.member(total.variables, place)  # type: ignore[no-any-return]


def coefficient_at(total: Sum, place: int) -> int:
    return unchecked.word_at(total.coefficients, place)


def least(coefficient: int, variable: Variable) -> int:
    return coefficient * (variable.min if coefficient > 0 else variable.max)


def spread_of(coefficient: int, variable: Variable) -> int:
    return max(coefficient, -coefficient) * (variable.max - variable.min)


def keep_near_least(coefficient: int, variable: Variable, slack: int) -> bool:
    """Keeps a term within `slack` of its least value."""
    if coefficient > 0:
        return variable.keep_at_most(variable.min + (slack if coefficient == 1 else slack // coefficient))
    return variable.keep_at_least(variable.max - (slack if coefficient == -1 else slack // -coefficient))


class Sum(Propagator):
    def start(self, variables: tuple[Variable, ...], coefficients: bytes, constant: int) -> Sum:
        self.variables, self.coefficients, self.constant = variables, coefficients, constant
        self.count = len(variables)
        self.flags = 0
        """How many of the first variables are over 0 and 1 and have one coefficient, if they are many."""
        while self.flags < self.count and coefficient_at(self, self.flags) == coefficient_at(self, 0):
            if variable_at(self, self.flags).min != 0 or variable_at(self, self.flags).max != 1:
                break
            self.flags += 1
        if self.flags < MANY_FLAGS:
            self.flags = 0
        self.low = self.high = self.widest = self.open = self.open_flags = 0
        self.alive = False
        return self

    def measure(self) -> None:
        """Finds the bounds of the sum, the largest spread of a term, and how many are not fixed."""
        low = self.constant
        total = widest = count = 0
        if self.flags:
            ones = 0
            for place in range(self.flags):
                variable = variable_at(self, place)
                ones += variable.min
                count += variable.max
            count -= ones
            self.open_flags = count
            low += coefficient_at(self, 0) * ones + min(coefficient_at(self, 0), 0) * count
            widest = self.flag_spread()
            total = widest * count
        for place in range(self.flags, self.count):
            coefficient, variable = coefficient_at(self, place), variable_at(self, place)
            low += least(coefficient, variable)
            spread = spread_of(coefficient, variable)
            total += spread
            count += spread > 0
            widest = max(widest, spread)
        self.low = low
        self.high = low + total
        self.widest = widest
        self.open = count

    def flag_spread(self) -> int:
        return max(coefficient_at(self, 0), -coefficient_at(self, 0)) if self.open_flags else 0

    def stated(self, comparison: int) -> list[Linear]:
        terms = {variable_at(self, place): coefficient_at(self, place) for place in range(self.count)}
        return [Linear(terms, self.constant, comparison)]


class SumEqual(Sum):
    """The sum is zero: on bounds, and on domains once only two variables without a factor are left."""

    def subscribe(self) -> None:
        # Where it last subscribed among the `change_watches` of those two.
        self.first_watch = self.second_watch = 0
        for place in range(self.count):
            variable_at(self, place).on(event.BOUNDS, self)

    def propagate(self) -> int:
        self.measure()
        below, above = -self.low, self.high
        if below < 0 or above < 0:
            return outcome.FAILED
        if self.open == 2 and (self.widest > 1 or variable_at(self, 0).journal.unifying):
            return self.on_last_two()
        return outcome.STABLE if self.widest <= min(below, above) else self.on_bounds(below, above)

    def on_bounds(self, below: int, above: int) -> int:
        """The sum can go this far below and above zero."""
        first, widest, count = self.flags, self.flag_spread(), self.open_flags
        if widest > min(below, above):
            first = widest = count = 0
        for place in range(first, self.count):
            coefficient, variable = coefficient_at(self, place), variable_at(self, place)
            spread = spread_of(coefficient, variable)
            if spread > below:
                keep_near_least(coefficient, variable, below)
                above -= spread - spread_of(coefficient, variable)
                spread = spread_of(coefficient, variable)
                if above < 0:
                    return outcome.FAILED
            if spread > above:
                keep_near_least(-coefficient, variable, above)
                below -= spread - spread_of(coefficient, variable)
                spread = spread_of(coefficient, variable)
                if below < 0:
                    return outcome.FAILED
            widest = max(widest, spread)
            count += spread > 0
        if widest > min(below, above) or (count == 2 and self.open > 2 and widest > 1):
            return outcome.FIXPOINT
        return outcome.STABLE

    def on_last_two(self) -> int:
        first = second = 0
        for place in range(self.count):
            if variable_at(self, place).size > 1:
                first, second = second, place
        a, b = coefficient_at(self, first), coefficient_at(self, second)
        if max(a, -a, b, -b) != 1:
            return self.on_bounds(-self.low, self.high)
        x, y = variable_at(self, first), variable_at(self, second)
        offset = a * (least(a, x) + least(b, y) - self.low)
        result = match(x, y, offset) if a != b else mirror(x, y, offset)
        if result != outcome.FAILED and self.alive and x.size > 2:
            self.first_watch = self.hear_of_holes(x, self.first_watch)
            self.second_watch = self.hear_of_holes(y, self.second_watch)
        return result

    def hear_of_holes(self, variable: Variable, place: int) -> int:
        """Gives its place among the variable's `change_watches`, which may be this one already."""
        watches = variable.change_watches
        if watches is not None and place < len(watches) and watches[place] is self:
            return place
        place = 0 if watches is None else len(watches)
        variable.on(event.CHANGE, self)
        return place

    def entailed(self) -> bool:
        self.measure()
        return self.low == 0 and self.high == 0

    def statements(self) -> list[Linear]:
        return self.stated(relation.EQUAL)


class SumAtMost(Sum):
    """The sum is at most zero."""

    def subscribe(self) -> None:
        for place in range(self.count):
            variable_at(self, place).on(event.MIN if coefficient_at(self, place) > 0 else event.MAX, self)

    def propagate(self) -> int:
        self.measure()
        if self.low > 0:
            return outcome.FAILED
        if self.high <= 0:
            return outcome.SUBSUMED
        if self.widest > -self.low:
            for place in range(0 if self.flag_spread() > -self.low else self.flags, self.count):
                coefficient, variable = coefficient_at(self, place), variable_at(self, place)
                if spread_of(coefficient, variable) > -self.low:
                    keep_near_least(coefficient, variable, -self.low)
        return outcome.STABLE

    def entailed(self) -> bool:
        self.measure()
        return self.high <= 0

    def statements(self) -> list[Linear]:
        return self.stated(relation.AT_MOST)


class SumDifferent(Sum):
    """The sum is not zero. It waits until one variable is left."""

    def subscribe(self) -> None:
        for place in range(self.count):
            variable_at(self, place).on(event.FIXED, self)

    def last_open(self) -> int:
        """The place of the only term that is not fixed, any if all are, or else -1. `low` is then the sum
        of the others."""
        last = -1
        self.low = self.constant
        for place in range(self.count):
            variable = variable_at(self, place)
            if variable.size > 1:
                if last >= 0:
                    return -1
                last = place
            self.low += least(coefficient_at(self, place), variable)
        last = max(last, 0)
        self.low -= least(coefficient_at(self, last), variable_at(self, last))
        return last

    def propagate(self) -> int:
        last = self.last_open()
        if last < 0 or self.low % coefficient_at(self, last):
            return outcome.STABLE
        removed = variable_at(self, last).remove(-self.low // coefficient_at(self, last))
        return outcome.STABLE if removed else outcome.FAILED

    def entailed(self) -> bool:
        last = self.last_open()
        if last >= 0:
            coefficient = coefficient_at(self, last)
            return self.low % coefficient != 0 or not variable_at(self, last).contains(
                -self.low // coefficient
            )
        self.measure()
        return self.low > 0 or self.high < 0

    def statements(self) -> list[Linear]:
        return self.stated(relation.DIFFERENT)


def new_sum(variables: tuple[Variable, ...], coefficients: bytes, constant: int, comparison: int) -> Sum:
    """The terms plus the constant stand in a `relation` to zero. `unchecked` packs the coefficients."""
    total: Sum
    if comparison == relation.EQUAL:
        total = SumEqual.__new__(SumEqual)
    elif comparison == relation.AT_MOST:
        total = SumAtMost.__new__(SumAtMost)
    else:
        total = SumDifferent.__new__(SumDifferent)
    return total.start(variables, coefficients, constant)
