"""dif/2. Two terms differ unless all the equations of their unifier come to hold.

Each equation waits on its own variables, so a binding costs the same however large the terms are.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine.heap import Heap, Word
from clp.machine.memory import Handle, Reversible
from clp.machine.walks import unifier
from clp.solvers.interface import SolverVariable, Suspension

if TYPE_CHECKING:
    from clp.solvers.interface import Solver


class Pile(Reversible):
    """A list that backtracking shortens."""

    def __init__(self) -> None:
        self.items: list[Any] = []

    def add(self, heap: Heap, item: object) -> None:
        heap.remember(self, 0)
        self.items.append(item)

    def undo(self, token: int) -> None:
        self.items.pop()


class Disequation(Reversible):
    def __init__(self, sides: Handle) -> None:
        self.sides = sides
        self.equations = Pile()
        self.open = 0
        """How many equations may yet come to hold; -1 once one cannot."""

    def set_open(self, heap: Heap, count: int) -> None:
        heap.remember(self, self.open)
        self.open = count

    def undo(self, token: int) -> None:
        self.open = token


class Equation(Reversible):
    """While it is open, it is among the equations of each side that is a variable, and one is."""

    def __init__(self, disequation: Disequation, sides: Handle) -> None:
        self.disequation = disequation
        self.sides = sides
        self.is_open = True

    def undo(self, token: int) -> None:
        self.is_open = True


class TermVariable(SolverVariable):
    def __init__(self, solver: Solver) -> None:
        super().__init__(solver)
        self.equations = Pile()
        self.watchers: list[Suspension] = []


class Disequations:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.heap: Heap = solver.heap
        self.attribute = solver.attribute

    def own(self, term: Word) -> TermVariable:
        value = self.heap.get_attribute(term, self.attribute)
        found = self.heap.unbox(value) if value else None
        if isinstance(found, TermVariable):
            return found
        variable = TermVariable(self.solver)
        variable.attach(term)
        return variable

    def tell(self, constraint: Word) -> bool:
        heap = self.heap
        bindings = unifier(heap, heap.arg(constraint, 0), heap.arg(constraint, 1))
        if not bindings:
            return bindings is None
        disequation = Disequation(heap.hold(constraint))
        disequation.open = len(bindings)
        if heap.is_variable(heap.arg(constraint, 0)) or heap.is_variable(heap.arg(constraint, 1)):
            self.add_equation(disequation, disequation.sides)
        else:
            self.add_bindings(disequation, bindings)
        return self.exclude(disequation)

    def add_bindings(self, disequation: Disequation, bindings: list[tuple[Word, Word]]) -> None:
        heap = self.heap
        for variable, value in bindings:
            self.add_equation(disequation, heap.hold(heap.make_pair(heap.comma, variable, value)))

    def add_equation(self, disequation: Disequation, sides: Handle) -> None:
        equation = Equation(disequation, sides)
        disequation.equations.add(self.heap, equation)
        self.enlist(equation, self.heap.arg(sides.word, 0))
        self.enlist(equation, self.heap.arg(sides.word, 1))

    def enlist(self, equation: Equation, side: Word) -> None:
        heap = self.heap
        if heap.is_variable(side):
            variable = self.own(side)
            variable.equations.add(heap, equation)
            if variable.watchers:
                watchers = variable.watchers
                heap.on_backtrack(setattr, variable, "watchers", watchers)
                variable.watchers = []
                for goal in watchers:
                    goal.wake()

    def bound(self, variable: TermVariable, term: Word) -> bool:
        heap = self.heap
        for equation in variable.equations.items:
            disequation = equation.disequation
            if not equation.is_open or disequation.open < 0:
                continue
            left = heap.arg(equation.sides.word, 0)
            right = heap.arg(equation.sides.word, 1)
            if left != right and (heap.is_variable(left) or heap.is_variable(right)):
                self.enlist(equation, term)
            else:
                bindings = [] if left == right else unifier(heap, left, right)
                if bindings is None:
                    disequation.set_open(heap, -1)
                    continue
                heap.remember(equation, 0)
                equation.is_open = False
                disequation.set_open(heap, disequation.open + len(bindings) - 1)
                if disequation.open == 0:
                    return False
                self.add_bindings(disequation, bindings)
            if not self.exclude(disequation):
                return False
        return True

    def exclude(self, disequation: Disequation) -> bool:
        """If all that is left is that a variable is not a certain constant, tells its other solvers."""
        if disequation.open != 1:
            return True
        heap = self.heap
        for equation in reversed(disequation.equations.items):
            if equation.is_open:
                left = heap.arg(equation.sides.word, 0)
                right = heap.arg(equation.sides.word, 1)
                if heap.is_variable(right):
                    left, right = right, left
                if not heap.is_attributed(left) or heap.is_variable(right) or heap.is_compound(right):
                    return True
                if not self.own(left).shared:
                    return True
                for _, _, view in self.solver.store.attachments(left):
                    if isinstance(view, SolverVariable) and not view.solver.excluded(view, right):
                        return False
                break
        return True

    def pending(self, variable: TermVariable) -> list[Disequation]:
        found = []
        for equation in variable.equations.items:
            if equation.is_open and equation.disequation.open > 0:
                found.append(equation.disequation)
        return found
