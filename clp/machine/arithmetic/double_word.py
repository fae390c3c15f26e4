# C header only
"""Arithmetic on Python integers of up to two words, in the processor's registers where it can.

This module always runs as Python; compiled code takes double_word.pxd instead.
"""


def multiply_modulo(left: int, right: int, addend: int, modulus: int) -> int:
    """The modulus is not 0."""
    return (left * right + addend) % modulus


def modulo(dividend: int, divisor: int) -> int:
    """The divisor is not 0."""
    return dividend % divisor
