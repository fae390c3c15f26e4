"""dif/2. Two terms differ unless all the equations of their unifier come to hold.

Each equation waits on its own variables, so a binding costs the same however large the terms are.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Heap, Word
from clp.machine.memory import Handle
from clp.machine.walks import unifier
from clp.solvers.herbrand import field
from clp.solvers.interface import SolverVariable, Suspension

if TYPE_CHECKING:
    from clp.solvers.interface import Solver

# A pile up to this length is never swept, and is always the one that moves when its variable is bound.
SHORT = 32


class TermVariable(SolverVariable):
    def __init__(self, solver: Solver, pile: Handle) -> None:
        self.shared = False
        self.solver = solver
        self.born = solver.heap.epoch
        self.handle = None
        self.pile = pile
        self.watchers: list[Suspension] = []


class Disequations:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.heap: Heap = solver.heap
        self.attribute = solver.attribute
        self.disequation = self.heap.functor("$disequation", 4)
        self.equation = self.heap.functor("$equation", 3)
        self.pile = self.heap.functor("$pile", 3)

    def own(self, term: Word) -> TermVariable:
        heap = self.heap
        value = heap.get_attribute(term, self.attribute)
        found = heap.unbox(value) if value else None
        if isinstance(found, TermVariable):
            return found
        pile = heap.make_open(self.pile)
        heap.fill(pile, field.MEMBERS, heap.nil)
        heap.fill(pile, field.LENGTH, heap.make_small(0))
        heap.fill(pile, field.SWEEP_AT, heap.make_small(SHORT))
        variable = TermVariable(self.solver, heap.hold(pile))
        self.attach(variable, term)
        return variable

    def attach(self, variable: TermVariable, term: Word) -> None:
        """Unlike the variable's own method, this takes no handle: nothing needs one."""
        self.heap.put_attribute(term, self.attribute, self.heap.box(variable))
        if variable.shared:
            self.solver.store.joined(term)

    def number(self, record: Word, place: int) -> int:
        return self.heap.small(self.heap.arg(record, place))

    def set_number(self, record: Word, place: int, value: int) -> None:
        self.heap.set_arg(record, place, self.heap.make_small(value))

    def push(self, record: Word, place: int, equation: Word) -> None:
        heap = self.heap
        heap.set_arg(record, place, heap.make_pair(heap.cons, equation, heap.arg(record, place)))

    def is_open(self, equation: Word) -> bool:
        disequation = self.heap.arg(equation, field.DISEQUATION)
        return disequation != self.heap.nil and self.number(disequation, field.OPEN) > 0

    def open_equations(self, variable: TermVariable) -> list[Word]:
        """Oldest first."""
        heap = self.heap
        found = []
        cell = heap.arg(variable.pile.word, field.MEMBERS)
        while cell != heap.nil:
            if self.is_open(heap.arg(cell, 0)):
                found.append(heap.arg(cell, 0))
            cell = heap.arg(cell, 1)
        found.reverse()
        return found

    def tell(self, constraint: Word) -> bool:
        heap = self.heap
        left = heap.arg(constraint, 0)
        right = heap.arg(constraint, 1)
        bindings = unifier(heap, left, right)
        if not bindings:
            return bindings is None
        disequation = heap.make_open(self.disequation)
        heap.fill(disequation, field.LEFT, left)
        heap.fill(disequation, field.RIGHT, right)
        heap.fill(disequation, field.OPEN, heap.make_small(len(bindings)))
        heap.fill(disequation, field.EQUATIONS, heap.nil)
        if heap.is_variable(left) or heap.is_variable(right):
            self.add_equation(disequation, left, right)
        else:
            self.add_bindings(disequation, bindings)
        return self.exclude(disequation)

    def add_bindings(self, disequation: Word, bindings: list[tuple[Word, Word]]) -> None:
        for variable, value in bindings:
            self.add_equation(disequation, variable, value)

    def add_equation(self, disequation: Word, left: Word, right: Word) -> None:
        heap = self.heap
        equation = heap.make_open(self.equation)
        heap.fill(equation, field.LEFT, left)
        heap.fill(equation, field.RIGHT, right)
        heap.fill(equation, field.DISEQUATION, disequation)
        self.push(disequation, field.EQUATIONS, equation)
        self.enlist(equation, left)
        self.enlist(equation, right)

    def enlist(self, equation: Word, side: Word) -> None:
        heap = self.heap
        if not heap.is_variable(side):
            return
        variable = self.own(side)
        pile = variable.pile.word
        length = self.number(pile, field.LENGTH)
        if length >= self.number(pile, field.SWEEP_AT):
            members = self.open_equations(variable)
            members.reverse()
            length = len(members)
            heap.set_arg(pile, field.MEMBERS, heap.make_list(members))
            self.set_number(pile, field.SWEEP_AT, 2 * length + SHORT)
        self.push(pile, field.MEMBERS, equation)
        self.set_number(pile, field.LENGTH, length + 1)
        self.wake_watchers(variable)

    def wake_watchers(self, variable: TermVariable) -> None:
        if variable.watchers:
            watchers = variable.watchers
            self.heap.on_backtrack(setattr, variable, "watchers", watchers, born=variable.born)
            variable.watchers = []
            for goal in watchers:
                goal.wake()

    def bound(self, variable: TermVariable, term: Word) -> bool:
        heap = self.heap
        if heap.is_variable(term):
            variable = self.pile_to_move(variable, term)
        for equation in self.open_equations(variable):
            if not self.is_open(equation):
                continue
            disequation = heap.arg(equation, field.DISEQUATION)
            left = heap.arg(equation, field.LEFT)
            right = heap.arg(equation, field.RIGHT)
            if left != right and (heap.is_variable(left) or heap.is_variable(right)):
                self.enlist(equation, term)
                is_entailed = self.is_overdetermined(disequation, left) or self.is_overdetermined(
                    disequation, right
                )
            else:
                bindings = [] if left == right else unifier(heap, left, right)
                if bindings is None:
                    self.dismiss(disequation)
                    continue
                still_open = self.number(disequation, field.OPEN) + len(bindings) - 1
                if still_open == 0:
                    return False
                heap.set_arg(equation, field.DISEQUATION, heap.nil)
                self.set_number(disequation, field.OPEN, still_open)
                self.add_bindings(disequation, bindings)
                is_entailed = False
                for side, _ in bindings:
                    is_entailed = is_entailed or self.is_overdetermined(disequation, side)
            if is_entailed:
                self.dismiss(disequation)
            elif not self.exclude(disequation):
                return False
        self.release(term)
        return True

    def is_overdetermined(self, disequation: Word, side: Word) -> bool:
        """Whether two of its equations, such as X = 1 and X = 2, now meet in this variable and cannot both
        hold. It looks only at the top of the pile, so that a binding stays cheap."""
        heap = self.heap
        if self.number(disequation, field.OPEN) < 2 or not heap.is_attributed(side):
            return False
        first = 0
        cell = heap.arg(self.own(side).pile.word, field.MEMBERS)
        for _ in range(SHORT):
            if cell == heap.nil:
                break
            equation = heap.arg(cell, 0)
            if heap.arg(equation, field.DISEQUATION) == disequation:
                if first == 0:
                    first = equation
                else:
                    lefts = heap.make_pair(
                        heap.comma, heap.arg(first, field.LEFT), heap.arg(equation, field.LEFT)
                    )
                    rights = heap.make_pair(
                        heap.comma, heap.arg(first, field.RIGHT), heap.arg(equation, field.RIGHT)
                    )
                    if unifier(heap, lefts, rights) is None:
                        return True
            cell = heap.arg(cell, 1)
        return False

    def dismiss(self, disequation: Word) -> None:
        """Drops a disequation whose terms can no longer be the same."""
        heap = self.heap
        self.set_number(disequation, field.OPEN, -1)
        cell = heap.arg(disequation, field.EQUATIONS)
        while cell != heap.nil:
            self.release(heap.arg(heap.arg(cell, 0), field.LEFT))
            self.release(heap.arg(heap.arg(cell, 0), field.RIGHT))
            cell = heap.arg(cell, 1)

    def release(self, term: Word) -> None:
        """Takes the attribute from a variable on which nothing waits any more."""
        heap = self.heap
        value = heap.get_attribute(term, self.attribute)
        variable = heap.unbox(value) if value else None
        if not isinstance(variable, TermVariable):
            return
        own = variable
        pile = own.pile.word
        first = cell = heap.arg(pile, field.MEMBERS)
        length = self.number(pile, field.LENGTH)
        while cell != heap.nil and not self.is_open(heap.arg(cell, 0)):
            cell = heap.arg(cell, 1)
            length -= 1
        if cell == heap.nil and not own.watchers:
            heap.put_attribute(term, self.attribute, 0)
        elif cell != first:
            heap.set_arg(pile, field.MEMBERS, cell)
            self.set_number(pile, field.LENGTH, length)

    def pile_to_move(self, variable: TermVariable, survivor: Word) -> TermVariable:
        """Of two unified variables, the survivor takes over the longer pile, or a row of unifications would
        take quadratic time. An equation between the two is in the shorter pile too."""
        length = self.number(variable.pile.word, field.LENGTH)
        if length <= SHORT:
            return variable
        other = self.own(survivor)
        if self.number(other.pile.word, field.LENGTH) >= length:
            return variable
        for _, _, view in self.solver.store.attachments(survivor):
            # Such a solver has yet to hear of the values that the longer pile excludes.
            if view is not other and isinstance(view, SolverVariable):
                return variable
        self.attach(variable, survivor)
        self.wake_watchers(other)
        return other

    def exclude(self, disequation: Word) -> bool:
        """If all that is left is that a variable is not a certain constant, tells its other solvers."""
        if self.number(disequation, field.OPEN) != 1:
            return True
        heap = self.heap
        cell = heap.arg(disequation, field.EQUATIONS)
        while not self.is_open(heap.arg(cell, 0)):
            cell = heap.arg(cell, 1)
        if cell != heap.arg(disequation, field.EQUATIONS):
            heap.set_arg(disequation, field.EQUATIONS, cell)
        left = heap.arg(heap.arg(cell, 0), field.LEFT)
        right = heap.arg(heap.arg(cell, 0), field.RIGHT)
        if heap.is_variable(right):
            left, right = right, left
        if not heap.is_attributed(left) or heap.is_variable(right) or heap.is_compound(right):
            return True
        if not self.own(left).shared:
            return True
        for _, _, view in self.solver.store.attachments(left):
            if isinstance(view, SolverVariable) and not view.solver.excluded(view, right):
                return False
        return True

    def pending(self, variable: TermVariable) -> list[Word]:
        """The disequations that wait on a variable, oldest first."""
        return [self.heap.arg(equation, field.DISEQUATION) for equation in self.open_equations(variable)]

    def sides(self, disequation: Word) -> tuple[Word, Word]:
        return self.heap.arg(disequation, field.LEFT), self.heap.arg(disequation, field.RIGHT)
