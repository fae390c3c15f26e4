"""library(interval) as a solver."""

from __future__ import annotations

from math import inf, isfinite

from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers import order
from clp.solvers.formulas import braced, branch, is_satisfiable, negation, require_finite
from clp.solvers.interface import Range, Solver, SolverVariable, Suspension, Verdict
from clp.solvers.interval.arithmetic import between
from clp.solvers.interval.cycles import is_contradicted
from clp.solvers.interval.network import Constraint, Network, Variable
from clp.solvers.interval.numbers import exact_number, meaning, shortest_number
from clp.solvers.interval.reading import Reader
from clp.solvers.store import MOST_SMALL_STEPS, Store, is_large_step
from clp.terms import Number, Struct, Term, errors

RELATIONS = {
    "==": order.EQUAL,
    "=": order.EQUAL,
    "=:=": order.EQUAL,
    "is": order.EQUAL,
    "<>": order.BELOW | order.ABOVE,
    "=\\=": order.BELOW | order.ABOVE,
    "<": order.BELOW,
    ">": order.ABOVE,
    "=<": order.BELOW | order.EQUAL,
    ">=": order.ABOVE | order.EQUAL,
}
OPPOSITES = {order.ANY ^ relation: name for name, relation in reversed(RELATIONS.items())}


def written_bounds(variable: Variable) -> list[Number]:
    bounds = variable.interval.low, variable.interval.high
    return [int(bound) if variable.integral and isfinite(bound) else bound + 0.0 for bound in bounds]


