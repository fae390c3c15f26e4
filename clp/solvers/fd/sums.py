"""Linear constraints on any number of variables, whose sums fit in a word."""

from __future__ import annotations

from clp.solvers.fd import event, outcome, relation
from clp.solvers.fd.binary import match, mirror
from clp.solvers.fd.propagator import Linear, Propagator
from clp.solvers.fd.variable import Variable

# A sum that starts with so many flags of one weight counts them in a loop of their own.
MANY_FLAGS = 4


class Term:
    def start(self, coefficient: int, variable: Variable) -> Term:
        self.coefficient = coefficient
        self.scale = max(coefficient, -coefficient)
        self.variable = variable
        self.place = 0
        """Where in the variable's `change_watches` the sum last subscribed."""
        return self

    def is_flag(self) -> bool:
        return self.variable.min == 0 and self.variable.max == 1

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


def new_term(coefficient: int, variable: Variable) -> Term:
    term = Term.__new__(Term)
    return term.start(coefficient, variable)


class Sum(Propagator):
    def start(self, terms: list[Term], constant: int, comparison: int) -> Sum:
        self.terms = self.others = terms
        self.constant = constant
        self.relation = comparison
        self.flags: list[Variable] | None = None
        """The first variables, if many are over 0 and 1 and have one `weight`. `others` has the rest."""
        self.weight = self.open_flags = 0
        self.low = self.high = self.widest = self.open = 0
        self.alive = False
        if len(terms) >= MANY_FLAGS:
            self.set_flags_apart()
        return self

    def set_flags_apart(self) -> int:
        flags: list[Variable] = []
        for term in self.terms:
            if not term.is_flag() or (flags and term.coefficient != self.weight):
                break
            self.weight = term.coefficient
            flags.append(term.variable)
        if len(flags) >= MANY_FLAGS:
            self.flags, self.others = flags, self.terms[len(flags) :]
        return 0

    def measure(self) -> int:
        """Finds the bounds of the sum, the largest spread of a term, and how many are not fixed."""
        low = self.constant
        total = widest = count = 0
        if self.flags is not None:
            ones = 0
            for flag in self.flags:
                ones += flag.min
                count += flag.max
            self.open_flags = count = count - ones
            low += self.weight * ones + min(self.weight, 0) * count
            widest = self.flag_spread()
            total = widest * count
        for term in self.others:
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

    def flag_spread(self) -> int:
        return max(self.weight, -self.weight) if self.open_flags else 0

    def statements(self) -> list[Linear]:
        linear = Linear({}, self.constant, self.relation)
        for term in self.terms:
            linear.terms[term.variable] = term.coefficient
        return [linear]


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
        if self.open == 2 and (self.widest > 1 or self.is_unifying()):
            return self.on_last_two()
        return outcome.STABLE if self.widest <= min(below, above) else self.on_bounds(below, above)

    def is_unifying(self) -> bool:
        term = self.terms[0]
        return term.variable.journal.unifying

    def on_bounds(self, below: int, above: int) -> int:
        """The sum can go this far below and above zero."""
        terms, widest, count = self.others, self.flag_spread(), self.open_flags
        if widest > min(below, above):
            terms, widest, count = self.terms, 0, 0
        for term in terms:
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
        watches = term.variable.change_watches
        if watches is not None and term.place < len(watches):
            watch = watches[term.place]
            if watch.propagator is self:
                return 0
        term.place = 0 if watches is None else len(watches)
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
            for term in self.terms if self.flag_spread() > -self.low else self.others:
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


def new_sum(terms: list[Term], constant: int, comparison: int) -> Sum:
    """The terms plus the constant stand in a `relation` to zero."""
    total: Sum
    if comparison == relation.EQUAL:
        total = SumEqual.__new__(SumEqual)
    elif comparison == relation.AT_MOST:
        total = SumAtMost.__new__(SumAtMost)
    else:
        total = SumDifferent.__new__(SumDifferent)
    return total.start(terms, constant, comparison)
