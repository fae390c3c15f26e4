"""Turns a diagram back into an expression."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from clp.solvers.boolean import logic

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.machine.heap import Heap, Word
    from clp.solvers.boolean.diagrams import Diagrams

# A longer chain of one connective is left nested to the right, so that its tail stays shared.
LONGEST_CHAIN = 32


class Formula(NamedTuple):
    term: Word
    size: int = 1
    """How many variables and constants it has when written out."""
    connective: str = ""
    operands: tuple[Word, ...] = ()


class Formulas:
    def __init__(self, heap: Heap, diagrams: Diagrams, term_at: Callable[[int], Word]) -> None:
        self.heap = heap
        self.diagrams = diagrams
        self.term_at = term_at
        self.known = {leaf: Formula(heap.make_small(leaf)) for leaf in (logic.FALSE, logic.TRUE)}

    def of(self, root: int) -> Formula:
        """An expression that shares its parts as the diagram does, so that it takes no more room."""
        for node, level, low, high in self.diagrams.branches(root):
            if node not in self.known:
                self.known[node] = self.branch(Formula(self.term_at(level)), low, high)
        return self.known[root]

    def branch(self, true: Formula, low: int, high: int) -> Formula:
        diagrams = self.diagrams
        false = Formula(self.heap.make_compound("~", [true.term]))
        if high == logic.TRUE:
            return true if low == logic.FALSE else self.join("+", true, self.known[low])
        if low == logic.TRUE:
            return false if high == logic.FALSE else self.join("+", false, self.known[high])
        if low == logic.FALSE:
            return self.join("*", true, self.known[high])
        if high == logic.FALSE:
            return self.join("*", false, self.known[low])
        if diagrams.negation(low) == high:
            return self.join("#", true, self.known[low])
        where_true, where_false = self.known[high], self.known[low]
        both = diagrams.apply(logic.AND, low, high)
        if both != high:
            where_true = self.join("*", true, where_true)
        if both != low:
            where_false = self.join("*", false, where_false)
        return (
            self.join("+", where_false, where_true)
            if both == high
            else self.join("+", where_true, where_false)
        )

    def join(self, connective: str, left: Formula, right: Formula) -> Formula:
        operands = (left.term, right.term)
        is_short = right.connective == connective and len(right.operands) < LONGEST_CHAIN
        chain = (left.term, *right.operands) if is_short else operands
        term = chain[0]
        for operand in chain[1:]:
            term = self.heap.make_compound(connective, [term, operand])
        return Formula(term, left.size + right.size, connective, chain)
