"""Turns a Boolean expression into its diagram."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.solvers.boolean import logic
from clp.solvers.boolean.diagrams import Diagrams
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable

CONNECTIVES = (
    ("*", logic.AND),
    ("+", logic.OR),
    ("#", logic.XOR),
    ("=:=", logic.EQUAL),
    ("=\\=", logic.XOR),
    ("=<", logic.AT_MOST),
    (">=", logic.AT_LEAST),
    ("<", logic.LESS),
    (">", logic.GREATER),
)


class Reader:
    """A subexpression's function is pinned and known by its slot, so that nodes can be reclaimed."""

    def __init__(self, heap: Heap, diagrams: Diagrams, level_of: Callable[[Word], int]) -> None:
        self.heap = heap
        self.diagrams = diagrams
        self.level_of = level_of
        """Gives the level of a variable or a constant."""
        self.binary = {heap.functor(name, 2): connective for name, connective in CONNECTIVES}
        self.listed = {heap.functor("*", 1): logic.AND, heap.functor("+", 1): logic.OR}
        self.negation = heap.functor("~", 1)
        self.quantifier = heap.functor("^", 2)
        self.card = heap.functor("card", 2)
        self.diagram = heap.functor("diagram", 2)
        self.branch = heap.functor("if", 3)
        self.marked = heap.functor("v", 1)
        self.slots: dict[Word, int] = {}
        self.flattened: set[Word] = set()

    def read(self, expression: Word) -> int:
        """The function of an expression. Other functions are renumbered."""
        heap = self.heap
        expression = heap.deref(expression)
        if not is_acyclic(heap, expression):
            raise errors.domain_error("clpb_expr", Ref(expression), "the expression is cyclic")
        self.diagrams.tidy()
        pending: list[Word | tuple[Word, list[Word]]] = [expression]
        try:
            while pending:
                task = pending.pop()
                if isinstance(task, tuple):
                    self.pin(task[0], self.combine(task[0], task[1]))
                elif task in self.slots:
                    pass
                elif heap.is_compound(task):
                    operands = self.operands(task)
                    pending.append((task, operands))
                    pending.extend(reversed(operands))
                else:
                    self.pin(task, self.leaf(task))
            return self.function(expression)
        finally:
            self.diagrams.pinned.top = 0
            self.slots.clear()
            self.flattened.clear()

    def pin(self, term: Word, function: int) -> None:
        self.slots[term] = self.diagrams.pinned.top
        self.diagrams.pinned.push(function)
        self.diagrams.step()

    def function(self, term: Word) -> int:
        slot = self.slots[term]
        return self.diagrams.pinned.items[slot]

    def leaf(self, term: Word) -> int:
        heap = self.heap
        if heap.is_small(term) and 0 <= heap.small(term) <= 1:
            return heap.small(term)
        if heap.is_variable(term) or (heap.is_atom(term) and term != heap.nil):
            return self.diagrams.literal(self.level_of(term))
        raise errors.domain_error("clpb_expr", Ref(term))

    def operands(self, term: Word) -> list[Word]:
        heap = self.heap
        functor = heap.functor_of(term)
        connective = self.binary.get(functor, 0)
        if connective == logic.AND or connective == logic.OR or connective == logic.XOR:
            return self.flatten(term, functor)
        if connective or functor == self.negation or functor == self.marked:
            return heap.args(term)
        if functor == self.quantifier and heap.is_variable(heap.arg(term, 0)):
            return heap.args(term)
        if functor in self.listed or functor == self.diagram:
            return heap.items(heap.arg(term, 0))
        if functor == self.card:
            return heap.items(heap.arg(term, 1))
        raise errors.domain_error("clpb_expr", Ref(term))

    def flatten(self, term: Word, functor: int) -> list[Word]:
        """The operands of a chain of one associative connective. A shared part is opened only once."""
        heap = self.heap
        operands = []
        pending = [heap.arg(term, 1), heap.arg(term, 0)]
        while pending:
            part = pending.pop()
            if heap.functor_of(part) == functor and part not in self.flattened and part not in self.slots:
                self.flattened.add(part)
                pending.append(heap.arg(part, 1))
                pending.append(heap.arg(part, 0))
            else:
                operands.append(part)
        return operands

    def combine(self, term: Word, operands: list[Word]) -> int:
        heap = self.heap
        diagrams = self.diagrams
        functor = heap.functor_of(term)
        if functor in self.listed:
            return self.fold(self.listed[functor], operands)
        if functor in self.binary:
            if len(operands) > 2:
                return self.fold(self.binary[functor], operands)
            return diagrams.apply(
                self.binary[functor], self.function(operands[0]), self.function(operands[1])
            )
        functions = [self.function(operand) for operand in operands]
        if functor == self.negation:
            return diagrams.negation(functions[0])
        if functor == self.quantifier:
            return diagrams.eliminate(functions[1], [diagrams.level(functions[0])], logic.EXISTS)
        if functor == self.card:
            return cardinality(diagrams, functions, self.counts(heap.arg(term, 0), len(functions)))
        if functor == self.diagram:
            return self.branching(term, functions)
        return functions[0]

    def fold(self, connective: int, operands: list[Word]) -> int:
        """Joins the operands from the bottom level up: a step then leaves alone most of what is built."""
        diagrams = self.diagrams
        pinned = diagrams.pinned
        ranked = [(-diagrams.level(self.function(operands[index])), index) for index in range(len(operands))]
        ranked.sort()
        result = logic.TRUE if connective == logic.AND else logic.FALSE
        for _, index in ranked:
            pinned.push(diagrams.apply(connective, self.function(operands[index]), result))
            diagrams.tidy()
            result = pinned.pop()
        return result

    def counts(self, term: Word, most: int) -> list[bool]:
        """For each count up to `most`, whether the first argument of card/2 allows it."""
        heap = self.heap
        allowed = [False] * (most + 1)
        for item in heap.items(term):
            ends = heap.args(item) if heap.arity(item) == 2 and heap.name(item) == "-" else [item, item]
            for end in ends:
                if heap.is_variable(end):
                    raise errors.instantiation_error()
                if heap.kind(end) != kind.INTEGER:
                    raise errors.type_error("integer", Ref(end))
            for count in range(max(heap.constant(ends[0]), 0), min(heap.constant(ends[1]), most) + 1):
                allowed[count] = True
        return allowed

    def branching(self, term: Word, conditions: list[int]) -> int:
        """The function of diagram(Conditions, Nodes)."""
        heap = self.heap
        functions = [logic.FALSE, logic.TRUE]
        for node in heap.items(heap.arg(term, 1)):
            if heap.functor_of(node) != self.branch:
                raise errors.domain_error("clpb_node", Ref(node))
            condition = self.numbered(node, 0, conditions, 1)
            high = self.numbered(node, 1, functions, 0)
            functions.append(self.diagrams.choose(condition, self.numbered(node, 2, functions, 0), high))
        return functions.pop()

    def numbered(self, node: Word, index: int, functions: list[int], first: int) -> int:
        number = self.heap.arg(node, index)
        if not (self.heap.is_small(number) and 0 <= self.heap.small(number) - first < len(functions)):
            raise errors.domain_error("clpb_node", Ref(node))
        return functions[self.heap.small(number) - first]


def cardinality(diagrams: Diagrams, operands: list[int], allowed: list[bool]) -> int:
    """The function that holds where `allowed` has True for the number of operands that do."""
    total = len(operands)
    # Counts up to `low` all have one outcome, and so have those from `high` on.
    high = total
    while high and allowed[high - 1] == allowed[total]:
        high -= 1
    low = 0
    while low < high and allowed[low + 1] == allowed[0]:
        low += 1
    ranked = [(diagrams.level(operand), operand) for operand in operands]
    ranked.sort()
    # What the operands from `index` on must do, for each number of earlier ones that hold.
    rest = [logic.TRUE if outcome else logic.FALSE for outcome in allowed]
    for index in range(total - 1, -1, -1):
        condition = ranked[index][1]
        for count in range(max(0, low - (total - index) + 1), min(index + 1, high)):
            rest[count] = diagrams.choose(condition, rest[count], rest[count + 1])
            diagrams.step()
    return rest[0]
