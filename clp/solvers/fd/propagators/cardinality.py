"""global_cardinality: how often each value occurs. Values are pruned by a flow (Régin, 1996)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine.heap import Ref
from clp.solvers.fd.globals.bin_packing import post_loads
from clp.solvers.fd.globals.decomposition import linear
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.posting.arguments import read_among, read_constants, read_integer
from clp.solvers.fd.propagators.digraph import Digraph
from clp.solvers.fd.propagators.linear.general import post_linear
from clp.solvers.fd.propagators.table import Relation, post_table
from clp.solvers.fd.values import cost, outcome, relation
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word
    from clp.solvers.fd.kernel.variable import Variable
    from clp.solvers.fd.posting.expressions import Expressions


class Flow(Propagator):
    """Keeps the values that some assignment within the bounds of the counts has. It only helps the sums.

    Keys go by their positions. An assignment that is valid stays so on backtracking, and is not trailed.
    """

    def __init__(self, graph: Digraph, variables: list[Variable], counts: dict[int, Variable]) -> None:
        self.graph, self.variables = graph, variables
        self.keys, self.counts = list(counts), list(counts.values())
        self.positions = {key: position for position, key in enumerate(counts)}
        self.assigned = [-1] * len(variables)
        self.choices: list[list[int]] = []
        self.users: list[list[int]] = []

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        for variable in self.variables:
            variable.on_change(self)
        for count in self.counts:
            count.on_bounds(self)

    def propagate(self) -> int:
        positions = self.positions
        self.choices = [[positions[value] for value in variable.values()] for variable in self.variables]
        least, most = [count.min for count in self.counts], [count.max for count in self.counts]
        return outcome.FIXPOINT if self.assign(least, most) and self.prune(least, most) else outcome.FAILED

    def assign(self, least: list[int], most: list[int]) -> bool:
        users = self.users = [[] for _ in self.keys]
        homeless = []
        for index, key in enumerate(self.assigned):
            if key in self.choices[index] and len(users[key]) < most[key]:
                users[key].append(index)
            else:
                self.assigned[index] = -1
                homeless.append(index)
        if not all(self.shift([index], lambda key: len(users[key]) < most[key]) for index in homeless):
            return False
        while any(len(users[key]) < least[key] for key in range(len(users))):
            spare = [index for key, held in enumerate(users) if len(held) > least[key] for index in held]
            if not self.shift(spare, lambda key: len(users[key]) < least[key]):
                return False
        return True

    def shift(self, sources: list[int], has_room: Callable[[int], bool]) -> bool:
        """Moves a chain of variables, each to the key of the next, from a source to a key with room."""
        movers = {self.assigned[index]: -1 for index in sources}
        queue = list(sources)
        for index in queue:
            for key in self.choices[index]:
                if key in movers:
                    continue
                movers[key] = index
                if not has_room(key):
                    queue += self.users[key]
                    continue
                while movers[key] >= 0:
                    mover = movers[key]
                    self.users[key].append(mover)
                    key, self.assigned[mover] = self.assigned[mover], key
                    if key >= 0:
                        self.users[key].remove(mover)
                return True
        return False

    def prune(self, least: list[int], most: list[int]) -> bool:
        """A variable can move to another key if that closes a cycle, perhaps through the counts' slack."""
        slack = len(self.keys)
        successors = [[other for index in held for other in self.choices[index]] for held in self.users]
        for key, held in enumerate(self.users):
            if len(held) < most[key]:
                successors[key].append(slack)
        successors.append([key for key, held in enumerate(self.users) if len(held) > least[key]])
        component = self.graph.components(successors)
        for variable, choices, key in zip(self.variables, self.choices, self.assigned, strict=True):
            if len(choices) > 1:
                kept = [self.keys[other] for other in choices if component[other] == component[key]]
                if len(kept) < len(choices) and not variable.keep_values(kept):
                    return False
        return True

    def entailed(self) -> bool:
        return True


def read_pair(heap: Heap, pair: Word) -> list[Word]:
    if heap.is_variable(pair):
        raise errors.instantiation_error()
    if heap.functor_of(pair) != heap.functor("-", 2):
        raise errors.domain_error("gcc_pair", Ref(pair))
    return heap.args(pair)


def post_cost(reader: Expressions, variables: list[Variable], keys: list[int], option: Word) -> bool:
    space, heap = reader.space, reader.space.heap
    total, matrix = heap.args(option)
    rows = [[read_integer(heap, cell) for cell in heap.items(row)] for row in heap.items(matrix)]
    if len(rows) != len(variables) or any(len(row) != len(keys) for row in rows):
        raise errors.domain_error(
            "gcc_cost_matrix", Ref(matrix), "a row for each variable, a column for each key"
        )
    # Sums of two keep the holes in the total once a single choice is left, as one long sum would not.
    origin, so_far = reader.origin(), space.internal(0, 0)
    for variable, row in zip(variables, rows, strict=True):
        price, before, so_far = space.internal(), so_far, space.internal()
        if not (
            post_table(space, [variable, price], Relation(list(zip(keys, row, strict=True))), origin)
            and post_linear(space, linear([(1, before), (1, price), (-1, so_far)], 0, relation.EQUAL), origin)
        ):
            return False
    return post_linear(space, linear([(1, so_far), (-1, space.variable(total))], 0, relation.EQUAL), origin)


def post_cardinality(
    engine: Engine, reader: Expressions, terms: list[Word], pair_terms: list[Word], options: list[Word]
) -> bool:
    space, heap = reader.space, reader.space.heap
    pairs = [read_pair(heap, pair) for pair in pair_terms]
    keys, symbolic = read_constants(space, [key for key, _ in pairs])
    counts = {key: space.variable(count) for key, (_, count) in zip(keys, pairs, strict=True)}
    if len(counts) < len(pairs):
        raise errors.domain_error("gcc_unique_key_pairs", Ref(heap.make_list(pair_terms)))
    variables = [read_among(space, term, keys, symbolic) for term in terms]
    costs = [option for option in options if heap.functor_of(option) == heap.functor("cost", 2)]
    by_value = [option for option in options if option not in costs and is_by_value(heap, option)]
    if not costs:
        reader.origin().count([*variables, *counts.values()], 1 if by_value else 2)
    return (
        all(count.keep_between(0, len(terms)) for count in counts.values())
        and post_loads(reader, [(variable, 1) for variable in variables], counts)
        and all(post_cost(reader, variables, keys, option) for option in costs)
        and (len(by_value) > 0 or space.post(Flow(engine.part(Digraph), variables, counts), reader.origin()))
    )


def is_by_value(heap: Heap, option: Word) -> bool:
    """Whether an option is consistency(value), rather than the default consistency(domain)."""
    level = heap.arg(option, 0) if heap.functor_of(option) == heap.functor("consistency", 1) else option
    if heap.is_variable(level):
        raise errors.instantiation_error()
    if level == option or level not in (heap.atom("value"), heap.atom("domain")):
        raise errors.domain_error("global_cardinality_option", Ref(option))
    return level == heap.atom("value")
