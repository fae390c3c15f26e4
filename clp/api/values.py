"""Converts between Python values and terms."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

from clp import terms
from clp.api.pickling import Flat, flatten, unflatten
from clp.syntax.operators import standard_operators
from clp.syntax.writer import WriteOptions, format_term
from clp.terms import NIL, Opaque, Rational, Struct, Term, Var, make_list, rational, split_list

Value: TypeAlias = Any
"""A term as a Python program gets it. Only the program knows which kind to expect."""


class String(str):
    """A Prolog string. A plain `str` is an atom."""

    __slots__ = ()


class Compound:
    """A compound term other than a list: `Compound("point", 1, 2)` is `point(1, 2)`, and prints so."""

    __match_args__ = ("name", "args")

    def __init__(self, name: str, *args: object) -> None:
        if not isinstance(name, str):
            raise TypeError(f"the name of a compound must be a str, not {type(name).__name__}")
        self._term = Struct(str(name), tuple(map(to_term, args)))

    @property
    def name(self) -> str:
        return self._term.name

    @cached_property
    def args(self) -> tuple[Value, ...]:
        return tuple(map(to_python, self._term.args))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Compound) and self._term == other._term

    def __hash__(self) -> int:
        return hash(self._term)

    def __repr__(self) -> str:
        return text_of(self._term)

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (flatten(self._term),)


def _restored(flat: Flat) -> Value:
    return _single_value(unflatten(flat))


def text_of(term: Term, priority: int = 1200, max_depth: int = 0) -> str:
    options = WriteOptions(standard_operators(), quoted=True, priority=priority, spacing_next_argument=True)
    options.max_depth = max_depth
    return format_term(term, options)


def to_term(value: object) -> Term:
    if not isinstance(value, list | tuple | range):
        return _single_term(value)
    # Each sequence under way, with the terms of its elements so far.
    pending: list[tuple[Sequence[object], list[Term]]] = [(value, [])]
    enclosing = {id(value)}
    while True:
        sequence, items = pending[-1]
        if len(items) == len(sequence):
            enclosing.remove(id(pending.pop()[0]))
            if not pending:
                return make_list(items)
            pending[-1][1].append(make_list(items))
        elif not isinstance(element := sequence[len(items)], list | tuple | range):
            items.append(_single_term(element))
        elif id(element) in enclosing:
            raise ValueError("a list that contains itself cannot be passed to Prolog")
        else:
            enclosing.add(id(element))
            pending.append((element, []))


def _single_term(value: object) -> Term:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        text = str.__str__(value)
        return terms.String(text) if isinstance(value, String) else text
    if isinstance(value, Compound):
        return value._term
    if isinstance(value, Var | Opaque):
        return value
    if isinstance(value, numbers.Rational):
        return rational(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real):
        return float(value)
    raise TypeError(
        f"a {type(value).__name__} cannot be passed to Prolog: use a number, str, list, Compound or Var"
    )


def to_python(term: Term) -> Value:
    if isinstance(term, int):
        return term
    result: list[Value] = [term]
    lists: dict[int, list[Value]] = {}  # Shared lists stay shared, or their copies could be exponential.
    pending = [result]
    while pending:
        items = pending.pop()
        for index, item in enumerate(items):
            if id(item) in lists:
                items[index] = lists[id(item)]
                continue
            elements, end = split_list(item)
            if end != NIL:
                items[index] = _single_value(item)
                continue
            items[index] = elements
            if elements:
                lists[id(item)] = elements
                pending.append(elements)
    return result[0]


def _single_value(term: Term) -> Value:
    if isinstance(term, Struct):
        compound = Compound.__new__(Compound)
        compound._term = term
        return compound
    if isinstance(term, terms.String):
        return String(term.text)
    if isinstance(term, Rational):
        from gmpy2 import mpq

        return mpq(term.numerator, term.denominator)
    return term
