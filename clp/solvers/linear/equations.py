"""Gaussian elimination, done lazily.

A variable is a parameter, or is defined by an equation over others, or has a value. Definitions stay
as sparse as they were told, and are expanded into parameters only on demand.

To see without expanding which variables have one value left, each carries a fingerprint: together they
are a random solution, modulo a prime, of the equations without their constants. A variable with one
value has the fingerprint zero, and only those that do are checked exactly.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from clp.machine.heap import Heap
from clp.machine.memory import Reversible
from clp.solvers.interface import SolverVariable
from clp.solvers.linear.exact import (
    Exact,
    add_multiple,
    add_term,
    common_divisor,
    denominator,
    numerator,
    product,
    quotient,
    reduce_row,
)

if TYPE_CHECKING:
    from clp.solvers.interface import Range, Solver, Suspension
    from clp.solvers.linear.nonlinear import Delayed
    from clp.solvers.linear.solver import Rationals
    from clp.solvers.linear.tableau import Column

# It fits one digit of a Python integer. The second name is for compiled code, which keeps it boxed.
PRIME = MODULUS = 1073012377
# The fingerprint of a variable whose definition divides by a multiple of the prime.
UNKNOWN = PRIME
# A variable that is defined by one unknown, or has a witness, cannot have one value, and needs no
# fingerprint of its own.
DEFERRED = PRIME + 1
# A definition with more terms than this looks for a witness, so as not to be read at each change.
WIDE = 8

# Undo tokens; any other is a fingerprint to restore.
UNFIX = -1
UNDEFINE = -2

IS_COMPILED = not __file__.endswith(".py")


class Variable(SolverVariable):
    """Make one with `make_variable`."""

    def __init__(self) -> None:
        """Only zeros and None, which a compiled object holds from the start."""
        self.shared = False
        self.handle = None
        self.number = 0
        self.style = 0
        """How its value is written; one of the constants of `clp.solvers.linear.style`."""
        self.value: Exact = None
        self.born = 0
        self.is_settled = False
        """See `clp.solvers.linear.settled`."""
        self.definition: dict[Variable, Exact] | None = None
        """It equals (the sum of these terms + offset) / divisor."""
        self.offset: Exact = None
        self.divisor: Exact = None
        self.users = 0
        """How many variables have definitions that mention it. Most have one, and so need no list."""
        self.first_user: Variable | None = None
        self.later_users: list[Variable] | None = None
        self.witness: Variable | None = None
        """A parameter that, when last seen, was in its definition and no other."""
        self.expansion: Expansion | None = None
        self.fingerprint = 0
        self.seed = 0
        self.saved_in = 0
        self.expanded_in = 0
        self.visited_in = 0
        self.cursor = 0
        self.column: Column | None = None
        self.slacks: list[Column] | None = None
        """The columns of the sums that mention it."""
        self.delayed: list[Delayed] | None = None
        """The non-linear constraints on it."""
        self.watchers: list[Suspension] | None = None
        self.exchanges = 0
        """How many small steps between solvers led to its bounds; -1 if no other shares them."""

    def __hash__(self) -> int:
        # Addresses collide in a table far more often than consecutive numbers do.
        return self.number

    def user(self, index: int) -> Variable:
        if index == 0:
            assert self.first_user is not None
            return self.first_user
        assert self.later_users is not None
        return self.later_users[index - 1]

    def add_user(self, user: Variable) -> None:
        if self.users == 0:
            self.first_user = user
        elif self.later_users is None:
            self.later_users = [user]
        else:
            self.later_users.append(user)
        self.users += 1

    def drop_user(self) -> None:
        """Takes back the latest."""
        if self.is_settled:
            return
        self.users -= 1
        if self.users == 0:
            self.first_user = self.later_users = None
        else:
            assert self.later_users is not None
            self.later_users.pop()

    def range(self) -> Range | None:
        return cast("Rationals", self.solver).exchange.range(self)

    def narrow(self, bounds: Range) -> bool:
        return cast("Rationals", self.solver).exchange.narrow(self, bounds)


def make_variable(solver: Solver, number: int, seed: int, born: int) -> Variable:
    variable = Variable.__new__(Variable) if IS_COMPILED else Variable()
    variable.solver = solver
    variable.number = number
    variable.born = born
    variable.fingerprint = variable.seed = seed
    variable.exchanges = -1
    return variable


class Expansion:
    """(sum of terms + offset) / denominator, with integer coefficients and a positive denominator."""

    def __init__(self, terms: dict[Variable, Exact], offset: Exact, denominator: Exact) -> None:
        self.terms = terms
        self.offset = offset
        self.denominator = denominator

    @property
    def constant(self) -> Exact:
        return quotient(self.offset, self.denominator)


class Change(Reversible):
    """What backtracking does to one variable, as the token says."""

    equations: Equations
    variable: Variable
    expansion: Expansion | None

    def undo(self, token: int) -> None:
        self.equations.version += 1
        variable = self.variable
        if token == UNFIX:
            variable.value = None
        elif token == UNDEFINE:
            assert variable.definition is not None
            for used in variable.definition:
                used.drop_user()
            variable.definition = variable.expansion = variable.offset = variable.divisor = None
            variable.fingerprint = variable.seed
        else:
            variable.expansion = self.expansion
            variable.fingerprint = token

    def is_needed(self, token: int, epoch: int) -> bool:
        variable = self.variable
        if token == UNFIX and variable.born >= epoch:
            variable.is_settled = True
            variable.users = 0
            variable.first_user = variable.later_users = variable.witness = None
        elif token == UNDEFINE and variable.is_settled:
            assert variable.definition is not None
            for used in variable.definition:
                if not used.is_settled:
                    return True
            variable.definition = variable.expansion = None
        return not variable.is_settled


class Equations:
    def __init__(self, heap: Heap) -> None:
        self.heap = heap
        self.version = 1
        """Changes whenever an expansion may have become out of date."""
        self.visit = 0
        self.fixed: list[Variable] = []
        """The variables that were given a value, for the owner to take."""
        self.latest_value: Exact = 0

    def remember(self, variable: Variable, token: int) -> None:
        change = Change.__new__(Change)
        change.equations = self
        change.variable = variable
        change.expansion = variable.expansion if token >= 0 else None
        self.heap.remember(change, token)

    def save(self, variable: Variable) -> None:
        """Comes before a change to the expansion or fingerprint of a defined variable."""
        if variable.saved_in != self.heap.epoch:
            self.remember(variable, variable.fingerprint)
            variable.saved_in = self.heap.epoch

    def fix(self, variable: Variable, value: Exact) -> None:
        """Records a value. The caller sees to the variable's definition and its users."""
        self.remember(variable, UNFIX)
        variable.value = self.latest_value = value
        self.version += 1
        self.fixed.append(variable)

    def define(self, subject: Variable, terms: dict[Variable, Exact], constant: Exact) -> None:
        """Solves `terms + constant = 0` for a parameter on which the other terms do not depend, and keeps
        `terms`. The caller sees to the subject's users."""
        self.remember(subject, UNDEFINE)
        subject.saved_in = self.heap.epoch
        subject.divisor = -terms.pop(subject)
        subject.definition = terms
        subject.offset = constant
        for used in terms:
            used.add_user(subject)
        if subject.users:
            self.version += 1
        self.review(subject)

    def review(self, variable: Variable) -> None:
        """Brings a defined variable up to date with those that its definition mentions."""
        assert variable.definition is not None
        if len(variable.definition) > WIDE and has_witness(variable):
            self.save(variable)
            variable.fingerprint = DEFERRED
            return
        unknowns = 0
        for used in variable.definition:
            if used.value is None:
                unknowns += 1
        if unknowns == 0:
            self.fix(variable, quotient(fixed_part(variable), variable.divisor))
            return
        self.save(variable)
        if unknowns == 1:
            variable.fingerprint = DEFERRED
            return
        for used in variable.definition:
            if used.value is None and used.fingerprint == DEFERRED:
                self.catch_up(used)
        variable.fingerprint = fingerprint(variable)
        if variable.fingerprint == 0 or variable.fingerprint == UNKNOWN:
            expansion = self.expand_variable(variable)
            if not expansion.terms:
                self.fix(variable, expansion.constant)

    def catch_up(self, variable: Variable) -> None:
        """Computes a fingerprint that was deferred."""
        path = [variable]
        while path:
            top = path[len(path) - 1]
            if top.fingerprint == DEFERRED:
                assert top.definition is not None
                depth = len(path)
                for used in top.definition:
                    if used.value is None and used.fingerprint == DEFERRED:
                        path.append(used)
                if len(path) > depth:
                    continue
                self.save(top)
                top.fingerprint = fingerprint(top)
            path.pop()

    def propagate(self, roots: list[Variable]) -> None:
        """Reviews all that depends on these variables, each after those that its definition mentions."""
        self.visit += 1
        order: list[Variable] = []
        path: list[Variable] = []
        for root in roots:
            for index in range(root.users):
                user = root.user(index)
                if user.value is None and user.visited_in != self.visit:
                    user.visited_in = self.visit
                    user.cursor = 0
                    path.append(user)
                    self.collect_users(path, order)
        while order:
            if len(order) & 1023 == 0:
                self.heap.poll()
            self.review(order.pop())

    def collect_users(self, path: list[Variable], order: list[Variable]) -> None:
        while path:
            variable = path[len(path) - 1]
            if variable.cursor == variable.users:
                order.append(path.pop())
                continue
            user = variable.user(variable.cursor)
            variable.cursor += 1
            if user.value is None and user.visited_in != self.visit:
                user.visited_in = self.visit
                user.cursor = 0
                path.append(user)

    def expand(self, terms: dict[Variable, Exact], constant: Exact) -> Expansion:
        """A sum in terms of the parameters. The caller may keep and change the result."""
        for variable in terms:
            if variable.definition is not None and variable.value is None:
                self.expand_variable(variable)
        return combine(terms, constant, 1)

    def expand_variable(self, variable: Variable) -> Expansion:
        """The expansion of a defined variable that has no value, made up to date."""
        path = [variable]
        while path:
            top = path[len(path) - 1]
            if top.expanded_in == self.version and top.expansion is not None:
                path.pop()
                continue
            known = top.expansion
            source = top.definition if known is None else known.terms
            assert source is not None
            depth = len(path)
            stale = known is None
            for used in source:
                if used.value is not None:
                    stale = True
                elif used.definition is not None:
                    stale = True
                    if used.expanded_in != self.version or used.expansion is None:
                        path.append(used)
            if len(path) > depth:
                continue
            if stale:
                self.heap.poll()
                self.save(top)
                if known is None:
                    top.expansion = combine(source, top.offset, top.divisor)
                else:
                    top.expansion = combine(source, known.offset, known.denominator)
            top.expanded_in = self.version
        assert variable.expansion is not None
        return variable.expansion


