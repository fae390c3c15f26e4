"""inverse."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.all_different import AllDistinct
from clp.solvers.fd.model.logic import Reified, between
from clp.solvers.fd.model.sums import different
from clp.solvers.fd.values import ranges
from clp.terms import errors, make_list

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Inverse(Constraint):
    """Element I of one list is J just when element J of the other is I, counting from 1."""

    arguments = ("list(variable)", "list(variable)")

    def __init__(self, xs: list[Variable], ys: list[Variable]) -> None:
        if len(xs) != len(ys):
            raise errors.domain_error(
                "same_length", make_list([len(xs), len(ys)]), "the lists differ in length"
            )
        self.xs, self.ys = xs, ys

    def holds(self, value: Valuation) -> bool:
        forward = {(i, value(x)) for i, x in enumerate(self.xs, 1)}
        return forward == {(value(y), j) for j, y in enumerate(self.ys, 1)}

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        yield from (between(x, 1, len(self.xs)) for x in self.xs + self.ys)
        for i, x in enumerate(self.xs, 1):
            for j, y in enumerate(self.ys, 1):
                if ranges.contains(x.domain(), j) and ranges.contains(y.domain(), i):
                    yield Reified(build.truth(between(x, j, j)), between(y, i, i))
                else:
                    yield from (different(x, j), different(y, i))
        yield AllDistinct(self.xs)
