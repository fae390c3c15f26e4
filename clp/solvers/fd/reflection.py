"""Builtins that look at domains."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.solvers.fd import ranges
from clp.solvers.fd.domains import bound_term, domain_term
from clp.solvers.fd.heuristics import degree
from clp.solvers.fd.ranges import EVERYTHING, Ranges
from clp.solvers.fd.solver import space_of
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


def atoms_of(engine: Engine, term: Word) -> list[Term] | None:
    """What a variable over atoms may still be, or has become."""
    space = space_of(engine)
    if term in space.codes:
        return [engine.heap.name(term)]
    variable = space.find(term)
    if variable is None or variable.symbols is None:
        return None
    return [engine.heap.name(space.atoms[code]) for code in variable.symbols if variable.contains(code)]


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
    atoms = atoms_of(engine, term)
    return bound_term(ranges.size(domain_of(engine, term))) if atoms is None else len(atoms)


@builtin("fd_dom(+term, -value)")
def fd_dom(engine: Engine, term: Word) -> Term:
    """The values that a variable may still take, as in/2 accepts them."""
    atoms = atoms_of(engine, term)
    if atoms is not None:
        return make_list(atoms)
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
