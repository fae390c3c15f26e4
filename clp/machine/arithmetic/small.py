# C inline
"""Arithmetic on small integers and floats, as dereferenced terms.

A result of 0, which is no term, leaves the case to `functions`: it takes more than a word, depends on a
flag, or is an error.
"""

from __future__ import annotations

from clp.compiler import order
from clp.machine import inlined, processor
from clp.machine.arithmetic import operation
from clp.machine.heap import Heap, Word
from clp.machine.storage import tag


def both_small(left: Word, right: Word) -> bool:
    return ((left ^ tag.INTEGER) | (right ^ tag.INTEGER)) & tag.MASK == 0


def both_real(left: Word, right: Word) -> bool:
    return ((left ^ tag.FLOAT) | (right ^ tag.FLOAT)) & tag.MASK == 0


def is_in_words(term: Word) -> bool:
    return term & tag.MASK == tag.INTEGER or term & tag.MASK == tag.FLOAT


def order_of(left: int, right: int) -> int:
    return order.LESS if left < right else order.EQUAL if left == right else order.GREATER


def magnitude(value: int) -> int:
    """Cython takes abs() of a word through a Python object."""
    return -value if value < 0 else value


def small_result(value: int) -> Word:
    return inlined.make_small(value) if processor.likely((value >> 59) + 1 >> 1 == 0) else 0


def real_result(heap: Heap, value: float) -> Word:
    return inlined.make_real_from_bits(heap, processor.float_to_bits(value)) if value - value == 0 else 0


def as_real(heap: Heap, term: Word) -> float:
    return float(inlined.small(term)) if inlined.is_small(term) else inlined.real(heap, term)


def small_product(left: int, right: int) -> Word:
    if processor.unlikely(
        (magnitude(left) | magnitude(right)) >> 29 != 0 and abs(float(left) * float(right)) > 5e17
    ):
        return 0
    return inlined.make_small(left * right)


def add(heap: Heap, left: Word, right: Word) -> Word:
    if processor.likely(both_small(left, right)):
        return small_result(inlined.small(left) + inlined.small(right))
    return (
        real_result(heap, inlined.real(heap, left) + inlined.real(heap, right))
        if both_real(left, right)
        else 0
    )


def subtract(heap: Heap, left: Word, right: Word) -> Word:
    if processor.likely(both_small(left, right)):
        return small_result(inlined.small(left) - inlined.small(right))
    return (
        real_result(heap, inlined.real(heap, left) - inlined.real(heap, right))
        if both_real(left, right)
        else 0
    )


def multiply(heap: Heap, left: Word, right: Word) -> Word:
    if both_small(left, right):
        return small_product(inlined.small(left), inlined.small(right))
    return (
        real_result(heap, inlined.real(heap, left) * inlined.real(heap, right))
        if both_real(left, right)
        else 0
    )


def _divided(function: int, left: int, right: int) -> Word:
    if right == 0:
        return 0
    quotient = processor.truncated_quotient(left, right)
    remainder = left - quotient * right
    if function == operation.DIVIDE and remainder != 0:
        return 0
    if remainder != 0 and (remainder < 0) != (right < 0):
        if function == operation.MODULO:
            remainder += right
        elif function == operation.FLOORED_QUOTIENT:
            quotient -= 1
    return small_result(
        remainder if function == operation.MODULO or function == operation.REMAINDER else quotient
    )


def gcd(left: int, right: int) -> int:
    while right:
        left, right = right, left - processor.truncated_quotient(left, right) * right
    return magnitude(left)


def _power(base: int, exponent: int) -> Word:
    if not 0 <= exponent < 60:
        return 0
    result: Word = inlined.make_small(1)
    while result and exponent:
        result = small_product(inlined.small(result), base)
        exponent -= 1
    return result


