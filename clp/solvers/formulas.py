"""Comparisons joined by `,` and `;`, as the solvers on real numbers take them between braces."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable

Goals: TypeAlias = "tuple[Word, Goals] | None"
"""A linked list, so that a choice can keep the goals after it."""


def require_finite(heap: Heap, term: Word) -> None:
    if not is_acyclic(heap, term):
        raise errors.type_error("acyclic_term", Ref(term))


def braced(heap: Heap, module: str, formula: Word) -> Word:
    """The goal Module:{Formula}."""
    return heap.make_pair(heap.colon, heap.atom(module), heap.make_compound("{}", [formula]))


def branch(heap: Heap, module: str, disjunction: Word) -> None:
    """Tells a disjunction by leaving the choice to the machine."""
    require_finite(heap, disjunction)
    heap.wake(heap.make_compound(";", [braced(heap, module, side) for side in heap.args(disjunction)]))


def is_satisfiable(heap: Heap, formula: Word, negated: bool, post: Callable[[Word, bool], bool]) -> bool:
    """Whether `post`, which adds a comparison or its opposite, accepts some way for a finite formula, or
    its opposite, to hold. All that it adds is taken back."""
    either = heap.functor(";", 2)
    choices: list[tuple[int, Goals]] = []
    goals: Goals = (formula, None)
    trial = heap.begin_trial()
    try:
        while goals is not None:
            heap.poll()
            term, goals = goals
            functor = heap.functor_of(term)
            if functor in (heap.comma, either):
                left, right = heap.args(term)
                if (functor == heap.comma) != negated:
                    goals = (right, goals)
                else:
                    choices.append((heap.begin_trial(), (right, goals)))
                goals = (left, goals)
            elif not post(term, negated):
                if not choices:
                    return False
                mark, goals = choices.pop()
                heap.restore(mark)
        return True
    finally:
        heap.restore(trial)


def negation(heap: Heap, formula: Word, opposite: Callable[[Word], str]) -> Word:
    """The opposite formula, given the name of the opposite of each comparison."""
    require_finite(heap, formula)
    either = heap.functor(";", 2)
    holder = heap.make_open(heap.functor("{}", 1))
    pending = [(formula, holder, 0)]
    while pending:
        heap.poll()
        term, parent, index = pending.pop()
        functor = heap.functor_of(term)
        if functor in (heap.comma, either):
            negated = heap.make_open(either if functor == heap.comma else heap.comma)
            pending += [(heap.arg(term, place), negated, place) for place in (0, 1)]
        else:
            negated = heap.make_compound(opposite(term), heap.args(term))
        heap.set_arg(parent, index, negated)
    return heap.arg(holder, 0)
