"""Rule sets as finite-domain constraints."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from clp.machine.heap import Ref, Word
from clp.machine.storage import records
from clp.machine.walks import is_acyclic
from clp.solvers.fd.posting.symbols import symbolic_variable
from clp.solvers.fd.propagators.table import Rank
from clp.solvers.fd.rules import notation
from clp.solvers.fd.rules.scheduling import Rules, RuleSet
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import ranges
from clp.terms import Opaque, errors, make_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.space import Space
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.rules.layout import Column

CELL_BITS = 63
RECENT_SETS = 32


class Domain:
    """A column as the solver sees it. If its integers pass the word, the rules run on their ranks."""

    def __init__(self, space: Space, column: Column, number: int) -> None:
        heap = space.heap
        self.symbolic = isinstance(column.values[0], str)
        if any(isinstance(value, str) != self.symbolic for value in column.values):
            message = f"in domain {number}: a variable ranges over integers or over atoms, not both"
            raise errors.type_error("uniform_domain", make_list(column.values), message)
        self.members = tuple(
            space.code(heap.atom(value)) if isinstance(value, str) else value for value in column.values
        )
        self.ranges = ranges.from_values(self.members)
        self.huge = max(map(abs, self.members)) >= ranges.LIMIT

    def variable(self, space: Space, term: Word) -> Variable:
        """The variable for a term that is about to be confined to this domain."""
        if not self.symbolic:
            return space.variable(term)
        if space.find(term) is not None or not space.heap.is_variable(term):
            return symbolic_variable(space, term)
        variable = space.variable(term)
        variable.symbols = self.members
        return variable


class CompiledRules(Opaque):
    """Rules that are ready to post."""

    def __init__(self, space: Space, domains: Word, rules: Word) -> None:
        self.space = space
        self.columns = notation.read_columns(space.heap, domains)
        self.rules = RuleSet(self.columns, notation.read_rules(space.heap, self.columns, rules))
        self.domains = [Domain(space, column, number) for number, column in enumerate(self.columns, 1)]
        self.values = array("q")
        for domain in self.domains:
            self.values.extend(range(len(domain.members)) if domain.huge else domain.members)
            self.values.extend([0] * (-len(self.values) % CELL_BITS))

    def kind(self) -> str:
        return "rules"

    def post(self, terms: Word, scheduler: str, goal: Word) -> bool:
        space = self.space
        if scheduler not in ("gi", "r"):
            raise errors.domain_error("rule_scheduler", scheduler, "the schedulers are gi and r")
        cells = notation.read_cells(space.heap, self.columns, terms, "in the list of variables")
        variables = [
            domain.variable(space, cell[1]) for cell, domain in zip(cells, self.domains, strict=True)
        ]
        origin = space.origin(goal)
        for index, domain in enumerate(self.domains):
            variable = variables[index]
            if not variable.restrict(domain.ranges):
                return False
            if domain.huge:
                variables[index] = space.internal(0, len(domain.members) - 1)
                space.post(Rank(variable, variables[index], list(domain.members)), origin)
        space.post(Rules(space, self.rules, variables, self.values, scheduler == "r"), origin)
        return space.propagate()


class RecentRules:
    """The sets that were posted last, so that constraints with the same rules share the work on them."""

    def __init__(self, engine: Engine) -> None:
        self.space = space_of(engine)
        self.sets: dict[object, CompiledRules] = {}

    def compiled(self, domains: Word, rules: Word) -> CompiledRules:
        heap = self.space.heap
        both = heap.make_compound("-", [domains, rules])
        if not is_acyclic(heap, both):
            raise errors.type_error("acyclic_term", Ref(both))
        record = records.store_variant(heap, both)
        key = (record.data, record.names, *(record.constants or ()))
        found = self.sets.pop(key) if key in self.sets else CompiledRules(self.space, domains, rules)
        self.sets[key] = found
        if len(self.sets) > RECENT_SETS:
            del self.sets[next(iter(self.sets))]
        return found
