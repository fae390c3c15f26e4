"""Global variables and flag/3."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.memory import Handle
from clp.machine.storage import records
from clp.terms import Term, errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine


class Globals:
    """Each variable is the argument of a compound that backtracking does not reclaim."""

    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.machine = engine.machine
        self.holders: dict[Word, Handle] = {}
        self.last_key = 0
        self.unset = self.heap.atom("$unset")
        self.constrained = self.heap.functor("$constrained", 2)
        """Wraps a lasting value that has constraints, since these cannot outlast backtracking themselves:
        a pair of the value and the goal that restores them, and a variable that is bound while they hold."""
        self.counters: dict[int, Term] = {}

    def holder(self, key: Word) -> Word:
        heap = self.heap
        if key == self.last_key:
            return self.last.word
        handle = self.holders.get(key)
        if handle is None:
            if not heap.is_atom(key):
                raise mismatch(heap, "atom", key)
            handle = self.holders[heap.keep(key)] = heap.hold(heap.make_compound("$global", [self.unset]))
            records.keep_heap(heap)
        self.last_key = key
        self.last: Handle = handle
        return handle.word


def lasting_copy(machine: Machine, term: Word, wrapper: Word) -> Word:
    heap = machine.heap
    if not inlined.is_compound(term) and not inlined.is_variable(term):
        return records.freeze(heap, term)
    attributed: list[Word] = []
    copy = records.copy(heap, term, attributed)
    if attributed:
        described = machine.with_attribute_goal(term, attributed)
        copy = records.copy(heap, inlined.make_pair(heap, wrapper, described, inlined.make_variable(heap)))
    records.keep_heap(heap)
    return copy


@builtin("b_setval(+Key, +Value)", part=Globals)
def b_setval(table: Globals, key: Word, value: Word) -> bool:
    """Gives a global variable a value until backtracking."""
    table.heap.set_arg(table.holder(key), 0, value)
    return True


@builtin("nb_setval(+Key, +Value)", part=Globals)
def nb_setval(table: Globals, key: Word, value: Word) -> bool:
    """Gives a global variable a copy of a value, with its constraints. Backtracking does not undo it."""
    holder = table.holder(key)
    table.machine.overwrite(holder, 0, lasting_copy(table.machine, value, table.constrained))
    return True


@builtin("nb_linkval(+Key, +Value)", part=Globals)
def nb_linkval(table: Globals, key: Word, value: Word) -> bool:
    """Like nb_setval/2, but stores the value itself."""
    holder = table.holder(key)
    records.keep_heap(table.heap)
    table.machine.overwrite(holder, 0, value)
    return True


@builtin("b_getval(+Key, -Value)")
@builtin("nb_getval(+Key, -Value)", part=Globals)
def get_value(table: Globals, key: Word, value: Word) -> bool:
    """The value of a global variable."""
    heap = table.heap
    held = heap.arg(table.holder(key), 0)
    if held == table.unset:
        raise errors.existence_error("variable", Ref(key))
    if inlined.functor_of(heap, held) == table.constrained:
        if heap.is_variable(heap.arg(held, 1)):
            inlined.unify(heap, heap.arg(held, 1), heap.true)
            heap.wake(heap.arg(heap.arg(held, 0), 1))
        held = heap.arg(heap.arg(held, 0), 0)
    return inlined.unify(heap, value, held)


@builtin("$global_variable(?atom) is nondet")
def global_variable(engine: Engine, name: str | None) -> Iterator[str]:
    heap = engine.heap
    table = engine.part(Globals)
    keys = list(table.holders) if name is None else {heap.atom(name)} & table.holders.keys()
    return iter([heap.name(key) for key in keys if heap.arg(table.holder(key), 0) != table.unset])


@builtin("nb_delete(+term)")
def nb_delete(engine: Engine, key: Word) -> None:
    """Takes the value of a global variable away."""
    table = engine.part(Globals)
    engine.machine.overwrite(table.holder(key), 0, table.unset)


def key_of(heap: Heap, key: Word) -> int:
    """What identifies a key of flag/3 or of the recorded database: an atom, a small integer, or a functor."""
    if heap.is_compound(key):
        return heap.keep(heap.functor_of(key))
    if not (heap.is_atom(key) or heap.is_small(key)):
        raise mismatch(heap, "key", key)
    return heap.keep(key)


@builtin("get_flag(+Key, -Value)", part=Globals)
def get_flag(table: Globals, key: Word, value: Word) -> bool:
    """The value that flag/3 keeps for a key, at first 0."""
    heap = table.heap
    return inlined.unify(heap, value, heap.make_constant(table.counters.get(key_of(heap, key), 0)))


@builtin("set_flag(+Key, +Value)", part=Globals)
def set_flag(table: Globals, key: Word, value: Word) -> bool:
    """Sets the value that flag/3 keeps for a key, to an atom or a number."""
    heap = table.heap
    if not heap.kind(value) & (kind.ATOM | kind.NUMBER):
        raise mismatch(heap, "flag_value", value)
    table.counters[key_of(heap, key)] = heap.constant(value)
    return True


@builtin("current_flag(-term) is nondet")
def current_flag(engine: Engine) -> Iterator[Word]:
    """flag/3 keeps a value for this key, which is an atom or an integer."""
    heap = engine.heap
    return iter([key for key in engine.part(Globals).counters if heap.is_atom(key) or heap.is_small(key)])
