"""A constraint that has been read but not posted, and so can still be negated, combined or reified."""

from __future__ import annotations

from clp.solvers.fd.kernel.simplification import simplified
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.linear import Linear, solutions, unit_solutions
from clp.solvers.fd.posting.expressions import Expressions
from clp.solvers.fd.posting.short_sums import ShortSum
from clp.solvers.fd.propagators.linear.general import post_linear, post_reified, reified_membership
from clp.solvers.fd.propagators.logic import Connective, ReifiedValue, reified_at_most
from clp.solvers.fd.values import ranges, relation
from clp.solvers.fd.values.ranges import EVERYTHING, Ranges

ONLY_ONE: Ranges = ((1, 1),)
ALL_BUT_ONE = ranges.complement(ONLY_ONE)
# Conditions on one variable merge into one set while that has no more ranges than this.
MOST_RANGES = 256


class Condition:
    def negated(self) -> Condition:
        raise NotImplementedError

    def impose(self, reader: Expressions) -> bool:
        """Posts it. False fails."""
        raise NotImplementedError

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        """Has a variable over 0 and 1 say whether it holds. False fails."""
        raise NotImplementedError

    def truth(self, reader: Expressions) -> Variable | None:
        """A variable that says whether it holds. None fails."""
        flag = reader.flag()
        return flag if self.reify(reader, flag) else None


class Decided(Condition):
    def __init__(self, holds: bool) -> None:
        self.holds = holds

    def negated(self) -> Condition:
        return Decided(not self.holds)

    def impose(self, reader: Expressions) -> bool:
        return self.holds

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        return flag.assign(1 if self.holds else 0)


class Membership(Condition):
    def __init__(self, variable: Variable, members: Ranges) -> None:
        self.variable, self.members = variable, members

    def negated(self) -> Condition:
        others = ALL_BUT_ONE if self.members == ONLY_ONE else ranges.complement(self.members)
        return Membership(self.variable, others)

    def impose(self, reader: Expressions) -> bool:
        return self.variable.restrict(self.members)

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        if flag.handle is not None and self.variable.handle is not None and self.is_own_truth():
            difference = Linear({flag: 1}, 0, relation.EQUAL)
            difference.add(self.variable, -1)
            return post_linear(reader.space, difference, reader.kept)
        propagator = reified_membership(flag, self.variable, self.members)
        speaks_for_itself = isinstance(propagator, ReifiedValue) and self.variable.symbols is None
        return reader.space.post(propagator, reader.kept if speaks_for_itself else reader.origin())

    def truth(self, reader: Expressions) -> Variable | None:
        return self.variable if self.is_own_truth() else Condition.truth(self, reader)

    def is_own_truth(self) -> bool:
        variable = self.variable
        return (
            variable.min >= 0 and variable.max <= 1 and variable.symbols is None and self.members == ONLY_ONE
        )


class Comparison(Condition):
    def __init__(self, linear: Linear) -> None:
        self.linear = linear

    def negated(self) -> Condition:
        return Comparison(self.linear.negated())

    def impose(self, reader: Expressions) -> bool:
        return post_linear(reader.space, self.linear, reader.kept)

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        return post_reified(reader.space, self.linear, flag, reader.kept)


class Precedence(Condition):
    """x + gap <= y, where x and y are distinct and not wide: a Comparison that is spared its Linear."""

    x: Variable
    gap: int
    y: Variable
    x_first: bool

    def spelled_out(self) -> Comparison:
        terms = {self.x: 1, self.y: -1} if self.x_first else {self.y: -1, self.x: 1}
        return Comparison(Linear(terms, self.gap, relation.AT_MOST))

    def negated(self) -> Condition:
        return precedence(self.y, 1 - self.gap, self.x, not self.x_first)

    def impose(self, reader: Expressions) -> bool:
        return self.spelled_out().impose(reader)

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        if flag.size == 1 or self.x.size == 1 or self.y.size == 1:
            return self.spelled_out().reify(reader, flag)
        return reader.space.post(reified_at_most(flag, self.x, self.gap, self.y), reader.kept)


