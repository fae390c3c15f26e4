"""The classes of terms, and the ways to build and take apart lists."""

from __future__ import annotations

from math import gcd
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

    from clp.terms import Term

NIL = "[]"
CONS = "[|]"


class Var:
    """A variable. Two are the same only if they are the same object; the name is for display."""

    def __init__(self, name: str = "_") -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"Var({self.name!r})"


class Struct:
    """A compound term. A list cell is `Struct(CONS, (head, tail))`."""

    __match_args__ = ("name", "args")

    def __init__(self, name: str, args: tuple[Term, ...]) -> None:
        self.name = name
        self.args = args

    def __eq__(self, other: object) -> bool:
        pairs: list[tuple[object, object]] = [(self, other)]
        while pairs:
            left, right = pairs.pop()
            if left is right:
                continue
            if isinstance(left, Struct) and isinstance(right, Struct):
                if left.name != right.name or len(left.args) != len(right.args):
                    return False
                pairs.extend(zip(left.args, right.args, strict=True))
            elif type(left) is not type(right) or left != right:
                return False
        return True

    def __hash__(self) -> int:
        return hash((self.name, *[arg.name if isinstance(arg, Struct) else arg for arg in self.args]))

    def __repr__(self) -> str:
        return f"Struct({self.name!r}, {self.args!r})"


class String:
    """A string, as opposed to an atom."""

    __match_args__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, String) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"String({self.text!r})"


class Rational:
    """A fraction in lowest terms with a denominator above 1. `rational` makes one from any pair."""

    __match_args__ = ("numerator", "denominator")

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator = numerator
        self.denominator = denominator

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Rational)
            and self.numerator == other.numerator
            and self.denominator == other.denominator
        )

    def __hash__(self) -> int:
        return hash((self.numerator, self.denominator))

    def __float__(self) -> float:
        return self.numerator / self.denominator

    def __repr__(self) -> str:
        return f"Rational({self.numerator}, {self.denominator})"


class Opaque:
    """A Python object that travels in terms as a constant, such as a stream or a solver's variable."""

    def kind(self) -> str:
        """The word in its written form, `<kind>(0x...)`."""
        return type(self).__name__.lower()


def new_string(text: str) -> String:
    """Compiled code would reach `__init__` only through Python."""
    string = String.__new__(String)
    string.text = text
    return string


def rational(numerator: int, denominator: int) -> int | Rational:
    """The quotient in lowest terms. The denominator must not be zero."""
    divisor = gcd(numerator, denominator)
    if denominator < 0:
        divisor = -divisor
    if denominator == divisor:
        return numerator // divisor
    return Rational(numerator // divisor, denominator // divisor)


def indicator(name: str, arity: int) -> Struct:
    """The term Name/Arity."""
    return Struct("/", (name, arity))


def make_list(items: Sequence[Term], tail: Term = NIL) -> Term:
    for item in reversed(items):
        tail = Struct(CONS, (item, tail))
    return tail


def split_list(term: Term) -> tuple[list[Term], Term]:
    """The elements of a list, and what ends it: NIL if it is a proper list."""
    items = []
    while isinstance(term, Struct) and term.name == CONS and len(term.args) == 2:
        items.append(term.args[0])
        term = term.args[1]
    return items, term


def operands(term: Term, operator: str) -> list[Term]:
    """The leaves, left to right, of a tree of one binary operator, such as a conjunction."""
    leaves = []
    pending = [term]
    while pending:
        term = pending.pop()
        if isinstance(term, Struct) and term.name == operator and len(term.args) == 2:
            pending.append(term.args[1])
            pending.append(term.args[0])
        else:
            leaves.append(term)
    return leaves


def conjunction(goals: Sequence[Term]) -> Term:
    """The goals joined by commas; `true` if there are none."""
    joined: Term = goals[len(goals) - 1] if goals else "true"
    for goal in reversed(goals[: len(goals) - 1]):
        joined = Struct(",", (goal, joined))
    return joined


def variables(term: Term) -> list[Var]:
    """The variables of a term, each once, in order of first occurrence."""
    found: dict[Var, None] = {}
    visited = set()
    pending = [term]
    while pending:
        term = pending.pop()
        if isinstance(term, Var):
            found[term] = None
        elif isinstance(term, Struct) and id(term) not in visited:
            visited.add(id(term))
            pending.extend(reversed(term.args))
    return list(found)
