"""Propagators that are written in Prolog."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Word
from clp.solvers.fd.kernel.propagator import Propagator
from clp.solvers.fd.solver import space_of
from clp.solvers.fd.values import cost, outcome
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.solvers.fd.kernel.space import Space


class Waker(Propagator):
    """Has the emulator run a goal once the solver's own propagators have done what they can."""

    space: Space

    def __init__(self, heap: Heap, goal: Word) -> None:
        self.heap = heap
        self.goal = heap.hold(goal)
        self.waiting = True
        """Whether the goal will run without being woken again."""

    def cost(self) -> int:
        return cost.SLOW

    def subscribe(self) -> None:
        """Its variables come one at a time, from init_propagator/2."""

    def propagate(self) -> int:
        if not self.waiting:
            self.set_waiting(True)
            self.heap.wake(self.goal.word)
        return outcome.STABLE

    def set_waiting(self, waiting: bool) -> None:
        self.heap.on_backtrack(setattr, self, "waiting", self.waiting, born=self.born)
        self.waiting = waiting


class Custom(Opaque):
    """A propagator as a term."""

    waker: Waker

    def kind(self) -> str:
        return "propagator"


def waker_of(heap: Heap, term: Word) -> Waker:
    custom = heap.unbox(term)
    if not isinstance(custom, Custom):
        raise mismatch(heap, "propagator", term)
    return custom.waker


@builtin("make_propagator(+callable, -term)")
def make_propagator(engine: Engine, constraint: Word) -> Word | None:
    """A new propagator, whose work is done by the clauses of clpfd:run_propagator(Constraint, State)."""
    heap, space = engine.heap, space_of(engine)
    custom = Custom()
    state: Word = heap.box(custom)
    run = heap.make_compound("run_custom", [constraint, state])
    custom.waker = Waker(heap, heap.make_pair(heap.colon, heap.atom("clpfd"), run))
    space.post(custom.waker, space.origin(heap.make_pair(heap.colon, heap.atom("user"), constraint)))
    if not space.propagate():
        return None
    custom.waker.waiting = False
    return state


@builtin("init_propagator(+term, +term)")
def init_propagator(engine: Engine, term: Word, propagator: Word) -> bool:
    """Has a propagator run whenever the domain of a variable changes."""
    space = space_of(engine)
    waker = waker_of(engine.heap, propagator)
    (space.find(term) or space.variable(term)).on_change(waker)
    return space.propagate()


@builtin("trigger_once(+term)")
def trigger_once(heap: Heap, propagator: Word) -> None:
    """Runs a propagator now."""
    waker_of(heap, propagator).propagate()


@builtin("kill(+term)")
def kill(heap: Heap, state: Word) -> None:
    """Says that a propagator has nothing more to do, until backtracking."""
    waker = waker_of(heap, state)
    if waker.alive:
        waker.space.retire(waker)


@builtin("$fd_begin_run(+term)")
def begin_run(heap: Heap, state: Word) -> bool:
    waker = waker_of(heap, state)
    waker.set_waiting(False)
    return waker.alive
