"""The common cases of arithmetic on integers of any size and on rationals.

A result of 0, which is no term, leaves the case to `functions`. A function of one argument is given it
twice. A long number stays in GMP's form until something other than arithmetic looks at it.
"""

from __future__ import annotations

import math
from typing import Any, TypeAlias

from clp.compiler import order
from clp.machine import inlined, processor
from clp.machine.arithmetic import double_word, functions, operation, small
from clp.machine.arithmetic.functions import check_size
from clp.machine.heap import Heap, Word
from clp.machine.memory import size_of
from clp.machine.storage import tag
from clp.terms import gmp as gmp_memory
from clp.terms.gmp import gmp, reserve
from clp.terms.values import Rational

Integer: TypeAlias = int
"""Or GMP's form of one, which has the same operations."""

# Two products of parts this long fit a word.
SHORT_BITS = 29
# No integer or rational with parts this short overflows as a float.
FLOAT_BITS = 1000
# Compiled code holds these in C variables, which it cannot import.
GMP_BITS = functions.GMP_BITS
MAX_INTEGER_BITS = functions.MAX_INTEGER_BITS
MANY_BITS = gmp_memory.MANY_BITS


def on_boxed(heap: Heap, function: int, left: Word, right: Word) -> Word:
    """For dereferenced terms of any kind. Only integers and rationals can give a result."""
    one, other = _exact(heap, left), _exact(heap, right)
    if one is None or other is None:
        return 0
    if function != operation.RATIO and _is_integer(heap, one) and _is_integer(heap, other):
        return _on_integers(heap, function, one, other)
    if operation.PLUS <= function <= operation.TIMES:
        return _on_fractions(heap, function, one, other)
    if function == operation.NEGATION or (function == operation.ABSOLUTE and _numerator(one) < 0):
        return _on_fractions(heap, operation.MINUS, 0, one)
    if function == operation.ABSOLUTE:
        return left
    if function == operation.MINIMUM or function == operation.MAXIMUM:
        is_less = order_of_fractions(heap, left, right) == order.LESS
        return left if is_less == (function == operation.MINIMUM) else right
    is_division = function == operation.DIVIDE or function == operation.RATIO
    return _on_fractions(heap, operation.DIVIDE, one, other) if is_division and other else 0


def in_floats(heap: Heap, function: int, left: Word, right: Word) -> Word:
    """For numbers beyond a word, where the result is a float."""
    has_float = left & tag.MASK == tag.FLOAT or right & tag.MASK == tag.FLOAT
    if not (function >= operation.FLOAT or (has_float and operation.PLUS <= function <= operation.DIVIDE)):
        return 0
    one, other = heap.constant(left), heap.constant(right)
    if not (_fits_float(one) and _fits_float(other)):
        return 0
    return small.on_reals(heap, function, float(one), float(other))


def order_of_fractions(heap: Heap, left: Word, right: Word) -> int:
    """Of two integers or rationals, as a constant of `order`."""
    one, other = _exact(heap, left), _exact(heap, right)
    if type(one) is heap.gmp_rational or type(other) is heap.gmp_rational:
        _reserve_for(heap, one, other)
        one, other = _gmp_rational(heap, one), _gmp_rational(heap, other)
    else:
        one, other = _numerator(one) * _denominator(other), _numerator(other) * _denominator(one)
    return order.LESS if one < other else order.EQUAL if one == other else order.GREATER


def _reserve_for(heap: Heap, one: object, other: object) -> None:
    """Measuring GMP's numbers takes time, and `boxed_words` shows whether any can be very long."""
    if heap.boxed_words >= MANY_BITS >> 7 or _is_very_long(heap, one) or _is_very_long(heap, other):
        reserve(8 * (size_of(one) + size_of(other)))


def _is_very_long(heap: Heap, number: object) -> bool:
    """False for any number in GMP's form."""
    if type(number) is heap.gmp_integer or type(number) is heap.gmp_rational:
        return False
    return not _is_shorter(number, MANY_BITS >> 2)


# Integers


def bit_length(value: Integer) -> int:
    return processor.bit_length(value) if type(value) is int else value.bit_length()


def _on_integers(heap: Heap, function: int, left: Integer, right: Integer) -> Word:
    if type(left) is not int or type(right) is not int:
        _reserve_for(heap, left, right)
    elif processor.bit_length(right) >= GMP_BITS:
        _reserve_for(heap, left, right)
        right = _gmp_integer(heap, right)
    value = _integer_value(function, left, right, heap.iso)
    return 0 if value is None else integer_result(heap, value)


