"""A table under reification."""

from __future__ import annotations

from collections import Counter
from math import prod
from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.builder import KernelBuilder, all_own
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.model.globals.table import Table
from clp.solvers.fd.model.logic import Reified, every
from clp.solvers.fd.propagators.table import Relation, post_table, without_repeats
from clp.solvers.fd.values import cost, outcome, ranges

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable


class ReifiedTable(Propagator):
    """flag says whether the variables are one of the rows."""

    space: Space

    def __init__(self, flag: Variable, variables: list[Variable], rows: list[tuple[int, ...]]) -> None:
        self.flag = flag
        self.variables, self.rows = without_repeats(variables, rows)

    def cost(self) -> int:
        return cost.QUADRATIC

    def subscribe(self) -> None:
        self.flag.on_fixed(self)
        for variable in self.variables:
            variable.on_change(self)

    def truth(self) -> Variable:
        return self.flag

    def table(self) -> Table:
        return Table([list(self.variables)], tuple(self.rows))

    def meaning(self) -> Reified:
        return Reified(self.flag, self.table())

    def propagate(self) -> int:
        domains = [variable.domain() for variable in self.variables]
        rows = [row for row in self.rows if all(map(ranges.contains, domains, row))]
        if len(rows) < len(self.rows):
            self.space.heap.on_backtrack(setattr, self, "rows", self.rows, born=self.born)
            self.rows = rows
        sizes = [ranges.size(domain) for domain in domains]
        if not rows or len(rows) == prod(sizes):
            return outcome.SUBSUMED if self.flag.assign(1 if rows else 0) else outcome.FAILED
        if self.flag.min == 1:
            assert self.origin is not None
            origin = KernelBuilder(self.space, self.origin).origin_for([self.table()])
            posted = post_table(self.space, self.variables, Relation(rows), origin)
            return outcome.SUBSUMED if posted else outcome.FAILED
        return outcome.FIXPOINT if self.flag.max == 1 or self.avoid_rows(sizes) else outcome.FAILED

    def avoid_rows(self, sizes: list[int]) -> bool:
        """Removes each value that is in a row with every choice for the other variables."""
        for index, variable in enumerate(self.variables):
            choices = prod(sizes[:index] + sizes[index + 1 :])
            if choices <= len(self.rows):
                counts = Counter(row[index] for row in self.rows)
                doomed = [value for value, count in counts.items() if count == choices]
                if not variable.restrict(ranges.complement(ranges.from_values(doomed))):
                    return False
        return True


def post_reified_tuples(build: KernelBuilder, flag: Variable, constraint: Table) -> bool:
    flags = [build.flag() for _ in constraint.tuples]
    for found, xs in zip(flags, constraint.tuples, strict=True):
        build.space.post(ReifiedTable(found, all_own(xs), list(dict.fromkeys(constraint.rows))), build.origin)
    return build.post(Reified(flag, every(list(flags))))
