"""count, at_most, at_least and exactly: how many variables have a value."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.globals.decomposition import equality, linear
from clp.solvers.fd.posting.arguments import read_alike
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.values import relation
from clp.terms import errors

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.posting.expressions import Expressions

# Each comparison, as a sign for the difference, a constant to add, and how that compares with zero.
COMPARISONS = {
    "#=": (1, 0, relation.EQUAL),
    "#\\=": (1, 0, relation.DIFFERENT),
    "#=<": (1, 0, relation.AT_MOST),
    "#<": (1, 1, relation.AT_MOST),
    "#>=": (-1, 0, relation.AT_MOST),
    "#>": (-1, 1, relation.AT_MOST),
}


def post_count(reader: Expressions, wanted: Word, terms: list[Word], name: str, expression: Word) -> bool:
    if name not in COMPARISONS:
        raise errors.domain_error("count_relation", name)
    sign, constant, comparison = COMPARISONS[name]
    value, *variables = read_alike(reader.space, [wanted, *terms])
    statement = linear([(sign, equality(reader, x, value)) for x in variables], constant, comparison)
    return reader.add(statement, expression, -sign) and post_linear(reader.space, statement, reader.origin())