def has_witness(variable: Variable) -> bool:
    if variable.witness is not None and is_witness(variable.witness, variable):
        return True
    assert variable.definition is not None
    # Seeds are random, so in whatever order the terms get values, a new witness is seldom needed.
    best: Variable | None = None
    for used in variable.definition:
        if is_witness(used, variable) and (best is None or used.seed > best.seed):
            best = used
    variable.witness = best
    return best is not None


def is_witness(used: Variable, user: Variable) -> bool:
    return used.users == 1 and used.first_user is user and used.value is None and used.definition is None


def sole_unknown(terms: dict[Variable, Exact]) -> Variable | None:
    found: Variable | None = None
    for variable in terms:
        if variable.value is None:
            if found is not None:
                return None
            found = variable
    return found


def fingerprint(variable: Variable) -> int:
    """From the fingerprints in its definition."""
    assert variable.definition is not None
    total = 0
    common = 1
    for used, coefficient in variable.definition.items():
        if used.value is None:
            if used.fingerprint == UNKNOWN:
                return UNKNOWN
            if type(coefficient) is int:
                total = (total + residue(coefficient) * used.fingerprint % PRIME * common) % PRIME
                continue
            above = residue(numerator(coefficient)) * used.fingerprint % PRIME
            below = residue(denominator(coefficient))
            total = (total * below + above * common) % PRIME
            common = common * below % PRIME
    if type(variable.divisor) is not int:
        total = total * residue(denominator(variable.divisor)) % PRIME
    common = common * residue(numerator(variable.divisor)) % PRIME
    return divide_residues(total, common) if common else UNKNOWN


