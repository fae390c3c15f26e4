"""Non-linear constraints on words. `unbounded` has those on integers of any size."""

from __future__ import annotations

import math

from clp.machine import processor
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.linear import Linear
from clp.solvers.fd.propagators.linear.binary import follow, match
from clp.solvers.fd.values import cost, operation, outcome, ranges

NO_WORD = 1 << 62
LARGEST_RESULT = 1 << 57
LARGEST_FACTOR = 1 << 29
ONE = 1


def apply_to_words(code: int, x: int, y: int) -> int:
    """An operator's value on small integers. NO_WORD means undefined, or beyond LARGEST_RESULT."""
    if code == operation.ADD:
        value = x + y
    elif code == operation.SUBTRACT:
        value = x - y
    elif code == operation.MULTIPLY:
        value = x * y if abs(float(x) * y) < 2.0 * LARGEST_RESULT else NO_WORD
    elif code <= operation.EXACT:
        value = divide(code, x, y) if y else NO_WORD
    elif code == operation.POWER:
        value = power(x, y)
    elif code == operation.MIN:
        value = min(x, y)
    elif code == operation.MAX:
        value = max(x, y)
    elif code == operation.AND:
        value = x & y
    elif code == operation.OR:
        value = x | y
    elif code == operation.XOR:
        value = x ^ y
    elif code < operation.FIRST_UNARY:
        if code == operation.SHIFT_RIGHT:
            y = -y
        return x >> min(-y, 63) if y <= 0 else apply_to_words(operation.MULTIPLY, x, power(2, y))
    else:
        value = apply_unary(code, x)
    return value if max(value, -value) <= LARGEST_RESULT else NO_WORD


def apply_unary(code: int, x: int) -> int:
    if code == operation.NEGATE:
        return -x
    if code == operation.COMPLEMENT:
        return ~x
    if code == operation.ABS:
        return max(x, -x)
    if code == operation.SIGN:
        return 1 if x > 0 else -1 if x < 0 else 0
    if code == operation.POPCOUNT and x >= 0:
        return processor.bit_count(x)
    if code == operation.MSB and x > 0:
        return processor.highest_bit(x)
    return processor.lowest_bit(x) if code == operation.LSB and x > 0 else NO_WORD


def divide(code: int, x: int, y: int) -> int:
    quotient = x // y
    remainder = x - quotient * y
    if code == operation.EXACT:
        return NO_WORD if remainder else quotient
    if remainder and quotient < 0 and (code == operation.QUOTIENT or code == operation.REM):
        quotient += 1
        remainder -= y
    return remainder if code == operation.MOD or code == operation.REM else quotient


def power(x: int, y: int) -> int:
    return x * x if y == 2 and -LARGEST_FACTOR < x < LARGEST_FACTOR else any_power(x, y)


def any_power(x: int, y: int) -> int:
    if max(x, -x) == 1:
        return x if y & 1 else 1
    if y < 0:
        return NO_WORD
    value = 1
    while y and value and value != NO_WORD:
        value = apply_to_words(operation.MULTIPLY, value, x)
        y -= 1
    return value


def root_below(value: int, degree: int) -> int:
    """The largest r with r^degree <= value. The value is natural unless the degree is odd."""
    if value < 0:
        return -root_below(-value - 1, degree) - 1
    estimate = math.sqrt(value) if degree == 2 else math.pow(value, 1.0 / degree)
    root = int(estimate)
    while power(root, degree) > value:
        root -= 1
    return root + 1 if power(root + 1, degree) <= value else root


def magnitude(x: Variable) -> int:
    return max(x.max, -x.min)


def least_magnitude(x: Variable) -> int:
    if x.min >= 0:
        return x.min
    return -x.max if x.max <= 0 else min(x.after(-1), -x.before(1))


def copied_operand(code: int, x: Variable, y: Variable) -> Variable | None:
    """The operand that an operator's value equals, whichever of their values the operands take."""
    if code == operation.ABS:
        return x if x.min >= 0 else None
    if code == operation.MIN or code == operation.MAX:
        if x is y or never_above(x, y):
            return x if code == operation.MIN else y
        return (y if code == operation.MIN else x) if never_above(y, x) else None
    if code == operation.MOD or code == operation.REM:
        return x if x.min >= 0 and x.max < y.min else None
    if y.size == 1 and is_neutral(code, y.min):
        return x
    if code == operation.MULTIPLY or operation.AND <= code <= operation.XOR:
        return y if x.size == 1 and is_neutral(code, x.min) else None
    return None


