"""Interval variables, the constraints between them, and propagation to a fixpoint."""

from __future__ import annotations

from collections import deque
from math import inf
from typing import TYPE_CHECKING, cast

from gmpy2 import mpq

from clp.machine.heap import Heap
from clp.machine.memory import Handle, Reversible
from clp.solvers import order
from clp.solvers.interface import SolverVariable
from clp.solvers.interval import operation
from clp.solvers.interval.arithmetic import (
    Interval,
    add,
    between,
    everything,
    factor,
    meet,
    multiply,
    point,
    subtract,
    whole_part,
)
from clp.solvers.interval.nodes import Node
from clp.solvers.interval.numbers import enclose, exact_value

if TYPE_CHECKING:
    from collections.abc import Hashable

    from clp.solvers.interface import Range, Solver, Suspension
    from clp.solvers.interval.cycles import Arc
    from clp.solvers.interval.solver import Intervals

# In one propagation, any change wakes a constraint that has run fewer times than this. After that only a
# large change does, so that bounds which creep cannot hold up the program.
EAGER_RUNS = 12
EAGER_INTEGER_RUNS = 2000
LARGE_CHANGE = 0.9
# And after this many runs, not even that once the interval is narrower than `Network.precision`.
PATIENT_RUNS = 40


class Variable(SolverVariable):
    def __init__(self, solver: Solver) -> None:
        super().__init__(solver)
        self.interval = everything()
        self.integral = False
        self.fixed = False
        """Whether it is one number, which a float may not be able to hold."""
        self.exact: mpq | None = None
        """That number, if it is known exactly."""
        self.constraints: list[Constraint] = []
        self.watchers: list[Suspension] = []
        self.exchanges = 0
        """How many small steps between solvers led to its bounds."""

    def range(self) -> Range | None:
        return cast("Intervals", self.solver).range(self)

    def narrow(self, bounds: Range) -> bool:
        return cast("Intervals", self.solver).narrow(self, bounds)


class Constraint:
    """The last node is related to zero. Each node comes after its operands."""

    def __init__(
        self, nodes: list[Node], leaves: list[Node], variables: list[Variable], relation: int
    ) -> None:
        self.nodes = nodes
        self.root = nodes[len(nodes) - 1]
        self.leaves = leaves
        self.variables = variables
        """The variable of each leaf."""
        self.relation = relation
        self.term: Handle | None = None
        self.shape: tuple[Hashable, ...] = ()
        """Equal for two constraints on the same expression."""
        self.arcs: list[Arc] | None = None
        """What it says to `cycles`, once that has asked."""
        self.repeats = False
        """Whether a variable occurs twice, which makes the ranges of the nodes too wide."""
        self.born = 0
        """The epoch in which it was posted."""
        self.alive = True
        self.total = True
        """Whether the last evaluation found it defined throughout."""
        self.queued_in = 0
        self.counted_in = 0
        self.runs = 0

    def load(self, centres: bool) -> None:
        for index in range(len(self.leaves)):
            leaf = self.leaves[index]
            variable = self.variables[index]
            leaf.range = point(variable.interval.centre()) if centres else variable.interval
            leaf.integral = variable.integral

    def evaluate(self) -> bool:
        """The range of each node from those of the leaves. False if it is defined nowhere."""
        self.total = True
        for node in self.nodes:
            if node.kind != operation.VARIABLE:
                node.range = node.evaluate()
                if node.range.is_empty():
                    return False
                self.total = self.total and node.is_total()
                node.integral = keeps_integers(node)
        return True

    def orders(self) -> int:
        """How the expression may compare with zero."""
        found = self.root.range
        return (
            (order.BELOW if found.low < 0 else 0)
            | (order.EQUAL if found.holds(0) else 0)
            | (order.ABOVE if found.high > 0 else 0)
        )

    def target(self) -> Interval:
        """What the relation allows the expression."""
        edge = 1.0 if self.root.integral and not self.relation & order.EQUAL else 0.0
        low = -inf if self.relation & order.BELOW else edge
        return between(low, inf if self.relation & order.ABOVE else -edge)

    def linearise(self) -> Interval | None:
        """The value at the centres of the variables, with each leaf's slope over their whole intervals.
        None where the mean value theorem may not apply."""
        self.load(False)
        if not self.evaluate() or not self.total:
            return None
        zero = point(0.0)
        for node in self.nodes:
            node.slope = zero
        self.root.slope = point(1.0)
        for index in range(len(self.nodes) - 1, -1, -1):
            node = self.nodes[index]
            node.spread_slope()
        self.load(True)
        return self.root.range if self.evaluate() else None

    def exact_values(self) -> dict[Node, mpq | None]:
        """The value of each node that is known exactly, or None. Raises ZeroDivisionError."""
        values = {leaf: variable.exact for leaf, variable in zip(self.leaves, self.variables, strict=True)}
        for node in self.nodes:
            if node.kind != operation.VARIABLE:
                values[node] = exact_value(node, values.get(node.left), values.get(node.right))
        return values


