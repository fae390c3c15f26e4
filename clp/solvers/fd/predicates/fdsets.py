"""FD sets: domains as values. One is a term like 1..3\\/7..7, in which no two ranges touch."""

from __future__ import annotations

from collections.abc import Iterator

from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Word
from clp.solvers.fd.posting.domains import bound_term, domain_term, read_domain
from clp.solvers.fd.values import ranges
from clp.solvers.fd.values.ranges import Ranges
from clp.terms import Struct, Term, errors


def set_term(members: Ranges) -> Term:
    pieces = [Struct("..", (bound_term(low), bound_term(high))) for low, high in members or ((1, 0),)]
    term: Term = pieces[0]
    for piece in pieces[1:]:
        term = Struct("\\/", (term, piece))
    return term


def finite_members(heap: Heap, fdset: Word) -> Iterator[int]:
    members = read_domain(heap, fdset)
    if ranges.size(members) is ranges.SUP:
        raise errors.domain_error("finite_fdset", set_term(members))
    return ranges.values(members)


@builtin("range_to_fdset(+term, -value)")
def range_to_fdset(heap: Heap, domain: Word) -> Term:
    """The FD set with the elements of a domain such as 1..3\\/7."""
    return set_term(read_domain(heap, domain))


@builtin("fdset_to_range(+term, -value)")
def fdset_to_range(heap: Heap, fdset: Word) -> Term:
    """The domain with the elements of an FD set."""
    return domain_term(read_domain(heap, fdset))


@builtin("list_to_fdset(+list(integer), -value)")
def list_to_fdset(elements: list[int]) -> Term:
    """The FD set with the integers of a list."""
    return set_term(ranges.from_values(elements))


@builtin("fdset_to_list(+term, -list(integer))")
def fdset_to_list(heap: Heap, fdset: Word) -> list[int]:
    """The elements of a finite FD set, in increasing order."""
    if ranges.size(read_domain(heap, fdset)) * 24 > heap.stack_limit:
        finite_members(heap, fdset)
        raise errors.resource_error("memory", "the list would pass the stack limit")
    return list(finite_members(heap, fdset))


@builtin("fdset_member(?integer, +term) is nondet")
def fdset_member(heap: Heap, element: int | None, fdset: Word) -> int | Iterator[int] | None:
    """An integer is an element of an FD set. Those of a finite set come in increasing order."""
    if element is None:
        return finite_members(heap, fdset)
    return element if ranges.contains(read_domain(heap, fdset), element) else None


@builtin("fdset_size(+term, -value)")
def fdset_size(heap: Heap, fdset: Word) -> Term:
    """How many elements an FD set has, or sup."""
    return bound_term(ranges.size(read_domain(heap, fdset)))


@builtin("fdset_max(+term, -value)")
def fdset_max(heap: Heap, fdset: Word) -> Term | None:
    """The greatest element of an FD set that is not empty, or sup."""
    members = read_domain(heap, fdset)
    return bound_term(members[-1][1]) if members else None


@builtin("fdset_complement(+term, -value)")
def fdset_complement(heap: Heap, fdset: Word) -> Term:
    """The FD set of all the other integers."""
    return set_term(ranges.complement(read_domain(heap, fdset)))


@builtin("fdset_intersection(+term, +term, -value)")
def fdset_intersection(heap: Heap, first: Word, second: Word) -> Term:
    """The FD set of the elements that two have in common."""
    return set_term(ranges.intersection(read_domain(heap, first), read_domain(heap, second)))


@builtin("$fdset_parts(+term, -value, -value, -value)")
def fdset_parts(heap: Heap, fdset: Word) -> tuple[Term, Term, Term] | None:
    members = read_domain(heap, fdset)
    return (bound_term(members[0][0]), bound_term(members[0][1]), set_term(members[1:])) if members else None
