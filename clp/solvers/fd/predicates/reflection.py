"""Builtins that look at domains."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.solvers.fd.posting.domains import bound_term, domain_term, variable_domain
from clp.solvers.fd.search.heuristics import degree
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import ranges
from clp.solvers.fd.values.ranges import EVERYTHING, Ranges
from clp.terms import Struct, Term, errors
from clp.terms.values import make_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

COUNTERS = ("nodes", "failures", "propagations")


def domain_of(engine: Engine, term: Word) -> Ranges:
    heap = engine.heap
    if heap.kind(term) == kind.INTEGER:
        return ranges.from_values([heap.constant(term)])
    if not heap.is_variable(term):
        raise errors.type_error("integer", Ref(term))
    space = space_of(engine)
    return EVERYTHING if space.find(term) is None else space.variable(term).domain()


@builtin("fd_var(+term)")
def fd_var(engine: Engine, term: Word) -> bool:
    """The term is a variable that has a domain."""
    return space_of(engine).find(term) is not None


@builtin("fd_inf(+term, -value)")
def fd_inf(engine: Engine, term: Word) -> Term:
    """The least value that a variable may still take, or inf."""
    return bound_term(domain_of(engine, term)[0][0])


@builtin("fd_sup(+term, -value)")
def fd_sup(engine: Engine, term: Word) -> Term:
    """The greatest value that a variable may still take, or sup."""
    return bound_term(domain_of(engine, term)[-1][1])


@builtin("fd_size(+term, -value)")
def fd_size(engine: Engine, term: Word) -> Term:
    """How many values a variable may still take, or sup."""
    space = space_of(engine)
    variable = space.find(term)
    if variable is not None:
        return bound_term(ranges.size(variable.domain())) if variable.wide else variable.size
    return 1 if term in space.codes else bound_term(ranges.size(domain_of(engine, term)))


@builtin("fd_dom(+term, -value)")
def fd_dom(engine: Engine, term: Word) -> Term:
    """The values that a variable may still take, as in/2 accepts them."""
    space = space_of(engine)
    variable = space.find(term)
    if variable is not None:
        return variable_domain(space, variable)
    if term in space.codes:
        return make_list([engine.heap.name(term)])
    domain = domain_term(domain_of(engine, term))
    return Struct("..", (domain, domain)) if isinstance(domain, int) else domain


@builtin("fd_degree(+term, -integer)")
def fd_degree(engine: Engine, term: Word) -> int:
    """How many constraints have been posted on a variable."""
    variable = space_of(engine).find(term)
    if variable is None:
        domain_of(engine, term)
    return 0 if variable is None else degree(variable)


@builtin("$fd_counter(+atom, -integer)")
def counter(engine: Engine, name: str) -> int:
    if name not in COUNTERS:
        raise errors.domain_error("fd_statistics_key", name)
    space = space_of(engine)
    count: int = getattr(space, name)
    return count
