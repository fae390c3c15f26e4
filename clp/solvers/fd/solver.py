"""Finite domains behind the interface that all solvers share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.posting import form
from clp.solvers.fd.posting.conditions import Comparison, Precedence
from clp.solvers.fd.posting.globals import GLOBALS
from clp.solvers.fd.posting.poster import FORMS, Poster
from clp.solvers.interface import Solver, SolverVariable, Suspension, Verdict
from clp.solvers.store import Store
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.propagator import Propagator

OPPOSITES = {"#=": "#\\=", "#\\=": "#=", "#<": "#>=", "#>=": "#<", "#>": "#=<", "#=<": "#>"}
UNDECIDED = ("instantiation_error", Struct("resource_error", ("nondeterministic_automaton",)))
VERDICTS = {1: Verdict.ENTAILED, 0: Verdict.UNKNOWN, -1: Verdict.REFUTED}


class FiniteDomains(Solver):
    name = "clpfd"
    constraints = tuple(FORMS | GLOBALS)

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.space = Space(self)
        self.teller = self.poster = Poster(self.space)

    def effort(self) -> tuple[int, int]:
        return self.space.nodes, self.space.failures

    def tell(self, constraint: Word) -> bool:
        return self.poster.tell(constraint)

    def ask(self, constraint: Word) -> Verdict:
        """Decided by the domains of its variables, and by the linear constraints among those."""
        try:
            verdict = VERDICTS.get(self.poster.ask_domain(constraint))
            return self.try_out(constraint) if verdict is None else verdict
        except errors.PrologError as error:
            if isinstance(error.term, Struct) and error.term.args[0] in UNDECIDED:
                return Verdict.UNKNOWN
            raise

    def try_out(self, constraint: Word) -> Verdict:
        heap, poster = self.heap, self.poster
        trial = heap.begin_trial()
        try:
            if heap.functor_of(constraint) in poster.globals:
                from clp.solvers.fd.posting.globals.stated import Stated

                poster.reader.begin(constraint)
                inner = heap.begin_trial()
                if Stated(constraint, *poster.globals[heap.functor_of(constraint)]).is_refuted(poster.reader):
                    return Verdict.REFUTED
                heap.restore(inner)
            return self.decide(constraint)
        finally:
            heap.restore(trial)

    def decide(self, constraint: Word) -> Verdict:
        reader = self.poster.reader
        reader.begin(constraint)
        condition = self.poster.read(constraint)
        if isinstance(condition, Precedence):
            condition = condition.spelled_out()
        if isinstance(condition, Comparison):
            from clp.solvers.fd.kernel.refutation import follows

            if follows(self.heap, condition.linear):
                return Verdict.ENTAILED
            if follows(self.heap, condition.linear.negated()):
                return Verdict.REFUTED
        flag = reader.flag()
        if condition is None or not (condition.reify(reader, flag) and self.space.propagate()):
            return Verdict.REFUTED
        return Verdict.UNKNOWN if flag.size > 1 else Verdict.ENTAILED if flag.min else Verdict.REFUTED

    def negate(self, constraint: Word) -> Word:
        heap = self.heap
        code = self.poster.form_of(constraint)
        if 0 < code <= form.LAST_COMPARISON and self.poster.reader.always_has_value(heap.args(constraint)):
            opposite = heap.make_compound(OPPOSITES[heap.name(constraint)], heap.args(constraint))
        else:
            opposite = heap.make_compound("#\\", [constraint])
        return heap.make_pair(heap.colon, self.attribute, opposite)

    def watch(self, constraint: Word, goal: Suspension) -> None:
        for variable in map(self.space.find, term_variables(self.heap, constraint)):
            if variable is not None:
                variable.representative().observe(goal)

    def watch_variable(self, variable: SolverVariable, goal: Suspension) -> None:
        assert isinstance(variable, Variable)
        variable.representative().observe(goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, Variable)
        heap, space = self.heap, self.space
        if heap.is_variable(term):
            return self.unified(variable, term) and space.settle()
        if variable.symbols is not None:
            return term in space.codes and variable.assign(space.codes[term]) and space.settle()
        if heap.kind(term) != kind.INTEGER:
            raise errors.type_error("integer", Ref(term))
        value = heap.constant(term)
        return variable.keep_between(value, value) and space.settle()

    def unified(self, variable: Variable, term: Word) -> bool:
        from clp.solvers.fd.propagators.aliasing import join

        other = self.space.find(term)
        if other is None:
            other = self.space.variable(term)
            other.symbols = variable.symbols
        if variable.symbols is not None:
            from clp.solvers.fd.posting.symbols import recall_exclusions

            recall_exclusions(self.space, other, term)
        return (variable.symbols is None) == (other.symbols is None) and join(self.space, variable, other)

    def excluded(self, variable: SolverVariable, constant: Word) -> bool:
        """Only an atom is removed: SWI-Prolog keeps an integer, and first-fail labeling would show it."""
        assert isinstance(variable, Variable)
        if variable.symbols is None or constant not in self.space.codes:
            return True
        return variable.remove(self.space.codes[constant]) and self.space.propagate()

    def project(self, variables: list[Word]) -> list[Term]:
        from clp.solvers.fd.answers import Projection

        return Projection(self.space).goals(variables)


def space_of(engine: Engine) -> Space:
    return engine.part(Store).solver(FiniteDomains).space


def impose(engine: Engine, name: str, arity: int, *propagators: Propagator) -> bool:
    """Posts the propagators of the running builtin, Name/Arity, and propagates. Answers show its goal."""
    heap, space = engine.heap, space_of(engine)
    goal = heap.make_goal(heap.functor(name, arity))
    origin = space.origin(heap.make_pair(heap.colon, engine.caller().atom, goal))
    for propagator in propagators:
        space.post(propagator, origin)
    return space.propagate()
