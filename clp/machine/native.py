"""Operations that the processor has and Python spells differently.

This module always runs as Python. Compiled code takes the equivalents in native.pxd instead,
provided that its own .pxd cimports `native` and it calls them as `native.name(...)`.
"""

from struct import Struct

_WORD = Struct("=q")
_DOUBLE = Struct("=d")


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


def check_signals() -> None:
    """Runs pending signal handlers, which the interpreter does by itself and compiled code does not."""


def unchecked(words: memoryview) -> memoryview:
    """The same words, which compiled code then reads without bounds checks."""
    return words
