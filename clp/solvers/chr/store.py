"""The CHR store: its indexes, what it does when a variable is bound, and the goals that rules call.

An index hashes a variable by a number that the variable's attribute carries, so keys need not be
ground. When the variable is bound, its constraints move to the groups of their new keys.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import walks
from clp.machine.heap import Heap, Word
from clp.machine.memory import Handle, Words
from clp.solvers.chr import field, tables
from clp.solvers.interface import Solver, SolverVariable, Suspension

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

# A key is hashed by this many of its subterms at most, which also ends the walk on a cyclic one.
HASHED_SUBTERMS = 256


class Index:
    """The suspensions of one kind, by the subterms at certain places. With no places it lists them all.

    A route leads to each place in turn. A step is a functor that must be there, then the argument to
    take; a zero ends the way to one place.
    """

    def __init__(self, kind: Kind, position: int, route: list[int]) -> None:
        self.kind = kind
        self.position = position
        self.route = Words()
        for step in route:
            self.route.push(step)


class Kind:
    """A declared constraint."""

    def __init__(self, number: int, module: Word, functor: int, ground: list[bool]) -> None:
        self.number = number
        self.module = module
        self.functor = functor
        self.ground = ground
        """Which arguments are declared to be ground."""
        self.has_had_variables = False
        self.entry = 0
        """The functor of the predicate that tries its rules, if it has any."""
        self.indexes = [Index(self, 0, [])]
        self.root: Handle | None = None
        """While it has a store: the group of all its suspensions, then a table for each further index."""


class Firing:
    """What a rule does to the store before its body runs."""

    def __init__(self, kept: int, history: int, label: str) -> None:
        self.kept = kept
        """How many of its heads stay; they come first."""
        self.history = history
        """The number under which its propagations are recorded, or -1."""
        self.label = label


class Occurrences(SolverVariable):
    """The attribute of a variable in stored constraints. Copies of the variable do not get it."""

    def __init__(self, store: RuleStore, serial: int, group: Handle) -> None:
        self.shared = False
        self.solver = store.solver
        self.born = store.heap.epoch
        self.handle = None
        self.store = store
        self.serial = serial
        self.group = group

    def bound(self, term: Word) -> bool:
        return self.store.variable_bound(self, term)


class RuleStore:
    """Get it with `engine.part(RuleStore)`."""

    solver: Solver
    """Set by the solver that stands for it."""

    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.library = engine.source_module.atom
        """The module of library(chr), which makes the store."""
        self.attribute = self.heap.atom("chr")
        self.suspension = self.heap.functor("$suspension", field.SUSPENSION_SIZE)
        self.waking = self.heap.functor("wake", 2)
        self.kinds: list[Kind] = []
        self.indexes: list[Index] = []
        self.firings: list[Firing] = []
        self.serial = 0
        self.tracing = False
        self.guard: Handle | None = None
        """Its argument says what binding a constrained variable does: [] wakes, `true` does nothing more,
        and anything else fails."""
        self.refusals = 0
        """How many bindings have failed for that reason."""
        self.sealed_below = 0
        """While a constraint is tried for `ask`, a variable with a lower serial number cannot be bound."""
        self.sealed_refusals = 0
        self.watchers: list[Suspension] = []
        """The goals that wait for a new constraint."""
        self.pending = Words()

    def root_of(self, kind: Kind) -> Word:
        heap = self.heap
        if kind.root is None:
            root = tables.new_record(heap, len(kind.indexes))
            heap.fill(root, 0, tables.new_group(heap, 0))
            for position in range(1, len(kind.indexes)):
                heap.fill(root, position, tables.new_table(heap))
            heap.on_backtrack(setattr, kind, "root", None)
            kind.root = heap.hold(root)
            # Made in a guard, this would be undone and made again at each failure.
            self.guard_state()
        return kind.root.word

    def guard_state(self) -> Word:
        heap = self.heap
        if self.guard is None:
            heap.on_backtrack(setattr, self, "guard", None)
            self.guard = heap.hold(tables.new_record(heap, 1))
        return self.guard.word

    def wake_goal(self, functor: int, first: Word, second: Word) -> None:
        """Has a predicate of the library run next."""
        heap = self.heap
        heap.wake(heap.make_pair(heap.colon, self.library, heap.make_pair(functor, first, second)))

    def trace(self, event: str, constraints: list[Word]) -> None:
        heap = self.heap
        self.wake_goal(heap.functor("traced", 2), heap.atom(event), heap.make_list(constraints))

    # Keys

    def hash_term(self, code: int, term: Word, attach: bool) -> int:
        """Mixes a term into a hash code. Gives -1 for a variable in no constraint, unless `attach`."""
        heap = self.heap
        pending = self.pending
        pending.top = 0
        for _ in range(HASHED_SUBTERMS):
            if heap.is_small(term) or heap.is_atom(term):
                code = tables.mix(code, term)
            elif heap.is_variable(term):
                occurrences = self.occurrences(term, attach)
                if occurrences is None:
                    return -1
                code = tables.mix(code, heap.make_small(-occurrences.serial))
            elif heap.is_compound(term):
                code = tables.mix(code, heap.functor_of(term))
                for place in range(min(heap.arity(term), HASHED_SUBTERMS) - 1, -1, -1):
                    pending.push(heap.arg(term, place))
            else:
                value = heap.constant(term)
                # Each NaN has a hash of its own in Python.
                code = tables.mix(code, 0 if value != value else hash(value))
            if pending.top == 0:
                break
            term = heap.deref(pending.pop())
        return code

    def hash_constraint(self, index: Index, constraint: Word) -> int:
        """The hash code of a constraint's key, or -1 if it lacks one of the places."""
        heap = self.heap
        route = index.route
        code = 0
        term = constraint
        step = 0
        while step < route.top:
            if route.items[step] == 0:
                code = self.hash_term(code, term, True)
                term = constraint
                step += 1
            elif route.items[step] == heap.functor_of(term):
                term = heap.arg(term, route.items[step + 1])
                step += 2
            else:
                return -1
        return code

    def candidates(self, index: Index, key: Word) -> Word:
        """A list that holds the suspensions whose places are identical to the arguments of the key."""
        heap = self.heap
        root = index.kind.root
        if root is None:
            return heap.nil
        if index.position == 0:
            return tables.members_of(heap, heap.arg(root.word, 0))
        code = 0
        for place in range(heap.arity(key)):
            code = self.hash_term(code, heap.arg(key, place), False)
            if code < 0:
                return heap.nil
        group = tables.find_group(heap, heap.arg(root.word, index.position), code)
        return group if group == heap.nil else tables.members_of(heap, group)

    # Adding and removing

    def insert(self, kind: Kind, constraint: Word) -> Word:
        heap = self.heap
        root = self.root_of(kind)
        groups = tables.new_record(heap, len(kind.indexes))
        self.serial += 1
        suspension = heap.make_open(self.suspension)
        heap.fill(suspension, field.IDENTITY, heap.make_small(self.serial))
        heap.fill(suspension, field.CONSTRAINT, constraint)
        heap.fill(suspension, field.KIND, heap.make_small(kind.number))
        heap.fill(suspension, field.HISTORY, heap.nil)
        heap.fill(suspension, field.ACTIVATION, heap.make_small(0))
        heap.fill(suspension, field.GROUPS, groups)
        for place in range(heap.arity(constraint)):
            argument = heap.arg(constraint, place)
            if heap.is_variable(argument):
                kind.has_had_variables = True
                self.attach(argument, suspension)
            elif heap.is_compound(argument) and not kind.ground[place]:
                for variable in walks.term_variables(heap, argument):
                    kind.has_had_variables = True
                    self.attach(variable, suspension)
        everything = heap.arg(root, 0)
        heap.fill(groups, 0, everything)
        tables.push_member(heap, everything, suspension)
        tables.count_living(heap, everything, 1)
        self.file(kind, suspension, False)
        if self.tracing:
            self.trace("store", [constraint])
        if self.watchers and not self.sealed_below:
            self.wake_watchers()
        return suspension

    def wake_watchers(self) -> None:
        watchers = self.watchers
        self.heap.on_backtrack(setattr, self, "watchers", watchers)
        self.watchers = []
        for goal in watchers:
            goal.wake()

    def file(self, kind: Kind, suspension: Word, is_old: bool) -> None:
        """Puts a suspension in the groups of its present keys."""
        heap = self.heap
        root = self.root_of(kind)
        groups = heap.arg(suspension, field.GROUPS)
        for position in range(1, len(kind.indexes)):
            code = self.hash_constraint(kind.indexes[position], heap.arg(suspension, field.CONSTRAINT))
            if code < 0:
                continue
            table = heap.arg(root, position)
            former = heap.arg(groups, position)
            if former != heap.nil:
                if tables.number(heap, former, field.HASH) == code:
                    continue
                # It can stay in the list: all that had the same key are leaving too.
                if tables.count_living(heap, former, -1) == 0:
                    tables.remove_entry(heap, table, former)
            group = tables.find_group(heap, table, code)
            if group == heap.nil:
                group = tables.new_group(heap, code)
                tables.add_entry(heap, table, group)
            elif is_old:
                heap.set_arg(group, field.IS_SORTED, heap.nil)
            tables.push_member(heap, group, suspension)
            tables.count_living(heap, group, 1)
            heap.set_arg(groups, position, group)

    def remove(self, suspension: Word) -> None:
        heap = self.heap
        kind = self.kind_of(suspension)
        constraint = heap.arg(suspension, field.CONSTRAINT)
        groups = heap.arg(suspension, field.GROUPS)
        heap.set_arg(suspension, field.CONSTRAINT, heap.nil)
        heap.set_arg(suspension, field.HISTORY, heap.nil)
        heap.set_arg(suspension, field.GROUPS, heap.nil)
        for position in range(heap.arity(groups)):
            group = heap.arg(groups, position)
            if group == heap.nil:
                continue
            living = tables.count_living(heap, group, -1)
            if living == 0 and position:
                tables.remove_entry(heap, heap.arg(self.root_of(kind), position), group)
            else:
                tables.drop_removed(heap, group, tables.number(heap, group, field.LENGTH) > 2 * living + 2)
        if kind.has_had_variables:
            for place in range(heap.arity(constraint)):
                argument = heap.arg(constraint, place)
                if heap.is_variable(argument):
                    self.release(argument)
                elif heap.is_compound(argument):
                    for variable in walks.term_variables(heap, argument):
                        self.release(variable)

    def constraint_of(self, head: Word) -> Word:
        """An active constraint stands for its own suspension until it is stored."""
        heap = self.heap
        return heap.arg(head, field.CONSTRAINT) if heap.functor_of(head) == self.suspension else head

    # Variables

    def occurrences(self, variable: Word, create: bool) -> Occurrences | None:
        heap = self.heap
        value = heap.get_attribute(variable, self.attribute)
        found = heap.unbox(value) if value else None
        if isinstance(found, Occurrences):
            return found
        if not create:
            return None
        self.serial += 1
        made = Occurrences(self, self.serial, heap.hold(tables.new_group(heap, 0)))
        heap.put_attribute(variable, self.attribute, heap.box(made))
        return made

    def group_of(self, variable: Word) -> Word:
        """The suspensions on a variable. Its count of living ones is that of the last sweep."""
        occurrences = self.occurrences(variable, True)
        assert occurrences is not None
        return occurrences.group.word

    def attach(self, variable: Word, suspension: Word) -> None:
        heap = self.heap
        group = self.group_of(variable)
        members = heap.arg(group, field.MEMBERS)
        if members == heap.nil or heap.arg(members, 0) != suspension:
            identity = tables.number(heap, suspension, field.IDENTITY)
            if members != heap.nil and tables.number(heap, heap.arg(members, 0), field.IDENTITY) > identity:
                heap.set_arg(group, field.IS_SORTED, heap.nil)
            if tables.push_member(heap, group, suspension) > 2 * tables.number(heap, group, field.LIVING) + 8:
                heap.set_arg(group, field.LIVING, heap.make_small(tables.drop_removed(heap, group, True)))

    def release(self, variable: Word) -> None:
        """Takes the attribute from a variable whose constraints have all been removed."""
        occurrences = self.occurrences(variable, False)
        if occurrences is not None and occurrences.serial >= self.sealed_below:
            if tables.drop_removed(self.heap, occurrences.group.word, False) == 0:
                self.heap.put_attribute(variable, self.attribute, 0)

    def variable_bound(self, occurrences: Occurrences, term: Word) -> bool:
        heap = self.heap
        mode = heap.nil if self.guard is None else heap.arg(self.guard.word, 0)
        if occurrences.serial < self.sealed_below and mode == heap.nil:
            self.sealed_refusals += 1
            return False
        if tables.drop_removed(heap, occurrences.group.word, False) == 0:
            return True
        if mode != heap.nil:
            self.refusals += mode != heap.true
            return mode == heap.true
        members = tables.members_of(heap, occurrences.group.word)
        heirs = None
        # Whichever of two variables is bound, constraints wake only if both have some.
        wakes = not heap.is_variable(term) or tables.drop_removed(heap, self.group_of(term), False) > 0
        if heap.is_variable(term) or heap.is_compound(term):
            heirs = walks.term_variables(heap, term)
        cell = members
        while cell != heap.nil:
            suspension = heap.arg(cell, 0)
            cell = heap.arg(cell, 1)
            if not tables.is_removed(heap, suspension):
                if heirs is not None:
                    for variable in heirs:
                        self.attach(variable, suspension)
                self.file(self.kind_of(suspension), suspension, True)
        if wakes:
            self.wake_all(tables.members_of(heap, self.group_of(term)) if heap.is_variable(term) else members)
        return True

    def kind_of(self, suspension: Word) -> Kind:
        return self.kinds[tables.number(self.heap, suspension, field.KIND)]

    def wake_all(self, members: Word) -> None:
        """Wakes constraints in the order of their declarations, and those of one kind from the oldest on."""
        heap = self.heap
        woken = heap.nil
        # Each pass takes the suspensions of one kind, and finds the next lower kind.
        current = len(self.kinds)
        while current >= 0:
            following = -1
            cell = members
            while cell != heap.nil:
                suspension = heap.arg(cell, 0)
                cell = heap.arg(cell, 1)
                kind = self.kind_of(suspension)
                if kind.entry == 0 or tables.is_removed(heap, suspension):
                    continue
                if kind.number == current:
                    woken = heap.make_pair(heap.cons, suspension, woken)
                elif following < kind.number < current:
                    following = kind.number
            current = following
        if woken != heap.nil:
            self.wake_goal(self.waking, heap.arg(woken, 1), heap.arg(woken, 0))


