"""What library(interval) is built on."""

from __future__ import annotations

from math import inf, isfinite, isnan
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.machine.walks import term_variables
from clp.solvers.interval.arithmetic import Interval, between, point
from clp.solvers.interval.network import Variable
from clp.solvers.interval.newton import contract
from clp.solvers.interval.numbers import meaning
from clp.solvers.interval.polynomials import bound_roots
from clp.solvers.interval.reading import Reader
from clp.solvers.interval.search import Search, signed
from clp.solvers.interval.solver import Intervals, written_bounds
from clp.solvers.store import Store
from clp.terms import Number, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

INFINITIES = ("inf", "infinite", "sup")


def solver_of(engine: Engine) -> Intervals:
    solver = engine.part(Store).solver(Intervals)
    solver.begin()
    return solver


def read_bound(solver: Intervals, term: Word, missing: float) -> Interval:
    """Around a bound of a declaration: a number or a ground expression. A variable is no bound."""
    heap = solver.heap
    if heap.is_variable(term):
        return point(missing)
    if heap.is_atom(term) and heap.name(term) in INFINITIES:
        return point(inf if heap.name(term) == "sup" else missing)
    if heap.functor_of(term) == heap.functor("-", 1) and heap.constant(heap.arg(term, 0)) == "inf":
        return point(-inf)
    if heap.kind(term) == kind.FLOAT and not isnan(real := heap.real(term)):
        # A bound that an answer showed must not widen when it is read back.
        return point(real) if not isfinite(real) or meaning(real)[1] is None else meaning(real)[0]
    if term_variables(heap, term, 1):
        raise errors.instantiation_error()
    expression = Reader(heap, solver.variable).comparison(
        heap.make_compound("-", [term, heap.make_small(0)]), 0
    )
    if not expression.evaluate():
        raise errors.evaluation_error("undefined")
    return expression.root.range


@builtin("$declare_interval(+term, +boolean, +term, +term)")
def declare(engine: Engine, term: Word, integral: bool, low: Word, high: Word) -> bool:
    solver = solver_of(engine)
    heap = engine.heap
    network = solver.network
    allowed = between(read_bound(solver, low, -inf).low, read_bound(solver, high, inf).high)
    if heap.is_variable(term):
        variable = solver.variable(term)
    elif heap.kind(term) & kind.NUMBER:
        variable = Variable(solver)
        network.fix(variable, *meaning(heap.constant(term)))
    else:
        raise errors.type_error("number", Ref(term))
    if allowed.low == inf or allowed.high == -inf or (integral and not network.make_integral(variable)):
        return False
    return network.narrow(variable, allowed) and network.propagate() and solver.finish()


@builtin("$interval_domain(+term, -atom, -number, -number)")
def domain(engine: Engine, term: Word) -> tuple[str, Number, Number] | None:
    variable = solver_of(engine).variable_of(term)
    if not isinstance(variable, Variable):
        return None
    low, high = written_bounds(variable)
    return "integer" if variable.integral else "real", low, high


@builtin("$interval_midpoint(+term, -number)")
def midpoint(engine: Engine, term: Word) -> float:
    variable = solver_of(engine).variable_of(term)
    return variable.interval.centre() if isinstance(variable, Variable) else 0.0


def search_for(solver: Intervals, terms: list[Word], digits: int) -> Search:
    heap = solver.heap
    for term in terms:
        if not heap.is_variable(term) and not heap.kind(term) & kind.NUMBER:
            raise errors.type_error("interval", Ref(term))
        if heap.is_variable(term) and solver.variable_of(term) is None:
            raise errors.instantiation_error("a variable has no interval to search")
    targets = [solver.variable(term) for term in terms if heap.is_variable(term)]
    return Search(heap, solver.network, targets, 10.0 ** -min(digits, 300))


@builtin("$interval_newton(+list)")
def newton(engine: Engine, terms: list[Word]) -> bool:
    solver = solver_of(engine)
    constraints = search_for(solver, terms, 0).constraints
    network = solver.network
    return bound_roots(network, constraints) and contract(network, constraints) and solver.finish()


@builtin("$interval_split(+atom, +list, +natural, -term, -list(number))")
def split(engine: Engine, method: str, terms: list[Word], digits: int) -> tuple[Word, list[Term]] | None:
    """A variable, with the top of its lower part and the bottom of its upper part."""
    search = search_for(solver_of(engine), terms, digits)
    found = (
        search.separation() if method == "separate" else search.bisection(search.targets, search.precision)
    )
    if found is None or found[0].handle is None:
        return None
    return found[0].handle.word, [found[1][0].high, found[1][1].low]


@builtin("$interval_keep(+term, +number, +number)")
def keep(engine: Engine, term: Word, low: float, high: float) -> bool:
    """The bounds are floats, and mean themselves."""
    solver = solver_of(engine)
    network = solver.network
    return (
        network.narrow(solver.variable(term), between(low, high)) and network.propagate() and solver.finish()
    )


@builtin("$interval_refuted(+list)")
def refuted(engine: Engine, terms: list[Word]) -> bool:
    return search_for(solver_of(engine), terms, 0).is_refuted()


@builtin("$interval_shaved(+term, +natural, -number, -number)")
def shaved(engine: Engine, term: Word, digits: int) -> tuple[float, float]:
    search = search_for(solver_of(engine), [term], digits)
    interval = search.shaved(search.targets[0])
    return interval.low, interval.high


@builtin("$interval_optimum(+term, +integer, +natural, -number, -number)")
def optimum(engine: Engine, term: Word, sign: int, digits: int) -> tuple[float, float] | None:
    search = search_for(solver_of(engine), [term], digits)
    least = search.least(search.targets[0], sign)
    return None if least is None else (signed(least, sign).low, signed(least, sign).high)
