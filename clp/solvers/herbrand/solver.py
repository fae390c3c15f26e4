"""The solver for `=` and dif/2. The emulator's own unification is its fast path for `=`."""

from __future__ import annotations

from clp.machine.heap import Ref, Word
from clp.machine.walks import unifier
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.terms import Struct, Term


class Disequation:
    """Two terms that must not become identical. It is told anew when a variable of their unifier is bound."""

    def __init__(self, solver: Herbrand, left: Word, right: Word) -> None:
        self.sides = solver.heap.hold(solver.heap.make_pair(solver.heap.comma, left, right))
        self.pending = True


class TermVariable(SolverVariable):
    def __init__(self, solver: Solver) -> None:
        super().__init__(solver)
        self.disequations: list[Disequation] = []
        self.watchers: list[Suspension] = []


class Herbrand(Solver):
    name = "dif"
    constraints = (("dif", 2),)

    def tell(self, constraint: Word) -> bool:
        left, right = self.heap.args(constraint)
        if self.heap.name(constraint) == "=":
            return self.heap.unify(left, right)
        bindings = unifier(self.heap, left, right)
        if not bindings:
            return bindings is None
        # What remains to be said is only that the unifier's equations do not all hold.
        if len(bindings) > 1:
            left, right = (self.heap.make_compound("f", side) for side in zip(*bindings, strict=True))
        else:
            left, right = bindings[0]
        disequation = Disequation(self, left, right)
        for variable in dict.fromkeys(side for pair in bindings for side in map(self.heap.deref, pair)):
            if self.heap.is_variable(variable):
                own = self.own(variable)
                self.heap.on_backtrack(own.disequations.pop)
                own.disequations.append(disequation)
                for watcher in own.watchers:
                    watcher.wake()
        return len(bindings) > 1 or self.exclude(*bindings[0])

    def exclude(self, variable: Word, term: Word) -> bool:
        """Tells the other solvers of a variable that it is not a certain constant."""
        if self.heap.is_variable(term) or self.heap.is_compound(term):
            return True
        return all(
            view.solver.excluded(view, self.heap.deref(term))
            for _, _, view in self.store.attachments(variable)
            if isinstance(view, SolverVariable)
        )

    def own(self, variable: Word) -> TermVariable:
        found = self.variable_of(variable)
        if not isinstance(found, TermVariable):
            found = TermVariable(self)
            found.attach(variable)
        return found

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, TermVariable)
        heap = self.heap
        for disequation in list(variable.disequations):
            if disequation.pending:
                heap.on_backtrack(setattr, disequation, "pending", True)
                disequation.pending = False
                if not self.tell(heap.make_compound("dif", heap.args(disequation.sides.word))):
                    return False
        return True

    def ask(self, constraint: Word) -> Verdict:
        left, right = self.heap.args(constraint)
        holds, fails = Verdict.ENTAILED, Verdict.REFUTED
        if self.heap.name(constraint) == "dif":
            holds, fails = fails, holds
        bindings = unifier(self.heap, left, right)
        if not bindings:
            return fails if bindings is None else holds
        return Verdict.UNKNOWN if self.store.admits_equation(left, right) else fails

    def negate(self, constraint: Word) -> Word:
        heap = self.heap
        opposite = "=" if heap.name(constraint) == "dif" else "dif"
        return heap.make_pair(
            heap.colon, heap.atom("herbrand"), heap.make_compound(opposite, heap.args(constraint))
        )

    def watch(self, constraint: Word, goal: Suspension) -> None:
        for pair in unifier(self.heap, *self.heap.args(constraint)) or ():
            for side in pair:
                if self.heap.is_variable(side):
                    watchers = self.own(side).watchers
                    self.heap.on_backtrack(watchers.pop)
                    watchers.append(goal)

    def project(self, variables: list[Word]) -> list[Term]:
        heap = self.heap
        goals: dict[Disequation, Term | None] = {}
        for variable in variables:
            for disequation in self.own(variable).disequations:
                if disequation.pending and disequation not in goals:
                    left, right = heap.args(disequation.sides.word)
                    still_open = unifier(heap, left, right) is not None
                    goals[disequation] = Struct("dif", (Ref(left), Ref(right))) if still_open else None
        return [goal for goal in dict.fromkeys(goals.values()) if goal is not None]