def fixed_part(variable: Variable) -> Exact:
    """The offset of a definition, with those of its terms that have values."""
    assert variable.definition is not None
    total = variable.offset
    for used, coefficient in variable.definition.items():
        if used.value is not None:
            total += product(coefficient, used.value)
    return total


def combine(terms: dict[Variable, Exact], constant: Exact, divisor: Exact) -> Expansion:
    """Expands (terms + constant) / divisor, given that the expansions of its variables are up to date."""
    common: Exact = 1
    for variable, coefficient in terms.items():
        if variable.value is None:
            below = denominator(coefficient)
            if variable.expansion is not None:
                below = product(below, variable.expansion.denominator)
            if below != 1 and below != common:
                common *= below // common_divisor(common, below)
    scale = common * denominator(divisor)
    if divisor < 0:
        scale = -scale
    result: dict[Variable, Exact] = {}
    offset: Exact = 0
    for variable, coefficient in terms.items():
        if variable.value is not None:
            constant += product(coefficient, variable.value)
            continue
        factor = product(numerator(coefficient), scale // denominator(coefficient))
        expansion = variable.expansion
        if expansion is None:
            add_term(result, variable, factor)
        else:
            factor //= expansion.denominator
            add_multiple(result, factor, expansion.terms)
            offset += product(factor, expansion.offset)
    common *= abs(numerator(divisor))
    reduced = reduce_row(result, common)
    return Expansion(result, quotient(offset + product(scale, constant), common // reduced), reduced)


def residue(integer: Exact) -> int:
    return int(integer % MODULUS)


def divide_residues(dividend: int, divisor: int) -> int:
    """Division modulo the prime, by the extended Euclidean algorithm."""
    remainder = PRIME
    multiple = 0
    inverse = 1
    while divisor != 1:
        times = remainder // divisor
        remainder, divisor = divisor, remainder - times * divisor
        multiple, inverse = inverse, multiple - times * inverse
    return dividend * inverse % PRIME