def keeps_integers(node: Node) -> bool:
    kind = node.kind
    if kind == operation.CONSTANT:
        return node.integral
    if (
        kind == operation.DIVIDE
        or kind > operation.ABS
        or (kind == operation.POWER and node.right.range.low < 0)
    ):
        return False
    return node.left.integral and node.right.integral


class Narrowing(Reversible):
    """The interval that a variable had."""

    variable: Variable
    interval: Interval

    def undo(self, token: int) -> None:
        self.variable.interval = self.interval
        self.variable.fixed = False
        self.variable.exact = None

    def is_needed(self, token: int, epoch: int) -> bool:
        return self.variable.born < epoch


class Network:
    """A change is `begin`, then narrowing and new constraints, then `propagate`."""

    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.queue: deque[Constraint] = deque()
        self.round = 1
        self.changed: dict[Variable, None] = {}
        self.precision = 1e-7

    def begin(self) -> None:
        self.round += 1
        self.queue.clear()
        self.changed.clear()

    def change(self, target: object, field: str, value: object) -> None:
        self.heap.on_backtrack(
            setattr, target, field, getattr(target, field), born=getattr(target, "born", 0)
        )
        setattr(target, field, value)

    # Variables

    def narrow(self, variable: Variable, allowed: Interval) -> bool:
        old = variable.interval
        if allowed.low <= old.low and allowed.high >= old.high:
            return True
        new = meet(old, allowed)
        if variable.integral:
            new = whole_part(new)
        if new.is_empty():
            return False
        if variable.fixed:
            return variable.exact is None or bool(allowed.low <= variable.exact <= allowed.high)
        self.replace(variable, new)
        if new.low == new.high:
            variable.fixed = True
            variable.exact = mpq(new.low)
        large = variable.fixed or new.width() < LARGE_CHANGE * old.width()
        for constraint in variable.constraints:
            runs = constraint.runs if constraint.counted_in == self.round else 0
            if runs < (EAGER_INTEGER_RUNS if variable.integral else EAGER_RUNS) or (
                large and (runs < PATIENT_RUNS or variable.fixed or old.width() > self.precision)
            ):
                self.schedule(constraint)
        return True

    def replace(self, variable: Variable, interval: Interval) -> None:
        narrowing = Narrowing.__new__(Narrowing)
        narrowing.variable = variable
        narrowing.interval = variable.interval
        self.heap.remember(narrowing, 0)
        variable.interval = interval
        self.changed[variable] = None

    def fix(self, variable: Variable, around: Interval, exact: mpq | None) -> bool:
        """Makes a variable one number: the exact one, or if that is None, some number in the interval."""
        if exact is not None:
            if variable.integral and not exact.is_integer():
                return False
            if variable.exact is not None:
                return bool(variable.exact == exact)
            if not variable.interval.low <= exact <= variable.interval.high:
                return False
        elif not self.narrow(variable, around):
            return False
        if not variable.fixed:
            self.replace(variable, meet(variable.interval, around))
            variable.fixed = True
            variable.exact = exact
            self.wake(variable)
        return True

    def make_integral(self, variable: Variable) -> bool:
        if variable.integral:
            return True
        self.change(variable, "integral", True)
        self.changed[variable] = None
        self.wake(variable)
        return self.narrow(variable, whole_part(variable.interval))

    def wake(self, variable: Variable) -> None:
        for constraint in variable.constraints:
            self.schedule(constraint)

    # Constraints

    def post(self, constraint: Constraint) -> None:
        constraint.born = self.heap.epoch
        for variable in constraint.variables:
            self.heap.on_backtrack(variable.constraints.pop, born=variable.born)
            variable.constraints.append(constraint)
            self.changed[variable] = None
        self.schedule(constraint)

    def retire(self, constraint: Constraint) -> None:
        self.change(constraint, "alive", False)

    def schedule(self, constraint: Constraint) -> None:
        if constraint.alive and constraint.queued_in != self.round:
            constraint.queued_in = self.round
            self.queue.append(constraint)

    def propagate(self) -> bool:
        while self.queue:
            self.heap.poll()
            constraint = self.queue.popleft()
            constraint.queued_in = 0
            constraint.runs = constraint.runs + 1 if constraint.counted_in == self.round else 1
            constraint.counted_in = self.round
            if constraint.alive and not self.revise(constraint):
                return False
        return True

    def revise(self, constraint: Constraint) -> bool:
        constraint.load(False)
        if not constraint.evaluate():
            return False
        possible = constraint.orders()
        if not possible & constraint.relation:
            return False
        if constraint.total and not possible & ~constraint.relation:
            self.retire(constraint)
            return True
        open_count = 0
        last = 0
        for index in range(len(constraint.variables)):
            variable = constraint.variables[index]
            if not variable.fixed:
                open_count += 1
                last = index
        if open_count == 0:
            return self.decide(constraint, None)
        if open_count == 1:
            leaf = constraint.leaves[last]
            variable = constraint.variables[last]
            if constraint.relation == order.BELOW | order.ABOVE:
                return not variable.integral or self.trim(constraint, leaf, variable)
            if constraint.relation == order.EQUAL and (
                leaf is constraint.root.left or leaf is constraint.root.right
            ):
                if not self.decide(constraint, variable):
                    return False
                if variable.fixed:
                    return True
        return self.narrow_backward(constraint) and (not constraint.repeats or self.newton(constraint))

    def decide(self, constraint: Constraint, subject: Variable | None) -> bool:
        """Exact arithmetic, once all is fixed, or all but the subject of an equation."""
        try:
            values = constraint.exact_values()
        except ZeroDivisionError:
            return False
        root = constraint.root
        if subject is not None:
            # The subject's own side has no value.
            value = values[root.right] if values[root.left] is None else values[root.left]
            return value is None or self.fix(subject, enclose(value), value)
        value = values[root]
        if value is None:
            return True
        self.retire(constraint)
        return (
            constraint.relation & (order.ABOVE if value > 0 else order.BELOW if value else order.EQUAL) != 0
        )

    def trim(self, constraint: Constraint, leaf: Node, variable: Variable) -> bool:
        """Takes from the ends of an integer's interval the values that a disequation forbids."""
        low = variable.interval.low
        high = variable.interval.high
        if is_root(constraint, leaf, low):
            low += 1
        if is_root(constraint, leaf, high):
            high -= 1
        return self.narrow(variable, between(low, high))

    def narrow_backward(self, constraint: Constraint) -> bool:
        if not constraint.root.keep(constraint.target()):
            return False
        for index in range(len(constraint.nodes) - 1, -1, -1):
            node = constraint.nodes[index]
            if not node.narrow_operands():
                return False
        for index in range(len(constraint.leaves)):
            node = constraint.leaves[index]
            if not self.narrow(constraint.variables[index], node.range):
                return False
        return True

    def newton(self, constraint: Constraint) -> bool:
        """A step of Newton's method for each variable, by the mean value theorem."""
        if constraint.relation == order.BELOW | order.ABOVE:
            return True
        central = constraint.linearise()
        if central is None:
            return True
        count = len(constraint.leaves)
        # What the leaves before each one add to the value at the centre.
        before = [point(0.0)]
        for index in range(count):
            leaf = constraint.leaves[index]
            variable = constraint.variables[index]
            before.append(add(before[index], multiply(leaf.slope, subtract(variable.interval, leaf.range))))
        rest = subtract(constraint.target(), central)
        for index in range(count - 1, -1, -1):
            leaf = constraint.leaves[index]
            variable = constraint.variables[index]
            offset = factor(
                subtract(rest, before[index]), leaf.slope, subtract(variable.interval, leaf.range)
            )
            if offset.is_empty() or not self.narrow(variable, add(leaf.range, offset)):
                return False
            rest = subtract(rest, multiply(leaf.slope, offset))
        return True

    def component(self, roots: list[Variable]) -> tuple[list[Variable], list[Constraint]]:
        """The roots with the open variables that are linked to them, and the live constraints on those."""
        variables = list(dict.fromkeys(roots))
        seen = set(variables)
        constraints: dict[Constraint, None] = {}
        index = 0
        while index < len(variables):
            for constraint in variables[index].constraints:
                if constraint.alive and constraint not in constraints:
                    constraints[constraint] = None
                    for other in constraint.variables:
                        if other not in seen and not other.fixed:
                            seen.add(other)
                            variables.append(other)
            index += 1
        return variables, list(constraints)


def is_root(constraint: Constraint, leaf: Node, number: float) -> bool:
    if abs(number) > 1e15:
        return False
    leaf.range = point(number)
    return not constraint.evaluate() or constraint.orders() == order.EQUAL
