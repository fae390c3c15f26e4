"""Values that backtracking leaves alone, and that the copies of a continuation share, as they would not one
that nb_setarg/3 keeps."""

from __future__ import annotations

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import inlined
from clp.machine.arithmetic import small
from clp.machine.execution.continuations import Scope
from clp.machine.heap import Heap, Word
from clp.machine.machine import Machine
from clp.machine.storage import records
from clp.machine.storage.records import Record


class Accumulator(Scope):
    integer: Word
    """The value if it is a small integer, and otherwise 0."""
    record: Record

    def value(self, heap: Heap) -> Word:
        return self.integer or records.load(heap, self.record)

    def assign(self, heap: Heap, term: Word) -> None:
        self.integer = term if inlined.is_small(term) else 0
        if not self.integer:
            self.record = records.store(heap, term)


def _accumulator(heap: Heap, term: Word) -> Accumulator:
    found = inlined.boxed(heap, term) if inlined.is_box(term) else None
    if not isinstance(found, Accumulator):
        raise mismatch(heap, "accumulator", term)
    return found


@builtin("$new_accumulator(+Owner, +Start, -Accumulator)")
def new_accumulator(heap: Heap, owner: Word, start: Word, accumulator: Word) -> bool:
    """The owner is the name of a predicate that needs all the solutions of its goal, or else []."""
    made = Accumulator.__new__(Accumulator)
    made.owner = None if owner == heap.nil else heap.text(owner)
    made.is_sealed = False
    made.assign(heap, start)
    return inlined.unify(heap, accumulator, heap.box(made))


@builtin("$accumulated(+Accumulator, -Value)")
def accumulated(heap: Heap, accumulator: Word, value: Word) -> bool:
    return inlined.unify(heap, value, _accumulator(heap, accumulator).value(heap))


@builtin("$set_accumulator(+Accumulator, +Value)")
def set_accumulator(heap: Heap, accumulator: Word, value: Word) -> bool:
    _accumulator(heap, accumulator).assign(heap, value)
    return True


@builtin("$accumulate(+Accumulator, +Number, -Total)")
def accumulate(machine: Machine, accumulator: Word, number: Word, total: Word) -> bool:
    heap = machine.heap
    found = _accumulator(heap, accumulator)
    before = found.value(heap)
    after = small.add(heap, before, number)
    if not after:
        after = machine.evaluator.evaluate(heap.make_compound("+", [before, number]))
    found.assign(heap, after)
    return inlined.unify(heap, total, after)
