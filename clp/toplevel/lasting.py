"""The mode in which constraints and variable names last from query to query."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from clp.machine.query import Query
from clp.machine.walks import term_variables
from clp.solvers.store import Store

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.syntax.reader import Reading


class Step(NamedTuple):
    query: Reading
    trial: int
    """The choice point that takes it back. It also keeps the collector from moving older terms."""
    named: dict[str, Word]
    """The variables of this query and all before it."""


class LastingStore:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.heap = engine.heap
        self.is_on = False
        self.steps: list[Step] = []

    @property
    def named(self) -> dict[str, Word]:
        return self.steps[-1].named if self.steps else {}

    def related(self, names: Iterable[str]) -> dict[str, Word]:
        """The variables that the constraints on these ones mention."""
        heap = self.heap
        given = [self.named[name] for name in names if name in self.named]
        with Query(self.engine.machine):
            store = self.engine.part(Store)
            goals = store.global_goals() + store.residual_goals(heap.make_list(given))[0]
            mentioned = set(term_variables(heap, heap.make_list(goals)))
        return {name: word for name, word in self.named.items() if heap.deref(word) in mentioned}

    def keep(self, query: Reading, trial: int, named: dict[str, Word]) -> None:
        self.steps.append(Step(query, trial, self.named | named))

    def undo(self) -> Reading:
        step = self.steps.pop()
        self.heap.restore(step.trial)
        return step.query

    def switch(self, is_on: bool) -> None:
        self.is_on = is_on
        while self.steps and not is_on:
            self.undo()
