"""Instructions as the compiler hands them over: a tuple of an opcode and operands.

An operand is a plain `int` (a register, slot, count or mask) or one of the classes here, which the
machine turns into words. A Label among the instructions marks its place.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from clp.terms import Term

REGISTERS = 1277
SCRATCH = REGISTERS
"""This register and the two above it hold a frame slot for the length of one instruction."""
IMMEDIATE_LIMIT = 1 << 59


class TooComplex(Exception):
    """The clause needs more registers than the machine has."""


class Label:
    def __init__(self, clause: int = -1) -> None:
        self.clause = clause
        """The position of the clause whose code starts here, if one does."""


FAILURE = Label()


class Constant:
    """An atom, a small integer or a float."""

    def __init__(self, value: str | int | float) -> None:
        self.value = value


class Functor:
    def __init__(self, name: str, arity: int) -> None:
        self.name = name
        self.arity = arity


class Callee:
    def __init__(self, module: str, name: str, arity: int) -> None:
        self.module = module
        self.name = name
        self.arity = arity


class TypeTest:
    """The kinds of term for which a predicate such as atom/1 holds."""

    def __init__(self, name: str) -> None:
        self.name = name


class Stored:
    """A term that is kept whole and copied to the heap."""

    def __init__(self, term: Term) -> None:
        self.term = term


class Live:
    """The registers or slots that hold terms at this point."""

    def __init__(self, places: tuple[int, ...], frame_size: int) -> None:
        self.words = (len(places), *places, frame_size)


class Cases:
    """The keys of a switch, with their labels."""

    def __init__(self, cases: list[tuple[Constant | Functor, Label]]) -> None:
        self.cases = cases


Operand: TypeAlias = int | Label | Constant | Functor | Callee | TypeTest | Stored | Live | Cases
Code: TypeAlias = list[tuple[Operand, ...] | Label]


def is_immediate(term: Term) -> bool:
    """Whether a term fits in an instruction's word."""
    return isinstance(term, str) or (isinstance(term, int) and -IMMEDIATE_LIMIT <= term < IMMEDIATE_LIMIT)
