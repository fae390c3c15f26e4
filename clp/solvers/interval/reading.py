"""Reads arithmetic terms as nodes. Equal subterms become one node."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.solvers.formulas import require_finite
from clp.solvers.interval import operation
from clp.solvers.interval.arithmetic import above, between
from clp.solvers.interval.elementary import PI
from clp.solvers.interval.network import Constraint, Variable
from clp.solvers.interval.nodes import Node
from clp.solvers.interval.numbers import meaning
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable, Hashable

OPERATIONS = {
    ("+", 2): operation.ADD,
    ("-", 2): operation.SUBTRACT,
    ("*", 2): operation.MULTIPLY,
    ("/", 2): operation.DIVIDE,
    ("**", 2): operation.POWER,
    ("^", 2): operation.POWER,
    ("min", 2): operation.MIN,
    ("max", 2): operation.MAX,
    ("-", 1): operation.NEGATE,
    ("abs", 1): operation.ABS,
    ("sqrt", 1): operation.SQRT,
    ("exp", 1): operation.EXP,
    ("log", 1): operation.LOG,
    ("sin", 1): operation.SIN,
    ("cos", 1): operation.COS,
    ("tan", 1): operation.TAN,
    ("asin", 1): operation.ASIN,
    ("acos", 1): operation.ACOS,
    ("atan", 1): operation.ATAN,
}
CONSTANTS = {"pi": PI, "e": between(math.e, above(math.e))}


class Reader:
    """Reads one comparison, or one expression."""

    def __init__(self, heap: Heap, variable_for: Callable[[Word], Variable]) -> None:
        self.heap = heap
        self.variable_for = variable_for
        self.nodes: list[Node] = []
        self.places: dict[Hashable, int] = {}
        """The place of each node, by what it computes."""
        self.leaves: list[Node] = []
        self.variables: list[Variable] = []

    def comparison(self, term: Word, relation: int) -> Constraint:
        require_finite(self.heap, term)
        left, right = (self.read(side) for side in self.heap.args(term))
        self.nodes.append(Node(operation.SUBTRACT, self.nodes[left], self.nodes[right]))
        constraint = Constraint(self.nodes, self.leaves, self.variables, relation)
        constraint.shape = (*self.places, left, right)
        constraint.repeats = self.has_repeats()
        return constraint

    def has_repeats(self) -> bool:
        open_nodes = set(self.leaves)
        used: set[Node] = set()
        for node in self.nodes:
            if node.kind > operation.VARIABLE:
                operands = {node.left, node.right} & open_nodes
                twice = node.left is node.right and node.kind in (
                    operation.ADD,
                    operation.DIVIDE,
                    operation.POWER,
                )
                if operands & used or (operands and twice):
                    return True
                used |= operands
                if operands:
                    open_nodes.add(node)
        return False

    def read(self, expression: Word) -> int:
        """The place of the node for a finite term."""
        heap = self.heap
        known: dict[Word, int] = {}
        pending = [expression]
        while pending:
            term = pending[-1]
            if term in known:
                pending.pop()
            elif not heap.is_compound(term):
                known[term] = self.leaf(term)
            else:
                operands = heap.args(term)
                name = (heap.name(term), len(operands))
                if name not in OPERATIONS and name != ("+", 1):
                    raise errors.type_error("interval_expression", Ref(term))
                missing = [operand for operand in reversed(operands) if operand not in known]
                pending += missing
                if not missing:
                    places = [known[operand] for operand in operands]
                    known[term] = self.apply(OPERATIONS[name], places) if name in OPERATIONS else places[0]
        return known[expression]

    def apply(self, computes: int, operands: list[int]) -> int:
        key = (computes, *operands)
        if key not in self.places:
            self.add(key, Node(computes, self.nodes[operands[0]], self.nodes[operands[-1]]))
        return self.places[key]

    def add(self, key: Hashable, node: Node) -> Node:
        self.places[key] = len(self.nodes)
        self.nodes.append(node)
        return node

    def leaf(self, term: Word) -> int:
        heap = self.heap
        if heap.is_variable(term):
            variable = self.variable_for(term)
            if variable not in self.places:
                self.leaves.append(self.add(variable, Node(operation.VARIABLE, None, None)))
                self.variables.append(variable)
            return self.places[variable]
        value = heap.constant(term)
        if heap.kind(term) & kind.NUMBER:
            around, exact = meaning(value)
        elif heap.is_atom(term) and value in CONSTANTS:
            around, exact = CONSTANTS[value], None
        else:
            raise errors.type_error("interval_expression", Ref(term))
        key = ("number", value) if exact is None else ("exactly", exact)
        if key not in self.places:
            node = self.add(key, Node(operation.CONSTANT, None, None))
            node.given = around
            node.exact = exact
            node.integral = exact is not None and exact.is_integer()
        return self.places[key]
