"""How the parser makes terms, and how the writer looks at them.

These classes deal in Python values. The builtins have subclasses that deal in words on the heap,
so that a term need not be converted on its way from text or to it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.syntax import kinds
from clp.terms import values
from clp.terms.values import Struct, Var

if TYPE_CHECKING:
    from collections.abc import Hashable

    from clp.terms import Term

CONS = values.CONS


class Builder:
    """A stack of finished terms. A compound term takes its arguments from the top."""

    def __init__(self) -> None:
        self.terms: list[Term] = []
        self.variables: dict[str, Any] = {}
        """The named variables, in order of first occurrence."""
        self.repeated: set[str] = set()

    def start(self) -> None:
        """Begins a new term."""
        self.variables = {}
        if self.repeated:
            self.repeated = set()
        if self.terms:
            self.terms = []

    def atom(self, name: str) -> None:
        self.terms.append(name)

    def constant(self, value: Term) -> None:
        self.terms.append(value)

    def variable(self, name: str) -> None:
        known = self.variables.get(name)
        if known is not None:
            self.repeated.add(name)
        else:
            known = self.new_variable(name)
            if name != "_":
                self.variables[name] = known
        self.push_variable(known)

    def new_variable(self, name: str) -> Any:
        return Var(name)

    def push_variable(self, variable: Any) -> None:
        self.terms.append(variable)

    def compound(self, name: str, arity: int) -> None:
        terms = self.terms
        arguments: tuple[Term, ...]
        if arity == 1:
            arguments = (terms.pop(),)
        elif arity == 2:
            second = terms.pop()
            arguments = (terms.pop(), second)
        else:
            first = len(terms) - arity
            arguments = tuple(terms[first:])
            del terms[first:]
        compound = Struct.__new__(Struct)
        compound.name = name
        compound.args = arguments
        terms.append(compound)

    def cells(self, count: int) -> None:
        """Makes a list of so many elements, whose tail is on top of them."""
        for _ in range(count):
            self.compound(CONS, 2)

    def unrepeated(self) -> list[str]:
        """The named variables that occur once."""
        return [name for name in self.variables if name not in self.repeated]


class View:
    """A term whose parts are known by numbers, called nodes. That of the whole is `root`."""

    def __init__(self, term: Term) -> None:
        self.terms = [term]
        self.root = 0
        self.name = ""
        self.arity = 0
        self.integer = 0

    def look(self, node: int) -> int:
        """The kind of a part. Sets `name` for an ATOM, that and `arity` for a COMPOUND, and `integer` for
        a SMALL_INTEGER, which a view may also report as a CONSTANT.

        An UNBOUND variable is called `name`, followed by `integer` unless that is negative.
        """
        term = self.terms[node]
        if isinstance(term, str):
            self.name = term
            return kinds.ATOM
        if isinstance(term, Struct):
            compound = term
            self.name = compound.name
            self.arity = len(compound.args)
            return kinds.COMPOUND
        if not isinstance(term, Var):
            return kinds.CONSTANT
        self.name = term.name
        self.integer = -1
        return kinds.UNBOUND

    def argument(self, node: int, index: int) -> int:
        compound: Struct = self.terms[node]  # type: ignore[assignment]
        self.terms.append(compound.args[index])
        return len(self.terms) - 1

    def value(self, node: int) -> Term:
        """A part as a Python value."""
        return self.terms[node]

    def identity(self, node: int) -> int:
        """The same for all the nodes of a compound that is shared."""
        return id(self.terms[node])

    def key(self, node: int) -> Hashable:
        """What tells a variable from the others in a dictionary."""
        return self.terms[node]
