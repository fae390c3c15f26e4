"""A conjunction of constraints on `Variable`s: equations, the simplex and those that wait, kept in step.

The simplex knows only the variables that some inequality has reached, and every equation among them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from gmpy2 import mpq

from clp.machine.heap import Heap
from clp.solvers.linear.equations import (
    Equations,
    Expansion,
    Variable,
    fixed_part,
    make_variable,
    sole_unknown,
)
from clp.solvers.linear.exact import Exact, make_primitive, product, quotient, size
from clp.solvers.linear.settled import on_release
from clp.solvers.linear.simplex import Simplex
from clp.terms import errors

if TYPE_CHECKING:
    from clp.solvers.interface import Solver
    from clp.solvers.linear.nonlinear import Delayed
    from clp.solvers.linear.tableau import Column

# For the fingerprints of parameters, which must be below the prime of `equations`, and not zero.
MULTIPLIER = 950706376
MODULUS = 1073012333
# Memory is estimated once for this many variables: a prime, so as not to keep in step with a loop.
SAMPLE = 251
BYTES_PER_VARIABLE = 1000


class System:
    """A change is `begin`, then constraints, each followed by `settle`. A method that is given terms may
    keep or change them."""

    def __init__(self, heap: Heap, solver: Solver) -> None:
        self.heap = heap
        self.solver = solver
        self.equations = Equations(heap)
        self.simplex = Simplex(heap)
        self.created = 0
        self.bytes_used = 0
        self.seed = 1
        self.slacks: dict[frozenset[tuple[Variable, Exact]], Column] = {}
        self.agenda: list[Delayed] = []
        self.settled = 0
        """How many of the newly fixed variables the simplex and the agenda know of."""
        self.observers = 0
        """How many variables are watched, or share their bounds."""
        self.touched: list[Variable] = []
        """While there are observers, the variables that this change has constrained."""
        self.newcomers: list[Variable] = []
        """The variables new in this change that have other attributes."""

    def new_variable(self) -> Variable:
        self.created += 1
        self.seed = self.seed * MULTIPLIER % MODULUS
        variable = make_variable(self.solver, self.created, self.seed, self.heap.epoch)
        if self.created % SAMPLE == 0:
            self.check_memory(variable)
        return variable

    def check_memory(self, sample: Variable) -> None:
        """Holds the store to the stack limit, by an estimate from a new variable and the latest value."""
        estimate = SAMPLE * (BYTES_PER_VARIABLE + size(self.equations.latest_value) // 4)
        self.equations.latest_value = 0
        on_release(self.heap, (sample,), self.charge, -estimate)
        self.charge(estimate)
        if self.bytes_used > self.heap.stack_limit:
            limit = f"the linear constraints passed the stack limit of {self.heap.stack_limit:,} bytes"
            raise errors.resource_error("stack_overflow", limit)

    def charge(self, count: int) -> None:
        self.bytes_used += count

    def begin(self) -> None:
        """Forgets what the last change left, which may have failed half-way."""
        self.settled = 0
        if self.equations.fixed:
            self.equations.fixed.clear()
        if self.simplex.tight:
            self.simplex.tight.clear()
        if self.agenda:
            self.agenda.clear()
        if self.touched:
            self.touched.clear()
        if self.newcomers:
            self.newcomers.clear()

    def settle(self) -> bool:
        """Draws every consequence of the constraints so far. False if they conflict."""
        simplex = self.simplex
        fixed = self.equations.fixed
        while True:
            if self.settled < len(fixed):
                variable = fixed[self.settled]
                self.settled += 1
                if variable.column is not None and not simplex.pin(variable.column, variable.value):
                    return False
                if variable.delayed:
                    self.agenda.extend(variable.delayed)
            elif simplex.tight:
                column = simplex.tight.pop()
                if not self.eliminate(self.equations.expand(column.form, -column.lower), True, []):
                    return False
            elif simplex.suspects:
                if not simplex.repair():
                    return False
            elif self.agenda:
                self.heap.poll()
                if not self.agenda.pop().examine():
                    return False
            else:
                return True

    # Equations

    def equate(self, terms: dict[Variable, Exact], constant: Exact) -> bool:
        """Adds `terms + constant = 0`."""
        subject: Variable | None = None
        for variable, coefficient in terms.items():
            if variable.value is not None:
                return self.equate_unfixed(terms, constant)
            if variable.definition is None and not variable.users and variable.column is None:
                if subject is None or is_better_subject(variable, coefficient, subject, terms[subject]):
                    subject = variable
        if len(terms) == 1:
            variable, coefficient = terms.popitem()
            return self.assign(variable, quotient(-constant, coefficient))
        if subject is None:
            return self.eliminate(self.equations.expand(terms, constant), False, [])
        if self.observers and (subject.watchers or subject.delayed or subject.exchanges >= 0):
            self.touched.append(subject)
        self.equations.define(subject, terms, constant)
        return True

    def equate_unfixed(self, terms: dict[Variable, Exact], constant: Exact) -> bool:
        unfixed = {}
        for variable, coefficient in terms.items():
            if variable.value is None:
                unfixed[variable] = coefficient
            else:
                constant += product(coefficient, variable.value)
        return self.equate(unfixed, constant)

    def assign(self, variable: Variable, value: Exact) -> bool:
        """Adds `variable = value`. The value flows back through definitions that have one unknown."""
        if variable.value is not None:
            return bool(variable.value == value)
        equations = self.equations
        chain = []
        whole = fraction = None
        while True:
            equations.fix(variable, value)
            chain.append(variable)
            if variable.definition is None:
                break
            total = product(value, variable.divisor)
            unknown = sole_unknown(variable.definition)
            if unknown is None:
                rest = equations.expand(variable.definition, variable.offset - total)
                return self.eliminate(rest, False, chain)
            part = fixed_part(variable)
            if type(part) is int and type(total) is mpq:
                # gmpy2 would convert it at each link, and a recursive predicate gives them all the same.
                if part != whole:
                    whole = part
                    fraction = mpq(part)
                part = fraction
            value = quotient(total - part, variable.definition[unknown])
            variable = unknown
        equations.propagate(chain)
        return True

    def eliminate(self, equation: Expansion, implied: bool, changed: list[Variable]) -> bool:
        """Solves an expansion for one of its parameters, and reviews what depends on that or on `changed`.
        An equation is `implied` if the simplex has found it."""
        terms = equation.terms
        if not terms:
            return not equation.offset
        constant = equation.offset
        subject = least_entangled(terms)
        if len(terms) == 1:
            self.equations.fix(subject, quotient(-constant, terms[subject]))
        else:
            if subject.column is not None and not implied:
                form = terms.copy()
                scale = normalise(form)
                if not self.simplex.pin(self.slack(form), quotient(-constant, scale)):
                    return False
            if self.observers:
                self.touched.append(subject)
            self.equations.define(subject, terms, constant)
        changed.append(subject)
        self.equations.propagate(changed)
        return True

    # Inequalities

    def limit(self, terms: dict[Variable, Exact], constant: Exact, side: int, strict: bool) -> bool:
        """Adds `terms + constant =< 0` if the side is 1, and `>= 0` if it is -1."""
        expansion = self.equations.expand(terms, constant)
        form = expansion.terms
        if not form:
            return bool(expansion.offset * side < 0 if strict else expansion.offset * side <= 0)
        if self.observers:
            self.touched.extend(form)
        scale = normalise(form)
        bound = quotient(-expansion.offset, scale)
        column = self.column(next(iter(form))) if len(form) == 1 else self.slack(form)
        return self.simplex.tighten(column, side if scale > 0 else -side, bound, strict)

    def column(self, variable: Variable) -> Column:
        """The column of a parameter."""
        if variable.column is None:
            on_release(self.heap, (variable,), setattr, variable, "column", None)
            variable.column = self.simplex.add_column({variable: 1}, None)
        return variable.column

    def columns(self, form: dict[Variable, Exact]) -> dict[Column, Exact]:
        columns = {}
        for variable, coefficient in form.items():
            columns[self.column(variable)] = coefficient
        return columns

    def slack(self, form: dict[Variable, Exact]) -> Column:
        """The column of a normalised sum of parameters."""
        key = frozenset(form.items())
        column = self.slacks.get(key)
        if column is None:
            column = self.simplex.add_column(form, self.columns(form))
            on_release(self.heap, form, self.forget_slack, key)
            self.slacks[key] = column
            for variable in form:
                if variable.slacks is None:
                    variable.slacks = []
                variable.slacks.append(column)
        return column

    def forget_slack(self, key: frozenset[tuple[Variable, Exact]]) -> None:
        for variable in self.slacks.pop(key).form:
            assert variable.slacks is not None
            variable.slacks.pop()

    # Structure

    def component(self, roots: list[Variable]) -> list[Variable]:
        """The roots, and the variables without a value that a chain of constraints links to them."""
        found = dict.fromkeys(roots)
        order = list(found)
        links: set[Column] = set()
        index = 0
        while index < len(order):
            variable = order[index]
            index += 1
            neighbours = [variable.user(place) for place in range(variable.users)]
            if variable.definition is not None:
                neighbours.extend(variable.definition)
            for column in variable.slacks or ():
                if column not in links:
                    links.add(column)
                    neighbours.extend(column.form)
            for delayed in variable.delayed or ():
                if delayed.waiting:
                    neighbours.extend(delayed.variables)
            for neighbour in neighbours:
                if neighbour.value is None and neighbour not in found:
                    found[neighbour] = None
                    order.append(neighbour)
        return order


def is_better_subject(variable: Variable, coefficient: Exact, other: Variable, rival: Exact) -> bool:
    """Of two variables that nothing depends on: one that needs no division, or else the newer."""
    unit = type(coefficient) is int and (coefficient == 1 or coefficient == -1)
    rival_unit = type(rival) is int and (rival == 1 or rival == -1)
    return unit if unit != rival_unit else variable.number > other.number


def least_entangled(terms: dict[Variable, Exact]) -> Variable:
    """A parameter that the simplex does not know, if there is one, and one with few users."""
    best: Variable | None = None
    for variable in terms:
        if best is None:
            best = variable
        elif (variable.column is None) != (best.column is None):
            if variable.column is None:
                best = variable
        elif variable.users < best.users:
            best = variable
    assert best is not None
    return best


def normalise(form: dict[Variable, Exact]) -> Exact:
    """Divides integer terms so that all their multiples come out the same, and returns the divisor."""
    scale = make_primitive(form)
    oldest: Variable | None = None
    for variable in form:
        if oldest is None or variable.number < oldest.number:
            oldest = variable
    assert oldest is not None
    if form[oldest] > 0:
        return scale
    for variable, coefficient in form.items():
        form[variable] = -coefficient
    return -scale
