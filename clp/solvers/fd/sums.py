"""Linear constraints on any number of variables, whose sums fit in a word."""

from __future__ import annotations

from clp.solvers.fd import event, outcome, relation
from clp.solvers.fd.binary import match, mirror
from clp.solvers.fd.propagator import Linear, Propagator
from clp.solvers.fd.variable import Variable


class Term:
    def __init__(self, coefficient: int, variable: Variable) -> None:
        self.coefficient = coefficient
        self.scale = abs(coefficient)
        self.variable = variable
        self.place = 0
        """Where in the variable's `change_watches` the sum last subscribed."""

    def least(self) -> int:
        return self.coefficient * (self.variable.min if self.coefficient > 0 else self.variable.max)

    def spread(self) -> int:
        return self.scale * (self.variable.max - self.variable.min)

    def keep_near_least(self, slack: int) -> bool:
        """Keeps the term within `slack` of its least value."""
        if self.coefficient > 0:
            return self.variable.keep_at_most(self.variable.min + self.steps(slack))
        return self.variable.keep_at_least(self.variable.max - self.steps(slack))

    def keep_near_most(self, slack: int) -> bool:
        if self.coefficient > 0:
            return self.variable.keep_at_least(self.variable.max - self.steps(slack))
        return self.variable.keep_at_most(self.variable.min + self.steps(slack))

    def steps(self, slack: int) -> int:
        return slack if self.scale == 1 else slack // self.scale


class Sum(Propagator):
    def __init__(self, linear: Linear) -> None:
        self.terms = [Term(coefficient, variable) for variable, coefficient in linear.terms.items()]
        self.journal = self.first_variable().journal
        self.constant = linear.constant
        self.linear = linear
        self.low = self.high = self.widest = self.open = 0
        self.alive = False

    def first_variable(self) -> Variable:
        term = self.terms[0]
        return term.variable

    def measure(self) -> int:
        """Finds the bounds of the sum, the largest spread of a term, and how many are not fixed."""
        low = self.constant
        total = widest = count = 0
        for term in self.terms:
            low += term.least()
            spread = term.spread()
            total += spread
            count += spread > 0
            widest = max(widest, spread)
        self.low = low
        self.high = low + total
        self.widest = widest
        self.open = count
        return 0

    def statements(self) -> list[Linear]:
        return [self.linear]


class SumEqual(Sum):
    """The sum is zero: on bounds, and on domains once only two variables without a factor are left."""

    def subscribe(self) -> None:
        for term in self.terms:
            term.variable.on_bounds(self)

    def propagate(self) -> int:
        self.measure()
        below, above = -self.low, self.high
        if below < 0 or above < 0:
            return outcome.FAILED
        if self.open == 2 and (self.widest > 1 or self.journal.unifying):
            return self.on_last_two()
        return outcome.STABLE if self.widest <= min(below, above) else self.on_bounds(below, above)

    def on_bounds(self, below: int, above: int) -> int:
        """The sum can go this far below and above zero."""
        widest = count = 0
        for term in self.terms:
            spread = term.spread()
            if spread > below:
                term.keep_near_least(below)
                above -= spread - term.spread()
                spread = term.spread()
                if above < 0:
                    return outcome.FAILED
            if spread > above:
                term.keep_near_most(above)
                below -= spread - term.spread()
                spread = term.spread()
                if below < 0:
                    return outcome.FAILED
            widest = max(widest, spread)
            count += spread > 0
        if widest > min(below, above) or (count == 2 and self.open > 2 and widest > 1):
            return outcome.FIXPOINT
        return outcome.STABLE

    def on_last_two(self) -> int:
        first = second = self.terms[0]
        for term in self.terms:
            if term.variable.size > 1:
                first, second = second, term
        if first.scale != 1 or second.scale != 1:
            return self.on_bounds(-self.low, self.high)
        x, y = first.variable, second.variable
        offset = first.coefficient * (first.least() + second.least() - self.low)
        result = match(x, y, offset) if first.coefficient != second.coefficient else mirror(x, y, offset)
        if result != outcome.FAILED and self.alive and x.size > 2:
            self.hear_of_holes(first)
            self.hear_of_holes(second)
        return result

    def hear_of_holes(self, term: Term) -> int:
        watches = term.variable.change_watches or []
        if term.place < len(watches):
            watch = watches[term.place]
            if watch.propagator is self:
                return 0
        term.place = len(watches)
        term.variable.on_change(self)
        return 0

    def entailed(self) -> bool:
        self.measure()
        return self.low == 0 and self.high == 0


class SumAtMost(Sum):
    """The sum is at most zero."""

    def subscribe(self) -> None:
        for term in self.terms:
            term.variable.on(event.MIN if term.coefficient > 0 else event.MAX, self)

    def propagate(self) -> int:
        self.measure()
        if self.low > 0:
            return outcome.FAILED
        if self.high <= 0:
            return outcome.SUBSUMED
        if self.widest > -self.low:
            for term in self.terms:
                if term.spread() > -self.low:
                    term.keep_near_least(-self.low)
        return outcome.STABLE

    def entailed(self) -> bool:
        self.measure()
        return self.high <= 0


class SumDifferent(Sum):
    """The sum is not zero. It waits until one variable is left."""

    def subscribe(self) -> None:
        for term in self.terms:
            term.variable.on_fixed(self)

    def last_open(self) -> Term | None:
        """The only term that is not fixed, or any if all are; `low` is then the sum of the others."""
        last = None
        self.low = self.constant
        for term in self.terms:
            if term.variable.size > 1:
                if last is not None:
                    return None
                last = term
            self.low += term.least()
        if last is None:
            last = self.terms[0]
        self.low -= last.least()
        return last

    def propagate(self) -> int:
        last = self.last_open()
        if last is None or self.low % last.coefficient or last.variable.remove(-self.low // last.coefficient):
            return outcome.STABLE
        return outcome.FAILED

    def entailed(self) -> bool:
        last = self.last_open()
        if last is not None:
            return self.low % last.coefficient != 0 or not last.variable.contains(
                -self.low // last.coefficient
            )
        self.measure()
        return self.low > 0 or self.high < 0


def new_sum(linear: Linear) -> Propagator:
    if linear.relation == relation.EQUAL:
        return SumEqual(linear)
    return SumAtMost(linear) if linear.relation == relation.AT_MOST else SumDifferent(linear)
