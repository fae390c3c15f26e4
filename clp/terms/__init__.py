"""Terms as Python values: what the reader, the compiler and the builtins exchange.

An atom is a `str`, an integer an `int` and a float a `float`; the other kinds are classes.
These terms are finite, though they may be very deep: walk them with a stack, not by recursion.
"""

from typing import TypeAlias

from clp.terms.values import (
    CONS,
    NIL,
    Opaque,
    Rational,
    String,
    Struct,
    Var,
    conjunction,
    indicator,
    make_list,
    operands,
    rational,
    split_list,
    variables,
)

Number: TypeAlias = int | float | Rational
Term: TypeAlias = Number | str | String | Var | Struct | Opaque

__all__ = [
    "CONS",
    "NIL",
    "Number",
    "Opaque",
    "Rational",
    "String",
    "Struct",
    "Term",
    "Var",
    "conjunction",
    "indicator",
    "make_list",
    "operands",
    "rational",
    "split_list",
    "variables",
]
