"""automaton/3 and regular."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from clp.solvers.fd.model.constraint import Constraint
from clp.solvers.fd.model.globals.table import Table
from clp.solvers.fd.model.logic import Member, all_of, any_of, some
from clp.solvers.fd.model.sums import equal
from clp.solvers.fd.values import ranges

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.solvers.fd.model.constraint import Builder, Valuation, Variable


class Automaton(Constraint):
    """The variables are the labels along a path from a source to a sink. It need not be deterministic.

    An arc is a state, a label and the next state. States are numbered from 1.
    """

    def __init__(
        self,
        xs: list[Variable],
        sources: tuple[int, ...],
        sinks: tuple[int, ...],
        arcs: tuple[tuple[int, ...], ...],
    ) -> None:
        self.xs, self.sources, self.sinks, self.arcs = xs, sources, sinks, arcs

    def labels(self) -> frozenset[int]:
        return frozenset(arc[1] for arc in self.arcs)

    def states(self) -> set[int]:
        """Those in which a path can be."""
        return {*self.sources, *(arc[2] for arc in self.arcs)}

    def holds(self, value: Valuation) -> bool:
        states = set(self.sources)
        for symbol in map(value, self.xs):
            states = {target for state, label, target in self.arcs if state in states and label == symbol}
        return not states.isdisjoint(self.sinks)

    def decompose(self, build: Builder) -> Iterator[Constraint]:
        """A flag for each step and state says whether the labels so far lead there."""
        reached, labels = dict.fromkeys(self.sources, build.constant(1)), self.labels()
        for x in self.xs:
            matches = {label: build.truth(equal(x, label)) for label in labels}
            ways: dict[int, list[Variable]] = {}
            for state, label, target in self.arcs:
                if state in reached:
                    ways.setdefault(target, []).append(all_of(build, [reached[state], matches[label]]))
            reached = {target: any_of(build, flags) for target, flags in ways.items()}
        yield some(flag for state, flag in reached.items() if state in self.sinks)

    def require(self, build: Builder) -> Iterator[Constraint]:
        return self.path(build, [[] for _ in self.xs])

    def path(self, build: Builder, extras: list[list[Variable]]) -> Iterator[Constraint]:
        """A variable for each state on the path. At each step, `extras` are the further fields of the arc."""
        targets = ranges.from_values(arc[2] for arc in self.arcs)
        states = [build.variable(ranges.from_values(self.sources))] + [
            build.variable(targets) for _ in self.xs
        ]
        yield Member(states[-1], ranges.from_values(self.sinks))
        steps = zip(pairwise(states), self.xs, extras, strict=True)
        yield Table([[state, x, target, *more] for (state, target), x, more in steps], self.arcs)

    def deterministic(self, most_states: int) -> Automaton | None:
        """An equal one with a state for each set of these; None if that adds more than so many."""
        leaving: dict[int, list[tuple[int, ...]]] = {}
        for arc in self.arcs:
            leaving.setdefault(arc[0], []).append(arc)
        subsets = [frozenset(self.sources)]
        numbers, arcs = {subsets[0]: 1}, []
        for subset in subsets:
            targets: dict[int, set[int]] = {}
            for _, label, target in (arc for state in subset for arc in leaving.get(state, ())):
                targets.setdefault(label, set()).add(target)
            for label, following in zip(targets, map(frozenset, targets.values()), strict=True):
                if numbers.setdefault(following, len(numbers) + 1) > len(subsets):
                    subsets.append(following)
                arcs.append((numbers[subset], label, numbers[following]))
            if len(subsets) > len(leaving) + most_states:
                return None
        sinks = tuple([numbers[subset] for subset in subsets if not subset.isdisjoint(self.sinks)])
        return Automaton(self.xs, (1,), sinks, tuple(arcs))
