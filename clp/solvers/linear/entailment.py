"""Asking and negating formulas."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.walks import term_variables
from clp.solvers import order
from clp.solvers.formulas import braced, is_satisfiable, negation, require_finite
from clp.solvers.interface import Verdict
from clp.solvers.linear.expressions import library_name
from clp.solvers.linear.optimisation import trial
from clp.solvers.linear.session import RELATIONS

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.linear.session import Session

OPPOSITES = {order.ANY ^ relation: name for name, relation in reversed(RELATIONS.items())}


def borrow_bounds(session: Session, term: Word) -> None:
    """Gives the variables that have no linear constraints yet the bounds that other solvers know."""
    heap = session.heap
    for variable in term_variables(heap, term):
        if heap.is_attributed(variable) and not heap.get_attribute(variable, session.attribute):
            for bounds in session.exchange.foreign_ranges(variable):
                session.exchange.impose(session.reader.variable(variable), bounds)


def ask(session: Session, formula: Word, manner: int) -> Verdict:
    heap = session.heap
    require_finite(heap, formula)
    nonlinear = session.reader.nonlinear

    def post(comparison: Word, negated: bool) -> bool:
        session.system.begin()
        return session.post(comparison, negated)

    with trial(session, manner):
        borrow_bounds(session, formula)
        partial = nonlinear.partial
        if not is_satisfiable(heap, formula, False, post):
            return Verdict.REFUTED
        # Where a function may have no value, the formula and its opposite may both be false.
        if nonlinear.partial != partial or is_satisfiable(heap, formula, True, post):
            return Verdict.UNKNOWN
        return Verdict.ENTAILED


def negate(session: Session, formula: Word, manner: int) -> Word:
    session.begin(manner)
    opposite = negation(session.heap, formula, lambda comparison: OPPOSITES[session.relation(comparison)])
    return braced(session.heap, library_name(manner), opposite)
