"""Constraints in guards: they are asked, and an open question has the rule tried again later."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.transfer import get, put
from clp.machine.walks import term_variables
from clp.solvers.chr import field
from clp.solvers.chr.store import RuleStore
from clp.solvers.interface import Suspension, Verdict
from clp.solvers.store import Store
from clp.terms import Term, Var

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word

VERDICTS = {"true": Verdict.ENTAILED, "false": Verdict.REFUTED}


class Doubts:
    """The questions that running guards have left open, by the identity of the active constraint.

    They have to outlast the failure of their guard, and so are copies: each comes with the variables
    that stand in it for those of the heads.
    """

    def __init__(self, engine: Engine) -> None:
        self.heap = engine.heap
        self.store = engine.part(Store)
        self.library = engine.part(RuleStore).library
        self.questions: dict[Word, list[tuple[Term, list[Var]]]] = {}
        self.latest: tuple[tuple[Word, Word], Suspension] | None = None
        """An identity and an activation, with the goal that all its rules share, to be woken just once."""

    def retry(self, active: Word) -> Suspension:
        heap = self.heap
        activation = heap.arg(active, field.ACTIVATION)
        key = heap.arg(active, field.IDENTITY), activation
        if self.latest is None or self.latest[0] != key or not self.latest[1].waiting:
            goal = heap.make_pair(heap.colon, self.library, heap.make_compound("retry", [active, activation]))
            heap.on_backtrack(setattr, self, "latest", None)
            self.latest = key, Suspension(heap, goal)
        return self.latest[1]


@builtin("$ask_guard(+term, +atom, +term, +term)")
def ask_guard(engine: Engine, constraint: Word, wanted: str, active: Word, heads: Word) -> bool:
    heap, doubts = engine.heap, engine.part(Doubts)
    solver, plain = doubts.store.owner(constraint)
    verdict = solver.ask(plain)
    if verdict is Verdict.UNKNOWN:
        shared = term_variables(heap, heads)
        copies = {variable: Var() for variable in (*shared, *term_variables(heap, constraint))}
        question = get(heap, constraint, copies), [copies[variable] for variable in shared]
        doubts.questions.setdefault(heap.arg(active, field.IDENTITY), []).append(question)
    return verdict is VERDICTS.get(wanted)


@builtin("$forget_doubts(+term)")
def forget_doubts(engine: Engine, active: Word) -> None:
    engine.part(Doubts).questions.pop(engine.heap.arg(active, field.IDENTITY), None)


@builtin("$watch_doubts(+term, +term)")
def watch_doubts(engine: Engine, active: Word, heads: Word) -> None:
    heap, doubts = engine.heap, engine.part(Doubts)
    questions = doubts.questions.pop(heap.arg(active, field.IDENTITY), None)
    if questions is None:
        return
    store, suspension = doubts.store, doubts.retry(active)
    shared = term_variables(heap, heads)
    for question, copies in questions:
        solver, constraint = store.owner(put(heap, question, dict(zip(copies, shared, strict=False))))
        store.watch(constraint, solver, suspension)
