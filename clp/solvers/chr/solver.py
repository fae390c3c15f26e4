"""The constraints of all CHR programs, behind the interface that every solver has.

Rules are Prolog clauses, so telling a constraint calls it, and asking tries it and takes it back.
Two modules may declare the same name, and so a constraint always comes qualified with its own.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.machine.query import Query
from clp.machine.walks import compare, term_variables
from clp.solvers.chr import field, tables
from clp.solvers.chr.store import Kind, Occurrences, RuleStore
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.solvers.store import UNDECIDED_ERRORS, Store, formal_name
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


class Rules(Solver):
    name = "chr"
    constraints = ()
    is_global = True

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.rules = store.engine.part(RuleStore)
        self.rules.solver = self
        self.hidden: set[Kind] = set()
        """The constraints that answers do not show."""

    def suspensions(self, kind: Kind) -> Word:
        """A list, newest first, that may still hold removed ones."""
        heap = self.heap
        return heap.nil if kind.root is None else tables.members_of(heap, heap.arg(kind.root.word, 0))

    def stored(self, kind: Kind) -> list[Word]:
        heap = self.heap
        constraints = [heap.arg(each, field.CONSTRAINT) for each in heap.items(self.suspensions(kind))]
        return [each for each in constraints if each != heap.nil]

    def library_goal(self, name: str, *arguments: Word) -> Word:
        heap = self.heap
        return heap.make_pair(heap.colon, self.rules.library, heap.make_compound(name, arguments))

    def tell(self, constraint: Word) -> bool:
        self.heap.wake(constraint)
        return True

    def ask(self, constraint: Word) -> Verdict:
        heap = self.heap
        module, plain = heap.args(constraint)
        for kind in self.rules.kinds:
            if kind.module == module and kind.functor == heap.functor_of(plain):
                if any(compare(heap, each, plain) == 0 for each in self.stored(kind)):
                    return Verdict.ENTAILED
        refusals = self.rules.sealed_refusals
        with Query(self.store.engine.machine) as query:
            verdict = heap.make_variable()
            query.start(self.library_goal("trial", constraint, verdict))
            try:
                query.next()
            except errors.PrologError as problem:
                if formal_name(problem) not in UNDECIDED_ERRORS:
                    raise
                return Verdict.UNKNOWN
            return Verdict(heap.name(verdict)) if refusals == self.rules.sealed_refusals else Verdict.UNKNOWN

    def negate(self, constraint: Word) -> Word:
        return self.library_goal("denied", constraint)

    def watch(self, constraint: Word, goal: Suspension) -> None:
        """Any new constraint may be a partner, and guards may ask what other solvers know of a variable."""
        heap, watchers = self.heap, self.rules.watchers
        heap.on_backtrack(watchers.pop)
        watchers.append(goal)
        stored = [each for kind in self.rules.kinds for each in self.stored(kind)]
        for variable in term_variables(heap, heap.make_list([constraint, *stored])):
            self.store.on_binding(variable, goal)
            for _, _, view in self.store.attachments(variable):
                if isinstance(view, SolverVariable):
                    view.solver.watch_variable(view, goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, Occurrences)
        return variable.bound(term)

    def project(self, variables: list[Word]) -> list[Term]:
        """The whole store, as rules can join constraints that share no variable."""
        if self.store.engine.flags.get("chr_toplevel_show_store") == "false":
            return []
        return [
            Struct(":", (Ref(kind.module), Ref(constraint)))
            for kind in self.rules.kinds
            if kind not in self.hidden
            for constraint in self.stored(kind)
        ]


def solver_of(engine: Engine) -> Rules:
    return engine.part(Store).solver(Rules)


@builtin("$seal(+term)")
def seal(engine: Engine, term: Word) -> None:
    """Until backtracking, binding a variable that is now in the term or in the store fails."""
    rules = engine.part(RuleStore)
    for variable in term_variables(engine.heap, term):
        rules.occurrences(variable, True)
    engine.heap.on_backtrack(setattr, rules, "sealed_below", rules.sealed_below)
    rules.sealed_below = rules.serial + 1


@builtin("$census(-list)")
def census(engine: Engine) -> list[Word]:
    """Count-Newest for each kind that has stored constraints. Any change to the store changes it."""
    heap, solver = engine.heap, solver_of(engine)
    found = []
    for kind in solver.rules.kinds:
        if kind.root is not None and tables.drop_removed(heap, group := heap.arg(kind.root.word, 0), False):
            newest = heap.arg(heap.arg(solver.suspensions(kind), 0), field.IDENTITY)
            found.append(heap.make_compound("-", [heap.arg(group, field.LIVING), newest]))
    return found


@builtin("$is_declared(:term)")
def is_declared(engine: Engine, goal: Word) -> bool:
    """The goal is a constraint of some CHR program."""
    return isinstance(engine.part(Store).find_owner(goal, False)[0], Rules)
