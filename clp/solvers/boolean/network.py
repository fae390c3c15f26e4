"""The Boolean store: one diagram for each cluster of variables that constraints have connected.

A constant stands for any value, chosen before the variables are. Every cluster's diagram has a solution
for all values of the constants, and no variable in it is forced or equal to another: those are bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Heap, Word
from clp.solvers.boolean import logic
from clp.solvers.boolean.analysis import Consequences, consequences
from clp.solvers.boolean.diagrams import Diagrams
from clp.solvers.boolean.reading import Reader
from clp.solvers.interface import Range, SolverVariable, Suspension

if TYPE_CHECKING:
    from clp.machine.memory import Handle
    from clp.solvers.interface import Solver

BOOLEAN = Range(0, 1, integral=True)
NEVER = 1 << 62
# How many choice points are looked past, to see whether a variable has left the diagrams for good.
MOST_CHOICES = 64


class Variable(SolverVariable):
    """A variable, and also its cluster if it has no parent."""

    def __init__(self, solver: Solver, level: int, cell: Handle) -> None:
        super().__init__(solver)
        self.level = level
        self.retired = False
        """Whether the solver has itself bound it, having taken it out of the diagram."""
        self.left_in = NEVER
        """The epoch in which it last left the diagram, by getting a value or by retiring."""
        self.parent: Variable | None = None
        self.members = 1
        self.cell = cell
        """A term whose argument is the cluster's boxed diagram. Being on the heap, a diagram that is
        replaced is kept only while a choice point could bring it back."""
        self.watchers: list[Suspension] = []

    def cluster(self) -> Variable:
        variable = self
        while variable.parent is not None:
            variable = variable.parent
        return variable

    def range(self) -> Range | None:
        return BOOLEAN

    def narrow(self, bounds: Range) -> bool:
        assert self.handle is not None
        heap = self.solver.heap
        if bounds.low is None or bounds.low != bounds.high:
            return False
        return heap.unify(self.handle.word, heap.make_constant(bounds.low))


class Network:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.heap: Heap = solver.heap
        self.attribute = solver.attribute
        self.diagrams = Diagrams(self.heap)
        self.reader = Reader(self.heap, self.diagrams, self.level_of)
        self.cell = self.heap.functor("cluster", 1)
        self.symbols: list[Variable | Word] = []
        """For each level, its Variable or the atom of its constant."""
        self.adoptions: list[int] = []
        """For each level, the number of the call of `adopt_fresh` that gave it."""
        self.adoption_count = 0
        self.constants: dict[Word, int] = {}
        self.fresh: dict[Word, int] = {}
        """The levels lent to the variables and constants that are new in the last expression read."""
        self.adopted_in = 0
        """The epoch in which levels were last given."""

    # Levels

    def variable_of(self, term: Word) -> Variable | None:
        value = self.heap.get_attribute(term, self.attribute)
        found = self.heap.unbox(value) if value else None
        if not isinstance(found, Variable):
            return None
        variable = found
        return None if variable.retired else variable

    def level_of(self, term: Word) -> int:
        variable = self.variable_of(term)
        if variable is not None:
            return variable.level
        level = self.constants.get(term)
        if level is None:
            level = self.fresh.setdefault(term, len(self.symbols) + len(self.fresh))
            self.diagrams.allow_levels(level + 1)
        return level

    def variable_at(self, level: int) -> Variable:
        symbol = self.symbols[level]
        assert isinstance(symbol, Variable)
        return symbol

    def term_at(self, level: int) -> Word:
        """The variable or constant of one of the store's levels. 0 for a variable that has lost its
        attribute, or whose binding is yet to be reported."""
        symbol = self.symbols[level]
        if not isinstance(symbol, Variable):
            return symbol
        variable = symbol
        assert variable.handle is not None
        term = self.heap.deref(variable.handle.word)
        return term if self.variable_of(term) is variable else 0

    def read(self, expression: Word) -> int:
        """The function of an expression. The store does not change, but other functions are renumbered."""
        self.fresh.clear()
        return self.reader.read(expression)

    def adopt_fresh(self) -> None:
        """Gives the levels that were lent, until backtracking."""
        if not self.fresh:
            return
        heap = self.heap
        # Of several under one choice point, the first takes back all.
        self.adoption_count += 1
        heap.on_backtrack(self.forget, self.adoption_count, self.adopted_in, born=self.adopted_in)
        self.adopted_in = heap.epoch
        for term, level in self.fresh.items():
            self.adoptions.append(self.adoption_count)
            if heap.is_atom(term):
                self.constants[heap.keep(term)] = level
                self.symbols.append(term)
            else:
                cell = heap.make_open(self.cell)
                heap.fill(cell, 0, heap.true)
                variable = Variable(self.solver, level, heap.hold(cell))
                self.symbols.append(variable)
                self.attach(variable, term)
        self.fresh.clear()

    def attach(self, variable: Variable, term: Word) -> None:
        variable.attach(term)
        if variable.shared:
            self.solver.store.bounds_changed(variable)

    def free_levels(self) -> None:
        """Takes back the last levels, of variables that backtracking cannot bring back into a diagram."""
        heap = self.heap
        while self.symbols and not heap.has_pending_work():
            last = self.symbols[len(self.symbols) - 1]
            if not isinstance(last, Variable):
                return
            variable = last
            assert variable.handle is not None
            if not (variable.retired or heap.is_small(variable.handle.word)) or self.may_return(variable):
                return
            if variable.level in self.diagrams.support(self.root(variable.cluster())):
                return  # it lost its attribute before it was bound
            self.symbols.pop()
            self.adoptions.pop()

    def may_return(self, variable: Variable) -> bool:
        """Whether a choice point lies between a variable's birth and its leaving the diagram."""
        heap = self.heap
        choice = heap.choice
        for _ in range(MOST_CHOICES):
            if heap.choice_epoch(choice) <= variable.born:
                return False
            if heap.choice_epoch(choice) <= variable.left_in:
                break
            choice = heap.choice_before(choice)
        return True

    def forget(self, adoption: int, adopted_in: int) -> None:
        self.adopted_in = adopted_in
        while self.adoptions and self.adoptions[len(self.adoptions) - 1] >= adoption:
            self.adoptions.pop()
            symbol = self.symbols.pop()
            if not isinstance(symbol, Variable):
                del self.constants[symbol]

    def constant_levels(self) -> set[int]:
        return set(self.constants.values()) | {
            level for term, level in self.fresh.items() if self.heap.is_atom(term)
        }

    # Clusters

    def clusters(self, levels: list[int]) -> list[Variable]:
        found: dict[Variable, None] = {}
        for level in levels:
            symbol = self.symbols[level] if level < len(self.symbols) else None
            if isinstance(symbol, Variable):
                variable = symbol
                found[variable.cluster()] = None
        return list(found)

    def root(self, cluster: Variable) -> int:
        boxed = self.heap.unbox(self.heap.arg(cluster.cell.word, 0))
        if boxed is None:
            return logic.TRUE
        diagram = boxed
        return diagram.root  # type: ignore[no-any-return]

    def set_root(self, cluster: Variable, root: int) -> None:
        heap = self.heap
        if root != self.root(cluster):
            heap.set_arg(
                cluster.cell.word, 0, heap.true if root == logic.TRUE else heap.box(self.diagrams.keep(root))
            )
        if cluster.watchers:
            watchers = cluster.watchers
            heap.on_backtrack(setattr, cluster, "watchers", watchers, born=cluster.born)
            cluster.watchers = []
            for goal in watchers:
                goal.wake()

    def conjoin(self, function: int, clusters: list[Variable]) -> int:
        roots = [(-self.diagrams.level(root), root) for root in [self.root(cluster) for cluster in clusters]]
        roots.sort()
        store = logic.TRUE
        for _, root in roots:
            store = self.diagrams.apply(logic.AND, root, store)
        return self.diagrams.apply(logic.AND, function, store)

    def merge(self, clusters: list[Variable]) -> Variable:
        largest = clusters[0]
        for cluster in clusters:
            if cluster.members > largest.members:
                largest = cluster
        if len(clusters) > 1:
            self.heap.on_backtrack(_split, clusters, largest, largest.members, born=_first_born(clusters))
            for cluster in clusters:
                if cluster is not largest:
                    cluster.parent = largest
                    largest.members += cluster.members
            for cluster in clusters:
                if cluster is not largest:
                    self.set_root(cluster, logic.TRUE)
        return largest

    # Telling

    def is_satisfiable(self, root: int) -> bool:
        """Whether a function has a solution for all values of the constants."""
        if root <= logic.TRUE:
            return root == logic.TRUE
        constants = self.constant_levels() if self.constants or self.fresh else None
        if not constants:
            return True
        support = self.diagrams.support(root)
        variables = [level for level in support if level not in constants]
        return (
            len(variables) == len(support)
            or self.diagrams.eliminate(root, variables, logic.EXISTS) == logic.TRUE
        )

    def tell(self, constraint: Word) -> bool:
        self.free_levels()
        function = self.read(self.heap.arg(constraint, 0))
        self.adopt_fresh()
        return self.require(function)

    def require(self, function: int) -> bool:
        """Adds a function of the store's own levels. No function is renumbered."""
        clusters = self.clusters(self.diagrams.support(function))
        if not clusters:
            return function == logic.TRUE
        root = self.conjoin(function, clusters)
        if len(clusters) == 1 and root == self.root(clusters[0]):
            return True
        return self.update(self.merge(clusters), root)

    def bound(self, variable: Variable, term: Word) -> bool:
        if variable.retired:
            return True
        heap = self.heap
        diagrams = self.diagrams
        cluster = variable.cluster()
        self.fresh.clear()
        if heap.is_small(term) and 0 <= heap.small(term) <= 1:
            variable.left_in = heap.epoch
            diagrams.tidy()
            before = self.root(cluster)
            root = diagrams.cofactor(before, variable.level, heap.small(term) == 1)
            return root == before or self.update(cluster, root)
        if variable.shared and heap.kind(term) & (kind.INTEGER | kind.RATIONAL):
            return False  # another solver may have found this value, which is then no mistake of the program
        if heap.is_variable(term) and self.variable_of(term) is None:
            self.attach(variable, term)
            return self.update(cluster, self.root(cluster))
        variable.left_in = NEVER
        function = self.read(term)
        self.adopt_fresh()
        function = diagrams.apply(logic.EQUAL, diagrams.literal(variable.level), function)
        clusters = self.clusters(diagrams.support(function))
        root = diagrams.eliminate(self.conjoin(function, clusters), [variable.level], logic.EXISTS)
        return self.update(self.merge(clusters), root)

    def update(self, cluster: Variable, root: int) -> bool:
        """Gives a cluster a new function, and binds the variables that this determines."""
        if not self.is_satisfiable(root):
            return False
        heap = self.heap
        found = consequences(self.diagrams, root)
        if not (found.false or found.true or found.equal):
            self.set_root(cluster, root)
            return True
        bindings = self.bindings(found)
        self.set_root(cluster, self.diagrams.eliminate(root, list(bindings), logic.EXISTS))
        leaving = [self.variable_at(level) for level in bindings]
        heap.on_backtrack(_set_retired, leaving, False, born=_first_born(leaving))
        _set_retired(leaving, True)
        for level, term in bindings.items():
            variable = self.variable_at(level)
            variable.left_in = heap.epoch
            assert variable.handle is not None
            if not heap.unify(variable.handle.word, term):
                return False
        return True

    def bindings(self, found: Consequences) -> dict[int, Word]:
        """The term to which each determined variable is to be bound, by level."""
        heap = self.heap
        bindings = {}
        for level in found.false:
            if self.term_at(level):
                bindings[level] = heap.make_small(0)
        for level in found.true:
            if self.term_at(level):
                bindings[level] = heap.make_small(1)
        for group in found.equal:
            kept = 0
            for level in group:
                term = self.term_at(level)
                if term and (not kept or heap.is_atom(term)):
                    kept = term
            for level in group:
                term = self.term_at(level)
                if term and term != kept:
                    bindings[level] = kept
        return bindings

    def watch(self, variable: Variable, goal: Suspension) -> None:
        watchers = variable.cluster().watchers
        if not watchers or watchers[len(watchers) - 1] is not goal:
            self.heap.on_backtrack(watchers.pop, born=variable.cluster().born)
            watchers.append(goal)


def _first_born(variables: list[Variable]) -> int:
    born = NEVER
    for variable in variables:
        born = min(born, variable.born)
    return born


def _set_retired(variables: list[Variable], retired: bool) -> None:
    for variable in variables:
        variable.retired = retired


def _split(clusters: list[Variable], largest: Variable, members: int) -> None:
    for cluster in clusters:
        cluster.parent = None
    largest.members = members
