"""Reads the constraints that count values."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.model.globals.all_different import AllDifferent
from clp.solvers.fd.model.globals.count import Count
from clp.solvers.fd.model.sums import COMPARISONS
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.model.constraint import Constraint
    from clp.solvers.fd.posting.globals.arguments import Arguments


def all_different(given: Arguments, terms: Word) -> list[Constraint]:
    return [AllDifferent(given.alike(given.heap.items(terms)))]


def counted(given: Arguments, wanted: Word, terms: Word, comparison: str, limit: Word) -> list[Constraint]:
    value, *xs = given.alike([wanted, *given.heap.items(terms)])
    return [Count(value, xs, comparison, given.expression(limit))]


def count(given: Arguments, wanted: Word, terms: Word, name: Word, limit: Word) -> list[Constraint]:
    if given.atom(name) not in COMPARISONS:
        raise errors.domain_error("count_relation", Ref(name))
    return counted(given, wanted, terms, given.atom(name), limit)


def at_most(given: Arguments, limit: Word, terms: Word, wanted: Word) -> list[Constraint]:
    return counted(given, wanted, terms, "#=<", limit)


def at_least(given: Arguments, limit: Word, terms: Word, wanted: Word) -> list[Constraint]:
    return counted(given, wanted, terms, "#>=", limit)


def exactly(given: Arguments, limit: Word, terms: Word, wanted: Word) -> list[Constraint]:
    return counted(given, wanted, terms, "#=", limit)
