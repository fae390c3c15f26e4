"""The solver for `=` and dif/2. The emulator's own unification is its fast path for `=`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables, unifier
from clp.solvers.herbrand.disequations import Disequations, TermVariable
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.terms import Struct, Term

if TYPE_CHECKING:
    from clp.solvers.store import Store


class Herbrand(Solver):
    name = "dif"
    constraints = (("dif", 2),)

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.disequations = Disequations(self)

    def tell(self, constraint: Word) -> bool:
        if self.heap.functor_of(constraint) == self.store.equals:
            return self.heap.unify(*self.heap.args(constraint))
        return self.disequations.tell(constraint)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, TermVariable)
        return self.disequations.bound(variable, term)

    def repeat_exclusions(self, variable: SolverVariable) -> bool:
        assert isinstance(variable, TermVariable)
        return all(self.disequations.exclude(each) for each in self.disequations.pending(variable))

    def ask(self, constraint: Word) -> Verdict:
        left, right = self.heap.args(constraint)
        holds, fails = Verdict.ENTAILED, Verdict.REFUTED
        if self.heap.name(constraint) == "dif":
            holds, fails = fails, holds
        bindings = unifier(self.heap, left, right)
        if not bindings:
            return fails if bindings is None else holds
        if any(self.heap.is_attributed(variable) for variable, _ in bindings):
            return Verdict.UNKNOWN if self.store.admits_equation(left, right) else fails
        return Verdict.UNKNOWN

    def negate(self, constraint: Word) -> Word:
        heap = self.heap
        opposite = "=" if heap.name(constraint) == "dif" else "dif"
        return heap.make_pair(
            heap.colon, heap.atom("herbrand"), heap.make_compound(opposite, heap.args(constraint))
        )

    def watch(self, constraint: Word, goal: Suspension) -> None:
        """An equation is refuted when any solver would reject it, so all that know its variables watch."""
        heap = self.heap
        sides = [side for pair in unifier(heap, *heap.args(constraint)) or () for side in pair]
        for variable in term_variables(heap, heap.make_list(sides)):
            self.disequations.own(variable)
            for _, _, view in self.store.attachments(variable):
                if isinstance(view, SolverVariable):
                    view.solver.watch_variable(view, goal)

    def watch_variable(self, variable: SolverVariable, goal: Suspension) -> None:
        assert isinstance(variable, TermVariable)
        heap = self.heap
        heap.on_backtrack(variable.watchers.pop, born=variable.born)
        variable.watchers.append(goal)
        # Binding the other variables of a disequation may leave it all to this one.
        sides = [
            side for each in self.disequations.pending(variable) for side in self.disequations.sides(each)
        ]
        for other in term_variables(heap, heap.make_list(sides)):
            self.store.on_binding(other, goal)

    def project(self, variables: list[Word]) -> list[Term]:
        owned = [self.disequations.own(variable) for variable in variables]
        pending = dict.fromkeys(each for own in owned for each in self.disequations.pending(own))
        goals = dict.fromkeys(self.remainder(disequation) for disequation in pending)
        return [Struct("dif", tuple(map(self.as_side, sides))) for sides in goals if sides]

    def remainder(self, disequation: Word) -> tuple[tuple[Word, ...], ...]:
        """The terms on the left, and those on the right, that must not all be pairwise identical."""
        heap = self.heap
        left, right = self.disequations.sides(disequation)
        if heap.is_variable(left) or heap.is_variable(right):
            return ((left,), (right,)) if unifier(heap, left, right) else ()
        # Two variables stay on the sides on which they were written, whichever unification binds.
        on_left = set(term_variables(heap, left))
        bindings = [(variable, heap.deref(value)) for variable, value in unifier(heap, left, right) or ()]
        pairs = [(b, a) if b in on_left and a not in on_left else (a, b) for a, b in bindings]
        return tuple(zip(*pairs, strict=True))

    def as_side(self, terms: tuple[Word, ...]) -> Term:
        return Ref(terms[0]) if len(terms) == 1 else Struct("f", tuple(map(Ref, terms)))
