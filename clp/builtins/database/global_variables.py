"""Global variables and flag/3."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.modes import mismatch
from clp.builtins.registry import Primitive, builtin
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
        self.holders: dict[Word, Handle] = {}
        self.last_key = 0
        self.unset = self.heap.atom("$unset")
        self.constrained = self.heap.functor("$constrained", 2)
        """Wraps a lasting value that has constraints, since these cannot outlast backtracking themselves:
        a pair of the value and the goal that restores them, and a variable that is bound while they hold."""
        self.counters: dict[Any, Term] = {}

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


class _OnGlobals(Primitive):
    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.globals = engine.part(Globals)


class SetValue(_OnGlobals):
    """Gives a global variable a value. Backtracking undoes b_setval/2 only; nb_setval/2 stores a copy of
    the value with its constraints, and nb_linkval/2 the value itself."""

    signatures = ("b_setval(+atom, +term)", "nb_setval(+atom, +term)", "nb_linkval(+atom, +term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        holder = self.globals.holder(inlined.argument(heap, 0))
        value = inlined.argument(heap, 1)
        if self.variant == 0:
            heap.set_arg(holder, 0, value)
        elif self.variant == 1:
            self.machine.overwrite(holder, 0, lasting_copy(self.machine, value, self.globals.constrained))
        else:
            records.keep_heap(heap)
            self.machine.overwrite(holder, 0, value)
        return True


class GetValue(_OnGlobals):
    """The value of a global variable."""

    signatures = ("b_getval(+atom, -term)", "nb_getval(+atom, -term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        value = heap.arg(self.globals.holder(inlined.argument(heap, 0)), 0)
        if value == self.globals.unset:
            raise errors.existence_error("variable", Ref(inlined.argument(heap, 0)))
        if heap.is_compound(value) and heap.functor_of(value) == self.globals.constrained:
            if heap.is_variable(heap.arg(value, 1)):
                inlined.unify(heap, heap.arg(value, 1), heap.true)
                heap.wake(heap.arg(heap.arg(value, 0), 1))
            value = heap.arg(heap.arg(value, 0), 0)
        return inlined.answer(heap, 1, value)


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


class GetFlag(_OnGlobals):
    """The value that flag/3 keeps for a key, at first 0."""

    signatures = ("get_flag(+term, -value)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        value = self.globals.counters.get(key_of(heap, heap.argument(0)), 0)
        return inlined.answer(heap, 1, heap.make_constant(value))


class SetFlag(_OnGlobals):
    """Sets the value that flag/3 keeps for a key, to an atom or a number."""

    signatures = ("set_flag(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        value = heap.argument(1)
        if not heap.kind(value) & (kind.ATOM | kind.NUMBER):
            raise mismatch(heap, "flag_value", value)
        self.globals.counters[key_of(heap, heap.argument(0))] = heap.constant(value)
        return True


@builtin("current_flag(-term) is nondet")
def current_flag(engine: Engine) -> Iterator[Word]:
    """flag/3 keeps a value for this key, which is an atom or an integer."""
    heap = engine.heap
    return iter([key for key in engine.part(Globals).counters if heap.is_atom(key) or heap.is_small(key)])
