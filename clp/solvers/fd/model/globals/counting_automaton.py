"""automaton/8."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.automaton import Automaton
from clp.solvers.fd.model.globals.element import LookUp, select
from clp.solvers.fd.model.logic import Member, all_of, some
from clp.solvers.fd.model.operations import apply, made_legal
from clp.solvers.fd.model.sums import Sum, at_most, equal, named
from clp.solvers.fd.values import operation, ranges
from clp.solvers.fd.values.operators import VALUES
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


Formula = tuple[tuple[int, int], ...]
"""An expression in postfix order. A step is (CONSTANT, value), (INPUT, position) or (an `operation`, 0)."""
MOST_RUNS = 1024


class CountingAutomaton(Automaton):
    """An automaton with counters, which go from `initials` to `finals` along the path.

    The fourth field of an arc is the position, from 1, of its update: a formula for each counter. The inputs
    of a formula are the counters, followed by the `inputs` of the step.
    """

    def __init__(
        self,
        automaton: Automaton,
        updates: tuple[tuple[Formula, ...], ...],
        inputs: list[list[Variable]],
        initials: list[Variable],
        finals: list[Variable],
    ) -> None:
        super().__init__(automaton.xs, automaton.sources, automaton.sinks, automaton.arcs)
        self.updates, self.inputs, self.initials, self.finals = updates, inputs, initials, finals

    def holds(self, value: Valuation) -> bool:
        runs = {(state, tuple(map(value, self.initials))) for state in self.sources}
        for symbol, inputs in zip(map(value, self.xs), self.inputs, strict=True):
            runs = {
                (target, after)
                for state, counters in runs
                for source, label, target, update in self.arcs
                if source == state and label == symbol
                if (after := values_of(self.updates[update - 1], [*counters, *map(value, inputs)]))
                is not None
            }
        return any((sink, tuple(map(value, self.finals))) in runs for sink in self.sinks)

    def require(self, build: Builder) -> Iterator[Constraint]:
        choices = [build.variable(ranges.union([(1, len(self.updates))])) for _ in self.xs]
        yield from self.path(build, [[choice] for choice in choices])
        counters = self.initials
        for choice, inputs in zip(choices if self.updates else [], self.inputs, strict=False):
            conditions: list[Constraint] = []
            counters = self.updated(build, choice, counters, inputs, conditions)
            yield from conditions
        yield from map(equal, counters, self.finals)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        """Follows every run. One that finds no arc, or a formula with no value, goes to state 0."""
        alternatives: dict[tuple[int, ...], list[tuple[int, ...]]] = {}
        for arc in dict.fromkeys(self.arcs):
            alternatives.setdefault(arc[:2], []).append(arc)
        ranks = range(max(map(len, alternatives.values()), default=0))
        if len(ranks) > 1 and len(ranks) ** min(len(self.xs), MOST_RUNS) > MOST_RUNS:
            message = (
                "to be reified, a long automaton with counters needs at most one arc for a state and label"
            )
            raise errors.resource_error("nondeterministic_automaton", message)
        ranked = [[arcs[rank] for arcs in alternatives.values() if rank < len(arcs)] for rank in ranks]
        runs = [(build.constant(state), self.initials) for state in self.sources]
        for x, inputs in zip(self.xs, self.inputs, strict=True):
            runs = [
                self.step(build, arcs, state, x, counters, inputs)
                for state, counters in runs
                for arcs in ranked
            ]
        sinks = ranges.from_values(self.sinks)
        yield some(
            all_of(build, list(map(build.truth, [Member(state, sinks), *map(equal, counters, self.finals)])))
            for state, counters in runs
        )

    def step(
        self,
        build: Builder,
        arcs: list[tuple[int, ...]],
        state: Variable,
        x: Variable,
        counters: list[Variable],
        inputs: list[Variable],
    ) -> tuple[Variable, list[Variable]]:
        """The next state and counters, by arcs of which at most one applies."""
        target, update = Sum(), Sum(1)
        for arc in arcs:
            applies = all_of(build, [build.truth(equal(state, arc[0])), build.truth(equal(x, arc[1]))])
            target.include(applies, arc[2])
            update.include(applies, arc[3] - 1)
        choice = build.variable(((1, len(self.updates)),))
        build.impose(equal(choice, update))
        conditions: list[Constraint] = []
        counters = self.updated(build, choice, counters, inputs, conditions)
        return apply(
            build, operation.MULTIPLY, target, all_of(build, list(map(build.truth, conditions)))
        ), counters

    def updated(
        self,
        build: Builder,
        choice: Variable,
        counters: list[Variable],
        inputs: list[Variable],
        conditions: list[Constraint],
    ) -> list[Variable]:
        """The counters after the chosen update. Adds the conditions under which its formulas have values."""
        results = []
        for counter, formulas in zip(counters, zip(*self.updates, strict=True), strict=True):
            sums = []
            for position, formula in enumerate(formulas, 1):
                guards: list[Variable] = []
                sums.append(sum_of(build, formula, counters + inputs, guards))
                conditions += [at_most(build.truth(equal(choice, position)), guard) for guard in guards]
            if len(set(formulas)) == 1:
                results.append(named(build, sums[0]))
                continue
            results.append(select(build, choice, [named(build, each) for each in sums]))
            increments = [each - counter for each in sums]
            if not any(increment.terms for increment in increments):
                # The choice among the sums alone would tell nothing about the old value until it is made.
                steps = tuple(increment.constant for increment in increments)
                step = build.variable(ranges.from_values(steps))
                build.impose(LookUp(choice, steps, step))
                build.impose(equal(results[-1], Sum(counter, step)))
        return results


def values_of(formulas: tuple[Formula, ...], inputs: list[int]) -> tuple[int, ...] | None:
    """None if one has no value."""
    stack: list[int] = []
    for code, argument in (step for formula in formulas for step in formula):
        if code in (operation.CONSTANT, operation.INPUT):
            stack.append(inputs[argument] if code == operation.INPUT else argument)
            continue
        right = stack.pop() if code < operation.FIRST_UNARY else 0
        result = VALUES[code](stack.pop(), right)
        if result is None:
            return None
        stack.append(result)
    return tuple(stack)


def sum_of(build: Builder, formula: Formula, inputs: list[Variable], guards: list[Variable]) -> Sum:
    """A formula's value, which counts where all the flags that this adds to `guards` are 1."""
    stack: list[Sum] = []
    for code, argument in formula:
        if code in (operation.CONSTANT, operation.INPUT):
            stack.append(Sum(inputs[argument] if code == operation.INPUT else argument))
            continue
        right = stack.pop() if code < operation.FIRST_UNARY else Sum()
        left = stack.pop()
        if code in (operation.ADD, operation.SUBTRACT):
            stack.append(left + right if code == operation.ADD else left - right)
        elif code in (operation.NEGATE, operation.COMPLEMENT):
            stack.append(left * -1 - int(code == operation.COMPLEMENT))
        elif code == operation.MULTIPLY and not (left.terms and right.terms):
            stack.append(left * right.constant if left.terms else right * left.constant)
        else:
            stack.append(
                Sum(apply(build, *made_legal(build, code, named(build, left), named(build, right), guards)))
            )
    return stack[0]
