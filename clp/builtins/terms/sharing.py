"""The subterms that a term shares or repeats, for library(terms)."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin

if TYPE_CHECKING:
    from clp.machine.heap import Heap, Word


@builtin("term_size(+term, -integer)")
def term_size(heap: Heap, term: Word) -> int:
    """The compounds of the term take this many cells, counting once those that are shared."""
    visited = set()
    pending = [term]
    size = 0
    while pending:
        term = pending.pop()
        if heap.is_compound(term) and term not in visited:
            visited.add(term)
            size += 1 + heap.arity(term)
            pending.extend(heap.args(term))
    return size


def _identity(heap: Heap, term: Word) -> object:
    """Equal for identical constants, which may have different words."""
    value = heap.constant(term)
    return term if value is None else (type(value), value.hex() if isinstance(value, float) else value)


def _distinct_compounds(heap: Heap, root: Word) -> dict[Word, list[Word]]:
    """One of each class of identical compounds with its arguments, themselves chosen; inner ones first."""
    chosen: dict[Word, Word] = {}
    by_content: dict[tuple[object, ...], Word] = {}
    distinct: dict[Word, list[Word]] = {}
    entered = set()
    # A compound met from inside itself is already in use as an argument, so it must stand for itself.
    knots = set()
    pending = [(root, False)]
    while pending:
        term, leaving = pending.pop()
        if leaving:
            args = [chosen.get(arg, arg) for arg in heap.args(term)]
            content = (heap.functor_of(term), *[_identity(heap, arg) for arg in args])
            twin = by_content.setdefault(content, term)
            chosen[term] = term if term in knots or term == root else twin
            distinct.setdefault(chosen[term], args)
        elif term not in entered:
            entered.add(term)
            pending.append((term, True))
            pending.extend((arg, False) for arg in reversed(heap.args(term)) if heap.is_compound(arg))
        elif term not in chosen:
            knots.add(term)
    return distinct


@builtin("term_factorized(+term, -term, -list)")
def term_factorized(heap: Heap, term: Word) -> tuple[Word, list[Word]]:
    """The skeleton is the term with a variable for each compound that occurs more than once.

    The list has Variable = Compound for each. The term may be cyclic; the results are not.
    """
    if not heap.is_compound(term):
        return term, []
    distinct = _distinct_compounds(heap, term)
    uses = Counter([term, *(arg for args in distinct.values() for arg in args)])
    built = {compound: heap.make_variable() for compound in distinct if uses[compound] > 1}
    equations = []
    for compound, args in distinct.items():
        copy = heap.make_compound(heap.name(compound), [built.get(arg, arg) for arg in args])
        if compound in built:
            equations.append(heap.make_compound("=", [built[compound], copy]))
        else:
            built[compound] = copy
    return built[term], equations
