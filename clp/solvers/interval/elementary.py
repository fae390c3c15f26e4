"""Powers, exponentials and trigonometry on intervals, with their inverses.

Each gives the values at the points where the function is defined, so the result may be empty.
The C library's results are taken to be within two floats of the truth.
"""

from __future__ import annotations

import math

from clp.solvers.interval.arithmetic import (
    Interval,
    above,
    add,
    below,
    between,
    divide,
    either_sign,
    everything,
    hull,
    magnitude,
    meet,
    multiply,
    multiply_down,
    multiply_up,
    negate,
    nothing,
    point,
    subtract,
    whole_part,
)

ENDLESS = math.inf
PI = between(math.pi, above(math.pi))
NOT_NEGATIVE = between(0.0, math.inf)
UNIT = between(-1.0, 1.0)
# Beyond this, floats are too far apart to tell one period from the next.
FARTHEST_ANGLE = 1e15


def widened(low: float, high: float) -> Interval:
    """Around results of the C library. Zero is exact: it comes from an argument of 0 or 1."""
    return between(below(below(low)) if low else 0.0, above(above(high)) if high else 0.0)


def raise_rounded(base: float, exponent: int, upward: bool) -> float:
    """For a base that is not negative."""
    result = 1.0
    while exponent:
        if exponent & 1:
            result = multiply_up(result, base) if upward else multiply_down(result, base)
        exponent >>= 1
        if exponent:
            base = multiply_up(base, base) if upward else multiply_down(base, base)
    return result


def root_rounded(number: float, degree: int, upward: bool) -> float:
    """For a number that is not negative. A guess is moved until its power proves it."""
    if number == 0 or number == ENDLESS or degree == 1:
        return number
    root = math.sqrt(number) if degree == 2 else math.pow(number, 1 / degree)
    nearest = (root + 0.5) // 1.0
    if raise_rounded(nearest, degree, True) == number == raise_rounded(nearest, degree, False):
        return nearest
    step = above(root) - root
    while (
        raise_rounded(root, degree, False) < number if upward else raise_rounded(root, degree, True) > number
    ):
        root = root + step if upward else max(root - step, 0.0)
        step *= 2
    return root


def whole_power(base: Interval, exponent: int) -> Interval:
    if exponent < 0:
        return divide(point(1.0), whole_power(base, -exponent), everything())
    if exponent & 1 == 0:
        base = magnitude(base)
    low = raise_rounded(abs(base.low), exponent, base.low < 0)
    high = raise_rounded(abs(base.high), exponent, base.high >= 0)
    return between(-low if base.low < 0 else low, -high if base.high < 0 else high)


def whole_root(result: Interval, exponent: int, within: Interval) -> Interval:
    """The part of an interval that has this result when raised to the exponent."""
    if exponent == 0:
        return within
    if exponent < 0:
        exponent = -exponent
        result = divide(point(1.0), result, whole_power(within, exponent))
    if exponent & 1 == 0:
        result = meet(result, NOT_NEGATIVE)
    if result.is_empty():
        return result
    low = root_rounded(abs(result.low), exponent, result.low < 0)
    high = root_rounded(abs(result.high), exponent, result.high >= 0)
    roots = between(-low if result.low < 0 else low, -high if result.high < 0 else high)
    return meet(roots, within) if exponent & 1 else either_sign(roots, within)


def is_whole_exponent(exponent: Interval) -> bool:
    return exponent.low == exponent.high and abs(exponent.low) < 1e15 and exponent.low // 1.0 == exponent.low


def power(base: Interval, exponent: Interval) -> Interval:
    """A negative base needs a whole exponent, and zero one that is not negative."""
    if is_whole_exponent(exponent):
        return whole_power(base, int(exponent.low))
    result = nothing()
    if base.high > 0:
        result = exp(multiply(exponent, log(base)))
    if base.holds(0) and exponent.high >= 0:
        result = hull(result, between(0.0, 1.0 if exponent.low <= 0 else 0.0))
    if base.low < 0 and not whole_part(exponent).is_empty():
        size = exp(multiply(whole_part(exponent), log(negate(base))))
        result = hull(result, either_sign(size, everything()))
    return result


def exp(argument: Interval) -> Interval:
    result = widened(exp_float(argument.low), exp_float(argument.high))
    low = 1.0 if argument.low == 0 else max(result.low, 0.0)
    return between(low, 1.0 if argument.high == 0 else max(result.high, 1e-320))


def exp_float(number: float) -> float:
    try:
        return math.exp(number)
    except OverflowError:
        return ENDLESS


def log(argument: Interval) -> Interval:
    if argument.high <= 0:
        return nothing()
    return widened(math.log(argument.low) if argument.low > 0 else -ENDLESS, math.log(argument.high))


def sin(angle: Interval) -> Interval:
    turns = subtract(divide(angle, PI, everything()), point(0.5))
    if turns.width() >= 2:
        return UNIT
    return wave(turns, math.sin(angle.low), math.sin(angle.high))


def cos(angle: Interval) -> Interval:
    if angle.low == angle.high == 0:
        return point(1.0)
    turns = divide(angle, PI, everything())
    if turns.width() >= 2:
        return UNIT
    return wave(turns, math.cos(angle.low), math.cos(angle.high))


def wave(turns: Interval, first: float, last: float) -> Interval:
    """A wave with these values at its ends, crests at even turns and troughs at odd ones."""
    result = widened(min(first, last), max(first, last))
    peaks = whole_part(turns)
    if peaks.low < peaks.high:
        return UNIT
    if peaks.low == peaks.high:
        result = hull(result, point(1.0 if peaks.low % 2.0 == 0 else -1.0))
    return meet(result, UNIT)


def has_pole(angle: Interval) -> bool:
    """Whether the tangent may be undefined somewhere in it."""
    return not whole_part(subtract(divide(angle, PI, everything()), point(0.5))).is_empty()


def tan(angle: Interval) -> Interval:
    return everything() if has_pole(angle) else widened(math.tan(angle.low), math.tan(angle.high))


def asin(argument: Interval) -> Interval:
    argument = meet(argument, UNIT)
    return argument if argument.is_empty() else widened(math.asin(argument.low), math.asin(argument.high))


def acos(argument: Interval) -> Interval:
    argument = meet(argument, UNIT)
    return argument if argument.is_empty() else widened(math.acos(argument.high), math.acos(argument.low))


def atan(argument: Interval) -> Interval:
    return widened(math.atan(argument.low), math.atan(argument.high))


def angles(even: Interval, odd: Interval, within: Interval) -> Interval:
    """The part of an interval in which an angle is k*pi + even for an even k, or k*pi + odd for an odd."""
    if even.is_empty():
        return even
    low = first_angle(even, odd, within)
    return between(low, -first_angle(negate(even), negate(odd), negate(within)))


def first_angle(even: Interval, odd: Interval, within: Interval) -> float:
    if abs(within.low) > FARTHEST_ANGLE:
        return within.low
    start = int(within.low / PI.low // 1.0)
    least = ENDLESS
    for turn in range(start - 2, start + 5):
        piece = meet(add(multiply(point(turn), PI), odd if turn & 1 else even), within)
        if not piece.is_empty():
            least = min(least, piece.low)
    return least