class Intervals(Solver):
    name = "interval"
    constraints = (("{}", 1),)

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.network = Network(self.heap)
        self.either = self.heap.functor(";", 2)
        self.watched = 0
        """How many variables have watchers."""

    def begin(self) -> None:
        digits = self.store.engine.flags.get("interval_precision")
        self.network.precision = 10.0 ** -min(max(digits, 0), 300) if isinstance(digits, int) else 1e-7
        self.network.begin()

    def variable(self, term: Word) -> Variable:
        """The solver's variable for an unbound Prolog one."""
        variable = self.variable_of(term)
        if not isinstance(variable, Variable):
            others = self.store.other_ranges(term, self.attribute)
            variable = Variable(self)
            variable.attach(term)
            self.network.changed[variable] = None
            for bounds in others:
                self.impose(variable, bounds)
        return variable

    def relation(self, comparison: Word) -> int:
        heap = self.heap
        if heap.is_variable(comparison):
            raise errors.instantiation_error()
        if heap.arity(comparison) != 2 or heap.name(comparison) not in RELATIONS:
            raise errors.type_error("interval_constraint", Ref(comparison))
        return RELATIONS[heap.name(comparison)]

    def tell(self, constraint: Word) -> bool:
        heap = self.heap
        require_finite(heap, constraint)
        self.begin()
        pending = [heap.arg(constraint, 0)]
        while pending:
            heap.poll()
            formula = pending.pop()
            if heap.functor_of(formula) == heap.comma:
                pending += reversed(heap.args(formula))
            elif heap.functor_of(formula) == self.either:
                branch(heap, "interval", formula)
            elif not self.add(self.read(formula, False)):
                return False
        return self.network.propagate() and self.finish()

    def read(self, comparison: Word, negated: bool) -> Constraint:
        relation = self.relation(comparison)
        constraint = Reader(self.heap, self.variable).comparison(
            comparison, order.ANY ^ relation if negated else relation
        )
        constraint.term = self.heap.hold(comparison)
        return constraint

    def known_orders(self, constraint: Constraint) -> int | None:
        """What the constraints already told on the same expression allow; None if there are none."""
        told = min((variable.constraints for variable in constraint.variables), key=len, default=[])
        allowed = None
        for other in told:
            if other.alive and other.shape == constraint.shape:
                allowed = other.relation if allowed is None else allowed & other.relation
        return allowed

    def add(self, constraint: Constraint) -> bool:
        allowed = self.known_orders(constraint)
        if allowed is None or allowed & ~constraint.relation:
            if is_contradicted(constraint):
                return False
            self.network.post(constraint)
        return allowed is None or allowed & constraint.relation != 0

    def ask(self, constraint: Word) -> Verdict:
        heap = self.heap
        formula = heap.arg(constraint, 0)
        require_finite(heap, formula)
        if not is_satisfiable(heap, formula, False, self.suppose):
            return Verdict.REFUTED
        return Verdict.UNKNOWN if is_satisfiable(heap, formula, True, self.suppose) else Verdict.ENTAILED

    def suppose(self, comparison: Word, negated: bool) -> bool:
        self.begin()
        constraint = self.read(comparison, negated)
        if negated and self.known_orders(constraint) is None:
            # Where it has no value the comparison is false, whatever its opposite.
            constraint.load(False)
            if not (constraint.evaluate() and constraint.total):
                return True
        return self.add(constraint) and self.network.propagate()

    def negate(self, constraint: Word) -> Word:
        formula = self.heap.arg(constraint, 0)
        opposite = negation(self.heap, formula, lambda comparison: OPPOSITES[self.relation(comparison)])
        return braced(self.heap, "interval", opposite)

    def watch(self, constraint: Word, goal: Suspension) -> None:
        self.begin()
        variables = [self.variable(term) for term in term_variables(self.heap, constraint)]
        self.finish()
        for variable in variables:
            self.watch_variable(variable, goal)

    def watch_variable(self, variable: SolverVariable, goal: Suspension) -> None:
        assert isinstance(variable, Variable)
        if not variable.watchers:
            self.network.change(self, "watched", self.watched + 1)
        self.heap.on_backtrack(variable.watchers.pop, born=variable.born)
        variable.watchers.append(goal)

    def bound(self, variable: SolverVariable, term: Word) -> bool:
        assert isinstance(variable, Variable)
        heap = self.heap
        self.begin()
        if heap.is_variable(term):
            holds = self.merge(variable, term)
        elif heap.kind(term) & kind.NUMBER:
            holds = self.network.fix(variable, *meaning(heap.constant(term)))
        else:
            raise errors.type_error("number", Ref(term))
        return holds and self.network.propagate() and self.finish()

    def merge(self, variable: Variable, term: Word) -> bool:
        """Hands all that is known of a variable to the one that it was unified with."""
        network = self.network
        other = self.variable_of(term)
        network.changed[variable] = None
        if not isinstance(other, Variable):
            variable.attach(term)
            return True
        if other is variable:
            return True
        if variable.integral and not network.make_integral(other):
            return False
        if variable.fixed and not network.fix(other, variable.interval, variable.exact):
            return False
        for constraint in variable.constraints:
            if constraint.alive and constraint.term is not None:
                network.retire(constraint)
                if not self.add(self.read(self.heap.deref(constraint.term.word), False)):
                    return False
        return network.narrow(other, variable.interval)

    def finish(self, steps: int = 0) -> bool:
        """Ends a change: binds what it fixed, and tells those who wait. `steps` counts the small steps
        between solvers that led to it."""
        network = self.network
        changed = list(network.changed)
        if self.watched:
            for variable in network.component(changed)[0]:
                if variable.watchers:
                    for goal in variable.watchers:
                        goal.wake()
                    network.change(variable, "watchers", [])
                    network.change(self, "watched", self.watched - 1)
        for variable in changed:
            if variable.handle is None or self.variable_of(variable.handle.word) is not variable:
                continue
            if variable.exact is not None:
                if not self.publish(variable, variable.handle.word):
                    return False
            elif variable.shared and steps <= MOST_SMALL_STEPS:
                network.change(variable, "exchanges", steps)
                self.store.bounds_changed(variable)
        return True

    def publish(self, variable: Variable, term: Word) -> bool:
        number = shortest_number(variable.exact)
        if not isinstance(number, int) and any(
            one.integral for one in self.store.other_ranges(term, self.attribute)
        ):
            return False
        return self.heap.unify(term, self.heap.make_constant(number))

    def range(self, variable: Variable) -> Range:
        low, high = (
            exact_number(bound) if isfinite(bound) else None
            for bound in (variable.interval.low, variable.interval.high)
        )
        return Range(low, high, integral=variable.integral)

    def narrow(self, variable: Variable, bounds: Range) -> bool:
        self.begin()
        steps = variable.exchanges + (not is_large_step(self.range(variable), bounds))
        return self.impose(variable, bounds) and self.network.propagate() and self.finish(steps)

    def impose(self, variable: Variable, bounds: Range) -> bool:
        low = -inf if bounds.low is None else meaning(bounds.low)[0].low
        high = inf if bounds.high is None else meaning(bounds.high)[0].high
        return (not bounds.integral or self.network.make_integral(variable)) and self.network.narrow(
            variable, between(low, high)
        )

    def project(self, variables: list[Word]) -> list[Term]:
        """Nothing is eliminated: the constraints are given as they were told."""
        roots = [own for term in variables if isinstance(own := self.variable_of(term), Variable)]
        linked, constraints = self.network.component(roots)
        goals = [
            Struct("::", (Ref(self.heap.deref(variable.handle.word)), self.domain(variable)))
            for variable in linked
            if variable.handle is not None
            and (variable.integral or not is_unbounded(variable) or not constraints)
        ]
        goals += [Struct("{}", (Ref(one.term.word),)) for one in constraints if one.term is not None]
        return [Struct(":", ("interval", goal)) for goal in goals]

    def domain(self, variable: Variable) -> Term:
        name = "integer" if variable.integral else "real"
        return name if is_unbounded(variable) else Struct(name, tuple(written_bounds(variable)))


def is_unbounded(variable: Variable) -> bool:
    return variable.interval.low == -inf and variable.interval.high == inf