def never_above(x: Variable, y: Variable) -> bool:
    """The clipped bounds of wide variables may be equal when the true ones are not."""
    return x.max < y.min or (x.max == y.min and not (x.wide and y.wide))


def is_neutral(code: int, right: int) -> bool:
    """Whether an operator other than a remainder gives its left operand, with this on its right."""
    if operation.MULTIPLY <= code <= operation.POWER:
        return right == 1
    if code == operation.AND:
        return right == -1
    return right == 0 and operation.OR <= code < operation.FIRST_UNARY


class Operation(Propagator):
    """z is the value of an operator at x and y. A unary operator has 0 for y.

    z may be wide before the first run, which begins by bounding it.
    """

    def __init__(self, code: int, x: Variable, y: Variable, z: Variable) -> None:
        self.code, self.x, self.y, self.z = code, x, y, z

    def subscribe(self) -> None:
        self.x.on_change(self)
        self.y.on_change(self)
        self.z.on_change(self)

    def entailed(self) -> bool:
        return self.x.size == 1 and self.y.size == 1 and self.z.size == 1

    def note_copy(self) -> None:
        """Reports that z equals an operand, if it does."""
        if self.z.journal.unifying:
            operand = copied_operand(self.code, self.x, self.y)
            if operand is not None:
                self.z.journal.note_equal(operand, self.z)

    def consequences(self) -> list[Linear]:
        from clp.solvers.fd.propagators.arithmetic.consequences import linear_consequences

        return linear_consequences(self.code, self.x, self.y, self.z)

    def meaning(self) -> Constraint:
        from clp.solvers.fd.model import operations

        return operations.Operation(self.code, self.x, self.y, self.z)


class Times(Operation):
    def propagate(self) -> int:
        x, y, z = self.x, self.y, self.z
        a, b, c, d = x.min * y.min, x.min * y.max, x.max * y.min, x.max * y.max
        if not (z.keep_at_least(min(a, b, c, d)) and z.keep_at_most(max(a, b, c, d))):
            return outcome.FAILED
        if y.size == 1:
            x, y = y, x
        if x.size > 1:
            holds = keep_quotients(x, z, y) and keep_quotients(y, z, x)
        elif x.min == 0 or y.size == 1:
            return outcome.FIXPOINT
        else:
            self.note_copy()
            holds = follow(max(x.min, -x.min), y, 1 if x.min > 0 else -1, z, 0) and follow(1, z, x.min, y, 0)
        return outcome.FIXPOINT if holds else outcome.FAILED

    def entailed(self) -> bool:
        return self.z.size == 1 and (
            magnitude(self.x) == 0 or magnitude(self.y) == 0 or Operation.entailed(self)
        )


