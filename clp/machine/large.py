"""The common cases of arithmetic on integers of any size and on rationals.

A result of None leaves the case to `clp.machine.functions`. An integer may be in GMP's form.
"""

from __future__ import annotations

import math
from typing import Any

from clp.machine import arithmetic, functions, native, operation, wide
from clp.machine.functions import gmp
from clp.terms.values import Rational

# Two products of parts this long fit a word.
SHORT_BITS = 29
# Compiled code holds these in C variables, which it cannot import.
GMP_BITS = functions.GMP_BITS
MAX_INTEGER_BITS = functions.MAX_INTEGER_BITS


def bit_length(value: Any) -> int:
    return native.bit_length(value) if type(value) is int else value.bit_length()


def on_integers(function: int, left: Any, right: Any, iso: bool) -> Any:
    """A function of one argument is given it twice."""
    if function == operation.PLUS:
        return left + right
    elif function == operation.MINUS:
        return left - right
    elif function == operation.TIMES:
        return left * right if bit_length(left) + bit_length(right) <= MAX_INTEGER_BITS else None
    elif function == operation.AND:
        return left & right
    elif function == operation.OR:
        return left | right
    elif function == operation.XOR:
        return left ^ right
    elif function == operation.SHIFT_RIGHT:
        return left >> right if 0 <= right < GMP_BITS else None
    elif function == operation.SHIFT_LEFT:
        return left << right if 0 <= right < GMP_BITS and bit_length(left) < GMP_BITS else None
    elif function == operation.POWER or (function == operation.FLOAT_POWER and not iso):
        return left**right if right > 0 and bit_length(left) * right < GMP_BITS and left else None
    elif function == operation.MINIMUM:
        return min(left, right)
    elif function == operation.MAXIMUM:
        return max(left, right)
    elif function == operation.GCD:
        return math.gcd(left, right) if type(left) is int and type(right) is int else gmp().gcd(left, right)
    elif function == operation.NEGATION:
        return -left
    elif function == operation.ABSOLUTE:
        return abs(left)
    elif function == operation.COMPLEMENT:
        return ~left
    elif function == operation.HIGHEST_BIT:
        return bit_length(left) - 1 if left > 0 else None
    elif function == operation.LOWEST_BIT:
        return bit_length(left & -left) - 1 if left > 0 else None
    elif function == operation.BIT_COUNT:
        return left.bit_count() if left >= 0 else None
    return _divided(function, left, right, iso) if right else None


def _divided(function: int, left: Any, right: Any, iso: bool) -> Any:
    if function == operation.MODULO or (function == operation.REMAINDER and right > 0 and left >= 0):
        return wide.modulo(left, right) if type(left) is int and type(right) is int else left % right
    if function == operation.FLOORED_QUOTIENT or (function == operation.QUOTIENT and right > 0 and left >= 0):
        return left // right
    if function == operation.DIVIDE and not iso:
        quotient, remainder = divmod(left, right)
        return None if remainder else quotient
    return None


def numerator_of(number: Any) -> Any:
    if not isinstance(number, Rational):
        return number
    fraction = number
    return fraction.numerator


def denominator_of(number: Any) -> Any:
    if not isinstance(number, Rational):
        return 1
    fraction = number
    return fraction.denominator


def length_of(number: Any) -> int:
    """The bits in the longer part of a Python integer or a rational."""
    return max(native.bit_length(numerator_of(number)), native.bit_length(denominator_of(number)))


def on_fractions(function: int, left: Any, right: Any) -> Any:
    """One of the four operations, exactly, on Python integers and rationals."""
    top, bottom = numerator_of(left), denominator_of(left)
    other_top, other_bottom = numerator_of(right), denominator_of(right)
    if function == operation.MINUS:
        other_top = -other_top
    elif function == operation.DIVIDE:
        if not other_top:
            return None
        other_top, other_bottom = (other_bottom, other_top) if other_top > 0 else (-other_bottom, -other_top)
    is_sum = function == operation.PLUS or function == operation.MINUS
    if max(length_of(left), length_of(right)) <= SHORT_BITS:
        return _in_words(is_sum, top, bottom, other_top, other_bottom)
    if min(length_of(left), length_of(right)) >= GMP_BITS:
        return None
    if is_sum:
        return _sum(top, bottom, other_top, other_bottom)
    one, other = math.gcd(top, other_bottom), math.gcd(other_top, bottom)
    return _fraction(top // one * (other_top // other), bottom // other * (other_bottom // one))


def _in_words(is_sum: bool, top: int, bottom: int, other_top: int, other_bottom: int) -> Any:
    top = top * other_bottom + other_top * bottom if is_sum else top * other_top
    bottom *= other_bottom
    divisor = arithmetic.gcd(top, bottom)
    return _fraction(top // divisor, bottom // divisor)


def _sum(top: Any, bottom: Any, other_top: Any, other_bottom: Any) -> Any:
    """Only a common factor of the denominators can cancel, so no gcd is of two long numbers needlessly."""
    common = math.gcd(bottom, other_bottom)
    if common == 1:
        return _fraction(top * other_bottom + other_top * bottom, bottom * other_bottom)
    bottom //= common
    total = top * (other_bottom // common) + other_top * bottom
    divisor = math.gcd(total, common)
    return _fraction(total // divisor, bottom * (other_bottom // divisor))


def _fraction(top: Any, bottom: Any) -> Any:
    """They are in lowest terms. Compiled code would reach `__init__` only through Python."""
    if bottom == 1:
        return top
    fraction = Rational.__new__(Rational)
    fraction.numerator, fraction.denominator = top, bottom
    return fraction
