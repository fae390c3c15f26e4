"""minimum and maximum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.operations import Operation, apply
from clp.solvers.fd.model.sums import equal, impossible
from clp.solvers.fd.values import operation

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Maximum(Constraint):
    """The result is the greatest of some variables, of which there must be one."""

    arguments = ("variable", "list(variable)")
    code = operation.MAX

    def __init__(self, result: Variable, xs: list[Variable]) -> None:
        self.result, self.xs = result, xs

    def holds(self, value: Valuation) -> bool:
        pick = max if self.code == operation.MAX else min
        return value(self.result) == pick(map(value, self.xs), default=None)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        """A balanced tree of the binary operator. No variable repeats in it, so no pruning is lost."""
        pending = list(dict.fromkeys(self.xs))
        if len(pending) < 2:
            yield equal(self.result, pending[0]) if pending else impossible()
            return
        for place in range(0, 2 * len(pending) - 4, 2):
            pending.append(apply(build, self.code, pending[place], pending[place + 1]))
        yield Operation(self.code, pending[-2], pending[-1], self.result)


class Minimum(Maximum):
    """The result is the least."""

    code = operation.MIN