@builtin("$insert(+Kind, +Active, -Suspension)", part=RuleStore)
def insert_active(store: RuleStore, kind: Word, active: Word, suspension: Word) -> bool:
    """Stores the active constraint of a kind, unless it is stored, and gives its suspension."""
    heap = store.heap
    if heap.functor_of(active) != store.suspension:
        active = store.insert(store.kinds[heap.small(kind)], active)
    return heap.unify(suspension, active)


@builtin("$candidates(+Index, +Key, -Suspensions)", part=RuleStore)
def find_candidates(store: RuleStore, index: Word, key: Word, suspensions: Word) -> bool:
    """The suspensions that an index has for a key."""
    return store.heap.unify(suspensions, store.candidates(store.indexes[store.heap.small(index)], key))


@builtin("$fire(+Rule, +Heads)", part=RuleStore)
def fire(store: RuleStore, rule: Word, heads: Word) -> bool:
    """Commits a rule to the suspensions in a compound. Fails if it has propagated from them before."""
    heap = store.heap
    firing = store.firings[heap.small(rule)]
    if firing.history >= 0 and tables.has_propagated(heap, firing.history, heads, True):
        return False
    if store.tracing:
        constraints = []
        for head in heap.args(heads):
            constraints.append(store.constraint_of(head))
        store.trace(firing.label, constraints)
    for place in range(firing.kept, heap.arity(heads)):
        if heap.functor_of(heap.arg(heads, place)) == store.suspension:
            store.remove(heap.arg(heads, place))
    return True


