"""Intervals with floats for bounds, and their arithmetic, rounded outward.

A result that a float holds exactly is not widened. An infinite bound is no bound: intervals hold reals only.
"""

from __future__ import annotations

import math

from clp.machine import processor

ENDLESS = math.inf
SMALLEST = 5e-324
# Multiplying by 2^27 + 1 splits a float into halves whose products are exact.
SPLITTER = 134217729.0


def below(number: float) -> float:
    """The next float down."""
    if number == 0:
        return -SMALLEST
    if number == -ENDLESS:
        return number
    return processor.float_from_bits(processor.float_to_bits(number) + (-1 if number > 0 else 1))


def above(number: float) -> float:
    return -below(-number)


def add_down(left: float, right: float) -> float:
    total = left + right
    if abs(left) == ENDLESS or abs(right) == ENDLESS:
        return total
    part = total - left
    return total if (left - (total - part)) + (right - part) >= 0 else below(total)


def add_up(left: float, right: float) -> float:
    return -add_down(-left, -right)


def multiply_down(left: float, right: float) -> float:
    if left == 0 or right == 0:
        return 0.0
    result = left * right
    if not (1e-140 < abs(left) < 1e140 and 1e-140 < abs(right) < 1e140):
        if abs(left) == 1 or abs(right) == 1 or (result == 0 and (left > 0) == (right > 0)):
            return result
        return below(result)
    left_high = left * SPLITTER - (left * SPLITTER - left)
    left_low = left - left_high
    right_high = right * SPLITTER - (right * SPLITTER - right)
    right_low = right - right_high
    error = left_high * right_high - result + left_high * right_low + left_low * right_high
    return result if error + left_low * right_low >= 0 else below(result)


def multiply_up(left: float, right: float) -> float:
    return -multiply_down(-left, right)


def divide_down(dividend: float, divisor: float) -> float:
    """The divisor is positive; zero stands for its limit."""
    if divisor == 0:
        return -ENDLESS
    if divisor == ENDLESS:
        return 0.0
    result = dividend / divisor
    return result if multiply_up(result, divisor) <= dividend else below(result)


class Interval:
    """Empty if low > high. Only `meet` and `hull` may be given an empty one."""

    def __init__(self, low: float, high: float) -> None:
        self.low = low
        self.high = high

    def is_empty(self) -> bool:
        return self.low > self.high

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high

    def width(self) -> float:
        return self.high - self.low

    def centre(self) -> float:
        """A point in it: the middle, or else the one finite bound, or else zero."""
        if self.low == -ENDLESS:
            return 0.0 if self.high == ENDLESS else self.high
        if self.high == ENDLESS:
            return self.low
        return min(max(self.low / 2 + self.high / 2, self.low), self.high)


def between(low: float, high: float) -> Interval:
    interval = Interval.__new__(Interval)
    interval.low = low
    interval.high = high
    return interval


def point(number: float) -> Interval:
    return between(number, number)


def everything() -> Interval:
    return between(-ENDLESS, ENDLESS)


def nothing() -> Interval:
    return between(ENDLESS, -ENDLESS)


def meet(left: Interval, right: Interval) -> Interval:
    return between(max(left.low, right.low), min(left.high, right.high))


def hull(left: Interval, right: Interval) -> Interval:
    if left.is_empty():
        return right
    if right.is_empty():
        return left
    return between(min(left.low, right.low), max(left.high, right.high))


def negate(interval: Interval) -> Interval:
    return between(-interval.high, -interval.low)


def magnitude(interval: Interval) -> Interval:
    return between(max(0.0, interval.low, -interval.high), max(-interval.low, interval.high))


def either_sign(size: Interval, within: Interval) -> Interval:
    """The part of an interval whose magnitude is this size."""
    return hull(meet(size, within), meet(negate(size), within))


def add(left: Interval, right: Interval) -> Interval:
    return between(add_down(left.low, right.low), add_up(left.high, right.high))


def subtract(left: Interval, right: Interval) -> Interval:
    return between(add_down(left.low, -right.high), add_up(left.high, -right.low))


def multiply(left: Interval, right: Interval) -> Interval:
    if left.low < 0 < left.high and not right.low < 0 < right.high:
        left, right = right, left
    if left.low >= 0:
        return between(
            multiply_down(left.low if right.low >= 0 else left.high, right.low),
            multiply_up(left.high if right.high >= 0 else left.low, right.high),
        )
    if left.high <= 0:
        return between(
            multiply_down(left.low if right.high >= 0 else left.high, right.high),
            multiply_up(left.high if right.low >= 0 else left.low, right.low),
        )
    return between(
        min(multiply_down(left.low, right.high), multiply_down(left.high, right.low)),
        max(multiply_up(left.low, right.low), multiply_up(left.high, right.high)),
    )


def divide_by_positive(dividend: Interval, least: float, most: float) -> Interval:
    if most <= 0:
        return nothing()
    least = max(least, 0.0)
    return between(
        divide_down(dividend.low, most if dividend.low >= 0 else least),
        -divide_down(-dividend.high, most if dividend.high <= 0 else least),
    )


def divide(dividend: Interval, divisor: Interval, within: Interval) -> Interval:
    """The quotients that lie within an interval. Each side of zero is cut to it before they are joined."""
    positive = divide_by_positive(dividend, divisor.low, divisor.high)
    negative = divide_by_positive(negate(dividend), -divisor.high, -divisor.low)
    return hull(meet(positive, within), meet(negative, within))


def factor(result: Interval, other: Interval, within: Interval) -> Interval:
    """The part of an interval that, times the other, can give the result."""
    return within if result.holds(0) and other.holds(0) else divide(result, other, within)


def whole_part(interval: Interval) -> Interval:
    """Rounded inward to integers."""
    low = interval.low
    high = interval.high
    if abs(low) < 1e16:
        low = -(-low // 1.0)
    if abs(high) < 1e16:
        high = high // 1.0
    return between(low, high)
