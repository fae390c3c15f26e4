"""Reads variables, expressions and reifiable constraints into a model."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from clp.machine import kind
from clp.machine.heap import Ref, Word
from clp.solvers.fd.cpsat import operators
from clp.solvers.fd.cpsat.model import (
    NEGATIVE,
    NONZERO,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    ONE,
    POSITIVE,
    ZERO,
    Model,
    Sum,
)
from clp.solvers.fd.posting import form
from clp.solvers.fd.posting.domains import lists_atoms, read_domain
from clp.solvers.fd.posting.expressions import OPERATORS
from clp.solvers.fd.posting.poster import FORMS
from clp.solvers.fd.values import operation, ranges
from clp.solvers.fd.values.ranges import EVERYTHING, SUP, Ranges
from clp.terms import errors

if TYPE_CHECKING:
    from clp.solvers.fd.kernel.space import Space

# Where each comparison puts its left side less its right.
DIFFERENCES = {
    "#=": ZERO,
    "#\\=": NONZERO,
    "#<": NEGATIVE,
    "#=<": NOT_POSITIVE,
    "#>": POSITIVE,
    "#>=": NOT_NEGATIVE,
}


class Application:
    """A non-linear operator that waits for its operands to be read."""

    def __init__(self, code: int, within: Ranges) -> None:
        self.code, self.within = code, within
        self.left, self.right = Sum(), Sum()


class Reader:
    def __init__(self, space: Space, model: Model) -> None:
        self.space, self.heap, self.model = space, space.heap, model
        self.domains: dict[Word, Ranges] = {}
        self.known: dict[Word, Sum] = {}
        """A variable enters the model only when a constraint reads it."""

    def key(self, term: Word) -> tuple[str, int]:
        return (self.heap.name(term), self.heap.arity(term)) if self.heap.functor_of(term) else ("", 0)

    def form_of(self, term: Word) -> int:
        return FORMS.get(self.key(term), 0)

    def constant(self, term: Word) -> int:
        """An integer, or the code of an atom."""
        heap = self.heap
        return int(heap.constant(term)) if heap.kind(term) == kind.INTEGER else self.space.code(term)

    def constants(self, terms: Word) -> list[int]:
        return list(map(self.constant, self.heap.items(terms)))

    def domain(self, term: Word) -> Ranges:
        if lists_atoms(self.heap, term):
            return ranges.from_values(self.constants(term))
        return read_domain(self.heap, term)

    def is_new(self, term: Word) -> bool:
        return self.heap.is_variable(term) and term not in self.domains and term not in self.known

    def value(self, term: Word) -> Sum:
        """An integer, an atom or a variable."""
        if not self.heap.is_variable(term):
            return Sum(self.constant(term))
        if term not in self.known:
            domain = self.domains.get(term, EVERYTHING)
            if ranges.size(domain) is SUP:
                raise errors.instantiation_error(
                    "solver(cpsat) needs a finite domain for each constrained variable, labelled or not:"
                    " bound them with in/2 or use solver(native)"
                )
            self.known[term] = self.model.variable(domain)
        return self.known[term]

    def values(self, terms: Word) -> list[Sum]:
        return list(map(self.value, self.heap.items(terms)))

    def expression(self, root: Word, guards: list[Sum], within: Ranges = EVERYTHING) -> Sum:
        """Its value counts where all it adds to `guards` is 1. The caller requires it to be `within`."""
        heap = self.heap
        whole = Sum()
        tasks: list[tuple[Word | Application, int, Sum]] = [(root, 1, whole)]
        while tasks:
            term, factor, target = tasks.pop()
            if isinstance(term, Application):
                value = operators.apply(self.model, term.code, term.left, term.right, guards, term.within)
                target.include(value, factor)
                continue
            if not heap.is_compound(term):
                target.include(self.value(term), factor)
                continue
            heap.poll()
            code, operands = OPERATORS[self.key(term)], heap.args(term)
            if code in (operation.ADD, operation.MARK):
                tasks += [(operand, factor, target) for operand in operands]
            elif code == operation.SUBTRACT:
                tasks += [(operands[0], factor, target), (operands[1], -factor, target)]
            elif code in (operation.NEGATE, operation.COMPLEMENT):
                target.constant -= factor if code == operation.COMPLEMENT else 0
                tasks.append((operands[0], -factor, target))
            else:
                waiting = Application(code, within if term == root else EVERYTHING)
                tasks.append((waiting, factor, target))
                tasks += zip(operands, (1, 1), (waiting.left, waiting.right), strict=False)
        return whole

    def comparison(self, goal: Word, code: int, guards: list[Sum]) -> tuple[Sum, Ranges]:
        """A comparison, a sum or a scalar product, as a difference and the set where that must lie."""
        heap = self.heap
        *before, right = heap.args(goal)
        if code <= form.LAST_COMPARISON:
            left, name = self.expression(before[0], guards), heap.name(goal)
        else:
            left, name = Sum(), heap.name(before[-1])
            terms = heap.items(before[-2])
            factors = [1] * len(terms) if code == form.SUM else self.constants(before[0])
            for term, factor in zip(terms, factors, strict=True):
                left.include(self.expression(term, guards), factor)
        return left - self.expression(right, guards), DIFFERENCES[name]

    def equation(self, left: Word, right: Word, guards: list[Sum]) -> Sum:
        """The difference of two sides that must be equal: the plainer one limits the other."""
        if self.heap.is_compound(left):
            left, right = right, left
        plain = self.expression(left, guards)
        return plain - self.expression(right, guards, (self.model.bounds(plain),))

    def impose(self, formula: Word) -> None:
        heap, model = self.heap, self.model
        for part in self.operands(formula, form.AND):
            code = self.form_of(part)
            guards: list[Sum] = []
            if code == form.EQUAL:
                model.require(self.equation(heap.arg(part, 0), heap.arg(part, 1), guards), ZERO)
            elif code == form.DIFFERENT and self.key(heap.arg(part, 0)) == ("abs", 1):
                self.keep_off(heap.arg(heap.arg(part, 0), 0), heap.arg(part, 1), guards)
            elif is_comparison(code):
                model.require(*self.comparison(part, code, guards))
            elif code == form.OR:
                model.require_any([self.truth(side) for side in self.operands(part, form.OR)])
            elif code == form.EQUIVALENT:
                model.require(self.truth(heap.arg(part, 0)) - self.truth(heap.arg(part, 1)), ZERO)
            else:
                guards.append(self.truth(part))
            for guard in guards:
                model.require(guard, ONE)

    def keep_off(self, signed: Word, distance: Word, guards: list[Sum]) -> None:
        """abs(Signed) is not Distance."""
        x, y = self.expression(signed, guards), self.expression(distance, guards)
        matters = self.model.test(y, NOT_NEGATIVE)
        for difference in (x - y, x + y):
            self.model.require(difference, NONZERO, *([] if matters.key() == Sum(1).key() else [matters]))

    def operands(self, formula: Word, code: int) -> list[Word]:
        found, pending = [], [formula]
        while pending:
            part = pending.pop()
            if self.form_of(part) == code:
                pending += self.heap.args(part)[::-1]
            else:
                found.append(part)
        return found

    def truth(self, formula: Word) -> Sum:
        """The flag that says whether a reifiable constraint holds."""
        flags: list[Sum] = []
        # A task with a code is a connective whose operands have been read.
        tasks = [(formula, 0)]
        while tasks:
            term, code = tasks.pop()
            if code == form.NOT:
                flags.append(1 - flags.pop())
            elif code:
                right = flags.pop()
                flags.append(self.connect(code, flags.pop(), right))
            elif self.form_of(term) >= form.NOT:
                tasks.append((term, self.form_of(term)))
                tasks += [(operand, 0) for operand in reversed(self.heap.args(term))]
            else:
                flags.append(self.simple_truth(term, self.form_of(term)))
        return flags[0]

    def connect(self, code: int, left: Sum, right: Sum) -> Sum:
        model = self.model
        if code in (form.EQUIVALENT, form.XOR):
            return model.test(left - right, ZERO if code == form.EQUIVALENT else NONZERO)
        if code == form.AND:
            return model.all_of([left, right])
        return model.any_of(
            [1 - left if code == form.IMPLIES else left, 1 - right if code == form.IMPLIED else right]
        )

    def simple_truth(self, goal: Word, code: int) -> Sum:
        heap, model = self.heap, self.model
        if code == 0:
            return model.test(self.expression(goal, []), ONE)
        if is_comparison(code):
            guards: list[Sum] = []
            holds = model.test(*self.comparison(goal, code, guards))
            return model.all_of([holds, *guards])
        first = heap.arg(goal, 0)
        if code in (form.IN, form.INS):
            members = self.domain(heap.arg(goal, 1))
            xs = [self.value(first)] if code == form.IN else self.values(first)
            return model.all_of([model.test(x, members) for x in xs])
        if code == form.ALL_DIFFERENT:
            return 1 - model.any_of([model.equal(x, y) for x, y in combinations(self.values(first), 2)])
        if code != form.TUPLES_IN:
            raise untranslatable(goal)
        rows = list(map(self.constants, heap.items(heap.arg(goal, 1))))
        return model.all_of(
            model.any_of(model.all_of(map(model.equal, xs, row)) for row in rows if len(row) == len(xs))
            for xs in map(self.values, heap.items(first))
        )


def is_comparison(code: int) -> bool:
    return 0 < code <= form.LAST_COMPARISON or code in (form.SUM, form.SCALAR_PRODUCT)


def untranslatable(goal: Word) -> errors.PrologError:
    return errors.domain_error(
        "cpsat_constraint",
        Ref(goal),
        "solver(cpsat) cannot translate this propagator: state it with the constraints of library(clpfd),"
        " check it with when/2, or use solver(native)",
    )
