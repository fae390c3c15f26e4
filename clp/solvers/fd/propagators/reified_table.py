"""tuples_in, which may be reified."""

from __future__ import annotations

from collections import Counter
from math import prod
from typing import TYPE_CHECKING

from clp.solvers.fd.kernel.propagator import Linear, Propagator
from clp.solvers.fd.posting.arguments import read_among, read_constants
from clp.solvers.fd.posting.conditions import Condition
from clp.solvers.fd.propagators.linear.general import post_reified
from clp.solvers.fd.propagators.table import Relation, post_table, without_repeats
from clp.solvers.fd.values import cost, outcome, ranges, relation

if TYPE_CHECKING:
    from clp.machine.heap import Word
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


class Rows:
    """The rows of one length in a program's table."""

    def __init__(self, space: Space, rows: list[list[Word]]) -> None:
        self.space = space
        columns = [read_constants(space, cells) for cells in zip(*rows, strict=True)]
        self.columns = [(dict.fromkeys(values), symbolic) for values, symbolic in columns]
        values = list(zip(*[values for values, _ in columns], strict=True))
        self.relation = Relation(values if columns else [()] * len(rows))

    def variables(self, terms: list[Word], confining: bool) -> list[Variable]:
        """Unless `confining`, a variable in a column of atoms must have a domain already."""
        columns = self.columns or [({}, self.space.is_symbolic(term)) for term in terms]
        return [
            read_among(self.space, term, values if confining else (), symbolic)
            for term, (values, symbolic) in zip(terms, columns, strict=True)
        ]


class ReifiedTable(Propagator):
    """flag says whether the variables are one of the rows."""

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
            posted = post_table(self.space, self.variables, Relation(rows), self.origin)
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


class Tuples(Condition):
    """Each tuple is among its rows; or, if not `positive`, some tuple is not."""

    def __init__(self, tuples: list[tuple[list[Word], Rows]], positive: bool) -> None:
        self.tuples, self.positive = tuples, positive

    def negated(self) -> Condition:
        return Tuples(self.tuples, not self.positive)

    def impose(self, reader: Expressions) -> bool:
        if not self.positive:
            return self.reify(reader, reader.space.internal(1, 1))
        tables = [(rows.variables(terms, True), rows.relation) for terms, rows in self.tuples]
        return all(post_table(reader.space, variables, rows, reader.origin()) for variables, rows in tables)

    def reify(self, reader: Expressions, flag: Variable) -> bool:
        misses = Linear({}, len(self.tuples), relation.AT_MOST)
        for terms, rows in self.tuples:
            found = reader.flag()
            misses.add(found, -1)
            propagator = ReifiedTable(found, rows.variables(terms, False), rows.relation.rows)
            reader.space.post(propagator, reader.origin())
        return post_reified(
            reader.space, misses if self.positive else misses.negated(), flag, reader.origin()
        )


def read_tuples(space: Space, tuples: Word, table: Word) -> Condition:
    heap = space.heap
    lists = [heap.items(item) for item in heap.items(tuples)]
    rows = [heap.items(row) for row in heap.items(table)]
    lengths = dict.fromkeys(map(len, lists))
    by_length = {length: Rows(space, [row for row in rows if len(row) == length]) for length in lengths}
    return Tuples([(terms, by_length[len(terms)]) for terms in lists], True)