class Combination(Condition):
    """Holds if bit `left + 2*right` of the table is set. Neither side is a Combination."""

    def __init__(self, table: int, left: Condition, right: Condition) -> None:
        self.table, self.left, self.right = table, left, right

    def negated(self) -> Condition:
        return Combination(self.table ^ 15, self.left, self.right)

    def impose(self, reader: Expressions) -> bool:
        if self.table & (self.table - 1) == 0:
            left = self.left if self.table & 0b1010 else self.left.negated()
            right = self.right if self.table & 0b1100 else self.right.negated()
            return left.impose(reader) and right.impose(reader)
        if self.table == 0b1001 or self.table == 0b0110:
            flag = self.left.truth(reader)
            right = self.right if self.table == 0b1001 else self.right.negated()
            return flag is not None and right.reify(reader, flag)
        return self.reify(reader, reader.space.internal(1, 1))

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        origin = reader.origin()
        x, y = self.left.truth(reader), self.right.truth(reader)
        return (
            x is not None and y is not None and reader.space.post(Connective(self.table, x, y, flag), origin)
        )


def membership(variable: Variable, members: Ranges) -> Condition:
    if not members or members == EVERYTHING:
        return Decided(len(members) > 0)
    return Membership(variable, members)


def precedence(x: Variable, gap: int, y: Variable, x_first: bool) -> Precedence:
    condition = Precedence.__new__(Precedence)
    condition.x, condition.gap, condition.y, condition.x_first = x, gap, y, x_first
    return condition


def comparison(linear: Linear) -> Condition:
    linear = simplified(linear)
    if len(linear.terms) > 1:
        return Comparison(linear)
    for variable in linear.terms:
        return Membership(variable, solutions(linear))
    return Decided(len(solutions(linear)) > 0)


def short_comparison(total: ShortSum) -> Condition | None:
    """As `comparison`, for the commonest of simple sums. None declines."""
    x, sign = total.variables[0], total.coefficients[0]
    if total.count == 1:
        return Membership(x, unit_solutions(sign, total.constant, total.relation))
    if total.relation != relation.AT_MOST or not total.is_difference():
        return None
    y = total.variables[1]
    return precedence(x, total.constant, y, True) if sign > 0 else precedence(y, total.constant, x, False)


def combination(reader: Expressions, table: int, left: Condition, right: Condition) -> Condition | None:
    """None fails."""
    if isinstance(left, Decided):
        table >>= 1 if left.holds else 0
        return function_of(right, table & 1 != 0, table & 4 != 0)
    if isinstance(right, Decided):
        table >>= 2 if right.holds else 0
        return function_of(left, table & 1 != 0, table & 2 != 0)
    if isinstance(left, Membership) and isinstance(right, Membership) and left.variable is right.variable:
        if len(left.members) + len(right.members) <= MOST_RANGES:
            return membership(left.variable, combined_sets(table, left.members, right.members))
    first, second = flattened(reader, left), flattened(reader, right)
    return None if first is None or second is None else Combination(table, first, second)


def function_of(condition: Condition, if_false: bool, if_true: bool) -> Condition:
    if if_false == if_true:
        return Decided(if_true)
    return condition if if_true else condition.negated()


def combined_sets(table: int, left: Ranges, right: Ranges) -> Ranges:
    pieces: Ranges = ()
    for row in range(4):
        if table >> row & 1:
            first = left if row & 1 else ranges.complement(left)
            pieces += ranges.intersection(first, right if row & 2 else ranges.complement(right))
    return ranges.union(pieces)


def flattened(reader: Expressions, condition: Condition) -> Condition | None:
    if not isinstance(condition, Combination):
        return condition
    flag = condition.truth(reader)
    return None if flag is None else Membership(flag, ONLY_ONE)