def on_small(function: int, left: int, right: int, iso: bool) -> Word:
    """A function of one argument is given it twice."""
    if function == operation.PLUS:
        return small_result(left + right)
    elif function == operation.MINUS:
        return small_result(left - right)
    elif function == operation.TIMES:
        return small_product(left, right)
    elif function == operation.MODULO:
        return _divided(operation.MODULO, left, right)
    elif function in (operation.QUOTIENT, operation.FLOORED_QUOTIENT, operation.REMAINDER):
        return _divided(function, left, right)
    elif function == operation.DIVIDE:
        return 0 if iso else _divided(function, left, right)
    elif function == operation.AND:
        return inlined.make_small(left & right)
    elif function == operation.OR:
        return inlined.make_small(left | right)
    elif function == operation.XOR:
        return inlined.make_small(left ^ right)
    elif function == operation.SHIFT_RIGHT:
        return inlined.make_small(left >> right) if 0 <= right < 63 else 0
    elif function == operation.SHIFT_LEFT:
        return (
            inlined.make_small(left << right)
            if 0 <= right < 59 and magnitude(left) >> (59 - right) == 0
            else 0
        )
    elif function == operation.MINIMUM:
        return inlined.make_small(min(left, right))
    elif function == operation.MAXIMUM:
        return inlined.make_small(max(left, right))
    elif function == operation.GCD:
        return small_result(gcd(left, right))
    elif function == operation.POWER:
        return _power(left, right)
    elif function == operation.FLOAT_POWER:
        return 0 if iso else _power(left, right)
    elif function == operation.NEGATION:
        return small_result(-left)
    elif function == operation.ABSOLUTE:
        return small_result(magnitude(left))
    elif function == operation.SIGN:
        return inlined.make_small(-1 if left < 0 else 1 if left else 0)
    elif function == operation.COMPLEMENT:
        return inlined.make_small(~left)
    elif function == operation.HIGHEST_BIT:
        return inlined.make_small(processor.highest_bit(left)) if left > 0 else 0
    elif function == operation.LOWEST_BIT:
        return inlined.make_small(processor.lowest_bit(left)) if left > 0 else 0
    elif function == operation.BIT_COUNT:
        return inlined.make_small(processor.bit_count(left)) if left >= 0 else 0
    elif function in (operation.TRUNCATE, operation.FLOOR, operation.CEILING, operation.NEAREST):
        return inlined.make_small(left)
    return 0


def extreme(heap: Heap, function: int, left: Word, right: Word) -> Word:
    """The smaller or the larger of two numbers in words, unless they are equal as floats or unordered."""
    first = as_real(heap, left)
    second = as_real(heap, right)
    if not (first < second or second < first):
        return 0
    return left if (first < second) == (function == operation.MINIMUM) else right


def _whole(function: int, value: float) -> Word:
    if not abs(value) < 1e17:
        return 0
    whole = processor.truncate(value)
    fraction = value - float(whole)
    if function == operation.FLOOR:
        whole -= fraction < 0
    elif function == operation.CEILING:
        whole += fraction > 0
    elif function == operation.NEAREST and abs(fraction) >= 0.5:
        whole += 1 if fraction > 0 else -1
    return inlined.make_small(whole)


def on_reals(heap: Heap, function: int, left: float, right: float) -> Word:
    """Two numbers of which at least one is a float, or the same one twice."""
    value: float = 0.0
    if function == operation.PLUS:
        value = left + right
    elif function == operation.MINUS:
        value = left - right
    elif function == operation.TIMES:
        value = left * right
    elif function == operation.DIVIDE:
        if right == 0:
            return 0
        value = left / right
    elif function in (operation.POWER, operation.FLOAT_POWER):
        if left == 0 or (left < 0 and heap.iso):
            return 0
        value = processor.power(left, right)
    elif function == operation.NEGATION:
        value = -left
    elif function == operation.ABSOLUTE:
        value = abs(left)
    elif function == operation.SIGN:
        value = 1.0 if left > 0 else -1.0 if left < 0 else left
    elif function in (operation.TRUNCATE, operation.FLOOR, operation.CEILING, operation.NEAREST):
        return 0 if function == operation.NEAREST and heap.iso else _whole(function, left)
    elif function == operation.FLOAT:
        value = left
    elif function == operation.SQUARE_ROOT:
        value = processor.sqrt(left)
    elif function == operation.EXPONENTIAL:
        value = processor.exp(left)
    elif function == operation.LOGARITHM:
        value = processor.log(left)
    elif function == operation.SINE:
        value = processor.sin(left)
    elif function == operation.COSINE:
        value = processor.cos(left)
    elif function == operation.TANGENT:
        value = processor.tan(left)
    elif function == operation.ARC_TANGENT:
        value = processor.atan(left)
    else:
        return 0
    return real_result(heap, value)