def integer_result(heap: Heap, value: Integer) -> Word:
    bits = bit_length(value)
    if bits < GMP_BITS:
        return heap.make_constant(value if type(value) is int else int(value))
    if bits >= MANY_BITS >> 1:
        check_size(bits)
        reserve(max(bits >> 3, MANY_BITS) if type(value) is int else 0)  # for its conversion
        heap.boxed_words += bits >> 6
    heap.charge(bits >> 1)  # over its size, so that its memory is used again while in the cache
    return heap.box(value if type(value) is heap.gmp_integer else _gmp_integer(heap, value))


def _gmp_integer(heap: Heap, value: Integer) -> Any:
    if heap.gmp_integer is None:
        heap.gmp_integer = gmp().mpz
    return heap.gmp_integer(value)


def _integer_value(function: int, left: Integer, right: Integer, iso: bool) -> Integer | None:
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


def _divided(function: int, left: Integer, right: Integer, iso: bool) -> Integer | None:
    if function == operation.MODULO or (function == operation.REMAINDER and right > 0 and left >= 0):
        return double_word.modulo(left, right) if type(left) is int and type(right) is int else left % right
    if function == operation.FLOORED_QUOTIENT or (function == operation.QUOTIENT and right > 0 and left >= 0):
        return left // right
    if function == operation.DIVIDE and not iso:
        quotient, remainder = divmod(left, right)
        return None if remainder else quotient
    return None


# Rationals


def _on_fractions(heap: Heap, function: int, one: Any, other: Any) -> Word:
    if _is_shorter(one, SHORT_BITS) and _is_shorter(other, SHORT_BITS):
        return _on_short(heap, function, one, other)
    _reserve_for(heap, one, other)
    if type(other) is Rational:
        other = _gmp_rational(heap, other)
    if type(one) is Rational or type(other) is not heap.gmp_rational:
        one = _gmp_rational(heap, one)
    if function == operation.PLUS:
        value = one + other
    elif function == operation.MINUS:
        value = one - other
    else:
        value = one * other if function == operation.TIMES else one / other
    if value.is_integer():
        return integer_result(heap, value.numerator)
    size = value.__sizeof__()
    if size > MAX_INTEGER_BITS >> 3:
        check_size(max(bit_length(value.numerator), bit_length(value.denominator)))
    if size >= MANY_BITS >> 4:
        heap.boxed_words += size >> 3
    heap.charge(4 * size)
    return heap.box(value)


def _on_short(heap: Heap, function: int, left: int | Rational, right: int | Rational) -> Word:
    top, bottom = _numerator(left), _denominator(left)
    other_top, other_bottom = _numerator(right), _denominator(right)
    if function == operation.DIVIDE:
        other_top, other_bottom = other_bottom, other_top
    if function == operation.TIMES or function == operation.DIVIDE:
        top *= other_top
    else:
        top = top * other_bottom + (other_top if function == operation.PLUS else -other_top) * bottom
    bottom *= other_bottom
    divisor = small.gcd(top, bottom) * (-1 if bottom < 0 else 1)
    if bottom == divisor:
        return inlined.make_small(top // divisor)
    # Compiled code would reach `__init__` only through Python.
    fraction = Rational.__new__(Rational)
    fraction.numerator, fraction.denominator = top // divisor, bottom // divisor
    heap.charge(0)
    return heap.box(fraction)


def _exact(heap: Heap, term: Word) -> Any:
    """An integer or a rational, perhaps in GMP's form; None for any other term."""
    if term & tag.MASK != tag.BOX:
        return inlined.small(term) if inlined.is_small(term) else None
    value = inlined.boxed(heap, term)
    is_exact = _is_integer(heap, value) or type(value) is Rational or type(value) is heap.gmp_rational
    return value if is_exact else None


def _is_integer(heap: Heap, value: object) -> bool:
    return type(value) is int or type(value) is heap.gmp_integer


def _gmp_rational(heap: Heap, number: Any) -> Any:
    if type(number) is heap.gmp_rational:
        return number
    if heap.gmp_rational is None:
        heap.gmp_rational = gmp().mpq
    return heap.gmp_rational(_numerator(number), _denominator(number))


def _numerator(number: Integer | Rational) -> Integer:
    if not isinstance(number, Rational):
        return number
    fraction = number
    return fraction.numerator


def _denominator(number: Integer | Rational) -> int:
    if not isinstance(number, Rational):
        return 1
    fraction = number
    return fraction.denominator


def _is_shorter(number: object, bits: int) -> bool:
    """Whether it is a Python integer or a Rational, with parts of at most so many bits."""
    if type(number) is not Rational:
        return type(number) is int and processor.bit_length(number) <= bits
    fraction = number
    return max(processor.bit_length(fraction.numerator), processor.bit_length(fraction.denominator)) <= bits


def _fits_float(number: object) -> bool:
    return type(number) is float or _is_shorter(number, FLOAT_BITS)
