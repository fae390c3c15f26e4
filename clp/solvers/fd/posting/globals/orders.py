"""Reads chain and zcompare."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.model.globals.order import Order
from clp.solvers.fd.model.sums import COMPARISONS, compare
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint
    from clp.solvers.fd.posting.globals.arguments import Arguments


ORDERS = {"<": "#<", "=": "#=", ">": "#>"}


def chain(given: Arguments, items: Word, name: Word) -> list[Constraint]:
    heap = given.heap
    terms = heap.items(items)
    for term in terms:
        if not heap.is_variable(term):
            given.integer(term)
    if heap.is_variable(name):
        raise errors.instantiation_error()
    if not heap.is_atom(name) or heap.name(name) not in COMPARISONS or heap.name(name) == "#\\=":
        raise errors.domain_error("chain_relation", Ref(name))
    return [compare(given.variable(x), heap.name(name), given.variable(y)) for x, y in pairwise(terms)]


def zcompare(given: Arguments, order: Word, left: Word, right: Word) -> list[Constraint]:
    heap = given.heap
    x, y = given.variable(left), given.variable(right)
    if heap.is_variable(order):
        codes = tuple([given.space.code(heap.atom(name)) for name in ORDERS])
        return [Order(given.among(order, codes, True), codes, x, y)]
    if given.atom(order) not in ORDERS:
        raise errors.domain_error("order", Ref(order), "it is <, = or >")
    return [compare(x, ORDERS[heap.name(order)], y)]