def keep_quotients(x: Variable, z: Variable, y: Variable) -> bool:
    """Narrows x, where x * y = z."""
    if not z.contains(0):
        if not (x.remove(0) and y.remove(0)):
            return False
    elif y.contains(0):
        return True
    if x.min >= 0 and y.min > 0:
        return (x.min * y.max >= z.min or x.keep_at_least(-(-z.min // y.max))) and (
            x.max * y.min <= z.max or x.keep_at_most(z.max // y.min)
        )
    # The quotients by the positive part of y are from a to b, and those by its negative part from c to d.
    a, b, c, d = 1, 0, 1, 0
    if y.max > 0:
        a = -largest_quotient(-z.min, y.after(0), y.max)
        b = largest_quotient(z.max, y.after(0), y.max)
    if y.min < 0:
        c = -largest_quotient(z.max, -y.before(0), -y.min)
        d = largest_quotient(-z.min, -y.before(0), -y.min)
    if a > b:
        a, b = c, d
    elif c > d:
        c, d = a, b
    return (
        x.keep_at_least(min(a, c))
        and x.keep_at_most(max(b, d))
        and x.remove_between(min(b, d) + 1, max(a, c) - 1)
    )


def largest_quotient(dividend: int, low: int, high: int) -> int:
    return dividend // (low if dividend >= 0 else high)


class Power(Operation):
    """x to a fixed exponent of at least 2; x * x too."""

    def __init__(self, code: int, x: Variable, y: Variable, z: Variable) -> None:
        Operation.__init__(self, code, x, y, z)
        self.degree = y.min if code == operation.POWER else 2

    def cost(self) -> int:
        return cost.CONSTANT

    def subscribe(self) -> None:
        self.x.on_bounds(self)
        self.z.on_bounds(self)

    def propagate(self) -> int:
        x, z, degree = self.x, self.z, self.degree
        if x.min < 0 < x.max and not x.contains(0) and not z.remove(0):
            return outcome.FAILED
        while True:
            low = power(x.min if degree & 1 else least_magnitude(x), degree)
            high = power(x.max if degree & 1 else magnitude(x), degree)
            if not ((low <= z.min or z.keep_at_least(low)) and (high >= z.max or z.keep_at_most(high))):
                return outcome.FAILED
            if z.max < high:
                root = root_below(z.max, degree)
                if not (x.keep_at_most(root) and (degree & 1 or x.keep_at_least(-root))):
                    return outcome.FAILED
            elif z.min == low:
                return outcome.STABLE
            if z.min > low:
                root = root_below(z.min - 1, degree)
                if not (x.keep_at_least(root + 1) if degree & 1 else x.remove_between(-root, root)):
                    return outcome.FAILED

    def entailed(self) -> bool:
        return self.z.size == 1


class Absolute(Operation):
    """On domains, wide ones too."""

    def propagate(self) -> int:
        x, z = self.x, self.z
        if not x.wide:
            if not (z.keep_at_least(least_magnitude(x)) and z.keep_at_most(magnitude(x))):
                return outcome.FAILED
            if x.min >= 0:
                return match(z, x, 0)
            if not (
                x.keep_at_most(z.max) and x.keep_at_least(-z.max) and x.remove_between(1 - z.min, z.min - 1)
            ):
                return outcome.FAILED
            if z.max - z.min < 64:
                return self.on_values()
            if z.size > z.max - z.min and x.size > x.max - x.min:
                return outcome.FIXPOINT
        self.note_copy()
        images = ranges.union(x.domain() + ranges.negated(x.domain()))
        if z.restrict(ranges.intersection(images, ((0, ranges.SUP),))):
            if x.restrict(ranges.union(z.domain() + ranges.negated(z.domain()))):
                return outcome.FIXPOINT
        return outcome.FAILED

    def on_values(self) -> int:
        x, z = self.x, self.z
        base = z.min
        bits = 0
        for value in range(base, z.max + 1):
            if not z.contains(value):
                if not (x.remove(value) and x.remove(-value)):
                    return outcome.FAILED
            elif x.contains(value) or x.contains(-value):
                bits |= ONE << (value - base)
        return outcome.FIXPOINT if z.keep_window(base, bits) else outcome.FAILED

    def entailed(self) -> bool:
        return self.z.size == 1 or (self.x is self.z)


class Extreme(Operation):
    """min and max."""

    def propagate(self) -> int:
        x, y, z = self.x, self.y, self.z
        if self.code == operation.MAX:
            if not (z.keep_at_least(max(x.min, y.min)) and z.keep_at_most(max(x.max, y.max))):
                return outcome.FAILED
            if not (x.keep_at_most(z.max) and y.keep_at_most(z.max)):
                return outcome.FAILED
            only_x, only_y = y.max < z.min or y.max <= x.min, x.max < z.min or x.max <= y.min
        else:
            if not (z.keep_at_least(min(x.min, y.min)) and z.keep_at_most(min(x.max, y.max))):
                return outcome.FAILED
            if not (x.keep_at_least(z.min) and y.keep_at_least(z.min)):
                return outcome.FAILED
            only_x, only_y = y.min > z.max or y.min >= x.max, x.min > z.max or x.min >= y.max
        if (only_x or only_y) and match(z, x if only_x else y, 0) == outcome.FAILED:
            return outcome.FAILED
        return outcome.FIXPOINT


class Division(Operation):
    """The quotient or the remainder of an x that is not negative by a positive y."""

    def propagate(self) -> int:
        if self.code == operation.MOD or self.code == operation.REM:
            return outcome.FIXPOINT if self.remainder() else outcome.FAILED
        self.note_copy()
        return outcome.FIXPOINT if self.quotient() else outcome.FAILED

    def quotient(self) -> bool:
        x, y, z = self.x, self.y, self.z
        return (
            z.keep_at_least(x.min // y.max)
            and z.keep_at_most(x.max // y.min)
            and x.keep_at_least(z.min * y.min)
            and x.keep_at_most((z.max + 1) * y.max - 1)
            and y.keep_at_least(x.min // (z.max + 1) + 1)
            and (z.min == 0 or y.keep_at_most(x.max // z.min))
            and (y.size > 1 or self.follow_holes(y.min))
        )

    def follow_holes(self, divisor: int) -> bool:
        x, z = self.x, self.z
        end = x.run_end(x.min)
        while end < x.max:
            start = x.after(end)
            if not z.remove_between(end // divisor + 1, start // divisor - 1):
                return False
            end = x.run_end(start) if x.contains(start) else x.max
        end = z.run_end(z.min)
        while end < z.max:
            start = z.after(end)
            if not x.remove_between((end + 1) * divisor, start * divisor - 1):
                return False
            end = z.run_end(start) if z.contains(start) else z.max
        return True

    def remainder(self) -> bool:
        x, y, z = self.x, self.y, self.z
        if not (z.keep_at_least(0) and z.keep_at_most(min(x.max, y.max - 1))):
            return False
        if not (y.keep_at_least(z.min + 1) and x.keep_at_least(z.min)):
            return False
        quotient = x.min // y.max
        if quotient == x.max // y.min:
            if y.size == 1 or quotient == 0:
                return match(x, z, quotient * y.min) != outcome.FAILED
            if not (z.keep_at_least(x.min - quotient * y.max) and z.keep_at_most(x.max - quotient * y.min)):
                return False
        if y.size > 1:
            return x.min <= z.max or y.keep_at_most(x.max - z.min)
        residue = x.min % y.min
        if not x.keep_at_least(
            x.min - residue + (z.after(residue - 1) if residue <= z.max else y.min + z.min)
        ):
            return False
        residue = x.max % y.min
        return x.keep_at_most(
            x.max - residue + (z.before(residue + 1) if residue >= z.min else z.max - y.min)
        )


class Enumerated(Operation):
    """Any operator, on domains that each fit a word of bits: it tries every pair of values."""

    def cost(self) -> int:
        return cost.QUADRATIC

    def propagate(self) -> int:
        x, y, z = self.x, self.y, self.z
        x_base, y_base, z_base = x.min, y.min, z.min
        x_left, y_all, z_all = x.window(x_base), y.window(y_base), z.window(z_base)
        x_bits = y_bits = z_bits = 0
        while x_left:
            first = processor.lowest_bit(x_left)
            x_left &= x_left - 1
            y_left = ONE << first if x is y else y_all
            while y_left:
                second = processor.lowest_bit(y_left)
                y_left &= y_left - 1
                value = apply_to_words(self.code, x_base + first, y_base + second) - z_base
                if 0 <= value < 64 and z_all >> value & 1:
                    if (z is not x or value == first) and (z is not y or value == second):
                        x_bits |= ONE << first
                        y_bits |= ONE << second
                        z_bits |= ONE << value
        if x.keep_window(x_base, x_bits) and y.keep_window(y_base, y_bits) and z.keep_window(z_base, z_bits):
            self.note_copy()
            return outcome.STABLE
        return outcome.FAILED

    def entailed(self) -> bool:
        return self.z.size == 1 and (self.x.size == 1 or self.y.size == 1)


def on_words(code: int, x: Variable, y: Variable, z: Variable) -> Operation | None:
    """The propagator on words that can take this constraint, if any."""
    if code == operation.ABS:
        return Absolute(code, x, y, z)
    if x.wide or y.wide:
        return None
    if code == operation.MIN or code == operation.MAX:
        return Extreme(code, x, y, z)
    if max(magnitude(x), magnitude(y)) >= LARGEST_FACTOR:
        return None
    if code == operation.MULTIPLY:
        return Power(code, x, y, z) if x is y else Times(code, x, y, z)
    if code == operation.POWER and y.size == 1 and y.min >= 2 and power(magnitude(x), y.min) != NO_WORD:
        return Power(code, x, y, z)
    if max(x.max - x.min, y.max - y.min, z.max - z.min) < 64 and magnitude(z) < LARGEST_FACTOR:
        return Enumerated(code, x, y, z)
    if operation.QUOTIENT <= code <= operation.REM and x.min >= 0 and y.min > 0:
        return Division(code, x, y, z)
    return None
