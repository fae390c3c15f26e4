# C header only
"""Operations that the processor has and Python spells differently.

This module always runs as Python. Compiled code takes the equivalents in processor.pxd instead,
provided that its own .pxd cimports `processor` and it calls them as `processor.name(...)`.
"""

import math
import sys
from collections.abc import Callable, Sequence
from struct import Struct

_WORD = Struct("=q")
_DOUBLE = Struct("=d")


# A condition, with a hint for the compiler's layout of the code.
likely = unlikely = bool


def _as_in_c(function: Callable[..., float]) -> Callable[..., float]:
    """The function, giving a float that is not finite where it would raise an error."""

    def guarded(*arguments: float) -> float:
        try:
            return function(*arguments)
        except (ValueError, ArithmeticError):
            return math.nan

    return guarded


sqrt = _as_in_c(math.sqrt)
exp = _as_in_c(math.exp)
log = _as_in_c(math.log)
power = _as_in_c(math.pow)
sin = _as_in_c(math.sin)
cos = _as_in_c(math.cos)
tan = _as_in_c(math.tan)
atan = _as_in_c(math.atan)


def truncate(value: float) -> int:
    """The whole part of a float that is less than 2^63 in size."""
    return int(value)


def truncated_quotient(left: int, right: int) -> int:
    """The quotient of two words, rounded toward zero. The divisor is not 0."""
    return abs(left) // abs(right) if (left < 0) == (right < 0) else -(abs(left) // abs(right))


def multiply_modulo(left: int, right: int, addend: int, modulus: int) -> int:
    """For small integers, of which the last is from 1 to below 2^56."""
    return (left * right + addend) % modulus


def bit_length(value: int) -> int:
    """That of a Python integer of any size."""
    return value.bit_length()


def bit_count(bits: int) -> int:
    """How many bits of an unsigned 64-bit word are set."""
    return bits.bit_count()


def lowest_bit(bits: int) -> int:
    """The position of the lowest set bit of a word that is not zero."""
    return (bits & -bits).bit_length() - 1


def highest_bit(bits: int) -> int:
    """The position of the highest set bit of an unsigned word that is not zero."""
    return bits.bit_length() - 1


def float_to_bits(value: float) -> int:
    bits: int = _WORD.unpack(_DOUBLE.pack(value))[0]
    return bits


def float_from_bits(bits: int) -> float:
    value: float = _DOUBLE.unpack(_WORD.pack(bits))[0]
    return value


def word_at(data: bytes, index: int) -> int:
    """One of the words that `pack` wrote."""
    word: int = _WORD.unpack_from(data, 8 * index)[0]
    return word


def pack(words: memoryview, start: int, count: int) -> bytes:
    """A copy of `count` words, at least one."""
    return bytes(words[start : start + count])


def text_from(codes: memoryview, start: int, count: int) -> str:
    """The text of `count` words that are character codes."""
    return "".join(map(chr, codes[start : start + count]))


def character_width(text: str) -> int:
    """The bytes that Python takes for each character of this text."""
    widest = "a" if text.isascii() else max(text)
    return 1 if widest <= "\xff" else 2 if widest <= "\uffff" else 4


def references(items: Sequence[object], index: int) -> int:
    """How many references there are to an item of a list, the list's own among them."""
    return sys.getrefcount(items[index]) - 1


def check_signals() -> None:
    """Runs pending signal handlers, which the interpreter does by itself and compiled code does not."""


def unchecked(words: memoryview) -> memoryview:
    """The same words, which compiled code then reads and writes without bounds checks."""
    return words


def address_of(function: Callable[..., object], state: object, count: int) -> int:
    """Where a function is in C, if it is a `cpdef bint` of this object and so many words. Otherwise 0."""
    return 0


def call(address: int, state: object, count: int, *words: int) -> bool:
    """Calls the function at an address that `address_of` gave, with the first `count` of six words."""
    raise NotImplementedError("uncompiled code has no addresses")
