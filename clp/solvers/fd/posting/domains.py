"""Domains as terms: 1..3 \\/ 7 \\/ 9..sup, or a list."""

from __future__ import annotations

from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.values import ranges
from clp.solvers.fd.values.ranges import INF, SUP, Bound, Ranges
from clp.terms import Struct, Term, errors
from clp.terms.values import make_list

STEPS_WITHOUT_CYCLES = 1000


def lists_atoms(heap: Heap, domain: Word) -> bool:
    return heap.functor_of(domain) == heap.cons and heap.is_atom(heap.arg(domain, 0))


def read_domain(heap: Heap, domain: Word) -> Ranges:
    pieces = []
    pending = [domain]
    steps = 0
    while pending:
        part = pending.pop()
        steps += 1
        if steps == STEPS_WITHOUT_CYCLES and not is_acyclic(heap, domain):
            raise errors.type_error("acyclic_term", Ref(domain))
        name = heap.name(part) if heap.arity(part) == 2 else None
        if name == "..":
            pieces.append(
                (
                    read_end(heap, heap.arg(part, 0), INF, domain),
                    read_end(heap, heap.arg(part, 1), SUP, domain),
                )
            )
        elif name == "\\/":
            pending += heap.args(part)
        else:
            listed = part == heap.nil or heap.functor_of(part) == heap.cons
            for item in heap.items(part) if listed else [part]:
                value = read_end(heap, item, None, domain)
                pieces.append((value, value))
    return ranges.union(pieces)


def read_end(heap: Heap, term: Word, infinity: Bound, domain: Word) -> Bound:
    if heap.kind(term) == kind.INTEGER:
        return heap.constant(term)
    if heap.is_variable(term):
        raise errors.instantiation_error()
    if infinity is not None and heap.constant(term) == bound_term(infinity):
        return infinity
    raise errors.domain_error("clpfd_domain", Ref(domain))


def bound_term(bound: Bound) -> Term:
    return "inf" if bound is INF else "sup" if bound is SUP else int(bound)


def domain_term(domain: Ranges) -> Term:
    pieces = [
        low if low == high else Struct("..", (bound_term(low), bound_term(high))) for low, high in domain
    ]
    term: Term = pieces[0] if pieces else Struct("..", (1, 0))
    for piece in pieces[1:]:
        term = Struct("\\/", (term, piece))
    return term


def variable_domain(space: Space, variable: Variable) -> Term:
    if variable.symbols is None:
        return domain_term(variable.domain())
    return make_list(
        [space.heap.name(space.atoms[code]) for code in variable.symbols if variable.contains(code)]
    )
