"""Reads the arguments of global constraints, whose values may be integers or atoms."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.machine import kind

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable


def read_integer(heap: Heap, term: Word) -> int:
    if heap.kind(term) != kind.INTEGER:
        raise mismatch(heap, "integer", term)
    return heap.constant(term)  # type: ignore[no-any-return]


def read_fields(heap: Heap, term: Word, name: str, arity: int) -> list[Word]:
    """The arguments of a term that must have this name and arity."""
    if heap.functor_of(term) != heap.functor(name, arity):
        raise mismatch(heap, name, term)
    return heap.args(term)


def read_constants(space: Space, terms: Sequence[Word]) -> tuple[list[int], bool]:
    """The values of some integers, or the codes of some atoms, and whether they are atoms."""
    heap = space.heap
    symbolic = len(terms) > 0 and heap.is_atom(terms[0])
    values = dict.fromkeys(terms, 0)
    for term in values:
        if symbolic and not heap.is_atom(term):
            raise mismatch(heap, "atom", term)
        values[term] = space.code(term) if symbolic else read_integer(heap, term)
    return list(map(values.__getitem__, terms)), symbolic


def read_alike(space: Space, terms: list[Word]) -> list[Variable]:
    """Variables that all range over integers, or all over atoms."""
    if any(map(space.is_symbolic, terms)):
        from clp.solvers.fd.posting.symbols import symbolic_variable

        return [symbolic_variable(space, term) for term in terms]
    return [space.variable(term) for term in terms]


def read_among(space: Space, term: Word, values: Iterable[int], symbolic: bool) -> Variable:
    """The variable for a term that is about to be confined to some integers, or to some codes of atoms."""
    if not symbolic:
        return space.variable(term)
    from clp.solvers.fd.posting.symbols import symbolic_variable

    return symbolic_variable(space, term, tuple(dict.fromkeys(values)))