@builtin("$novel(+History, +Heads)")
@builtin("$novel(+History, +Heads, +Adding)")
def is_novel(heap: Heap, history: Word, heads: Word, adding: Word) -> bool:
    """The history of this number does not hold the suspensions in a compound. The second form adds them."""
    return not tables.has_propagated(heap, heap.small(history), heads, adding != 0)


@builtin("$activation(+Suspension, -Goal)", part=RuleStore)
def activation(store: RuleStore, suspension: Word, goal: Word) -> bool:
    """The goal that tries the rules of a suspension again; true if it has been removed."""
    heap = store.heap
    constraint = heap.arg(suspension, field.CONSTRAINT)
    if constraint == heap.nil:
        return heap.unify(goal, heap.true)
    count = tables.number(heap, suspension, field.ACTIVATION)
    heap.set_arg(suspension, field.ACTIVATION, heap.make_small(count + 1))
    kind = store.kind_of(suspension)
    entry = heap.make_open(kind.entry)
    for place in range(heap.arity(constraint)):
        heap.fill(entry, place, heap.arg(constraint, place))
    heap.fill(entry, heap.arity(constraint), suspension)
    if store.tracing:
        store.trace("wake", [constraint])
    return heap.unify(goal, heap.make_pair(heap.colon, kind.module, entry))


@builtin("$on_binding(+Mode, -Former, -Refusals)", part=RuleStore)
def on_binding(store: RuleStore, mode: Word, former: Word, refusals: Word) -> bool:
    """Sets what binding a constrained variable does. Gives what it did before, and the count of refusals."""
    heap = store.heap
    state = store.guard_state()
    before = heap.arg(state, 0)
    heap.set_arg(state, 0, mode)
    return heap.unify(former, before) and heap.unify(refusals, heap.make_small(store.refusals))
