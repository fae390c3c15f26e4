"""Operators and character conversions: the parts of the syntax that a program can change."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import given, mismatch
from clp.builtins.registry import answer_with, builtin
from clp.machine import inlined
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.terms import NIL, Struct, Term, errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.program.procedures import Module
    from clp.syntax.operators import Operators

KINDS = ("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf")


def unqualified(engine: Engine, term: Word, module: Module) -> tuple[Module, Word]:
    heap = engine.heap
    if heap.functor_of(term) == heap.colon and heap.is_atom(heap.arg(term, 0)):
        return engine.machine.module(heap.name(heap.arg(term, 0))), heap.arg(term, 1)
    return module, term


def check_definition(heap: Heap, operators: Operators, priority: int, kind: str, name: str) -> None:
    if name == ",":
        raise errors.permission_error("modify", "operator", name)
    is_infix = len(kind) == 3
    forbidden = name in (NIL, "{}") or (name == "|" and (not is_infix or 0 < priority <= 1000))
    if heap.iso and priority and kind[0] != "f":
        forbidden = forbidden or bool(operators.postfix(name) if is_infix else operators.infix(name))
    if forbidden:
        raise errors.permission_error("create", "operator", name)


@builtin("op(+integer, +atom, +term)")
def op(engine: Engine, priority: int, kind: str, names: Word) -> None:
    """Makes an atom, or each of a list, an operator of a priority and kind. Priority 0 removes it.

    It holds in the module being loaded, or else in user, unless the name is written Module:Name.
    """
    heap = engine.heap
    module, names = unqualified(engine, names, engine.source_module)
    is_single = heap.is_atom(names) and (names != heap.nil or heap.iso)
    targets = [unqualified(engine, name, module) for name in ([names] if is_single else heap.items(names))]
    for _, name in targets:
        if not heap.is_atom(name):
            raise mismatch(heap, "atom", name)
    if not 0 <= priority <= 1200:
        raise errors.domain_error("operator_priority", priority)
    if kind not in KINDS:
        raise errors.domain_error("operator_specifier", kind)
    for module, name in targets:
        check_definition(heap, module.operators, priority, kind, heap.name(name))
    for module, name in targets:
        module.operators.define(priority, kind, heap.name(name))


def _operators(
    machine: Machine, priority: Term | None, kind: str | None, name: Term | None
) -> Iterator[tuple[int, str, Term]]:
    module, qualifier = machine.module_named(machine.context), None
    if (
        isinstance(name, Struct)
        and name.name == ":"
        and len(name.args) == 2
        and isinstance(name.args[0], str)
    ):
        qualifier = name.args[0]
        module, name = (
            machine.module(qualifier),
            None if isinstance(name.args[1], Ref) else name.args[1],
        )
    if priority is not None and not (isinstance(priority, int) and 0 <= priority <= 1200):
        if not isinstance(priority, int) and not machine.heap.iso:
            raise errors.type_error("integer", priority)
        raise errors.domain_error("operator_priority", priority)
    if kind is not None and kind not in KINDS:
        raise errors.domain_error("operator_specifier", kind)
    operators = module.operators
    if name is None:
        found = operators.visible()
    elif isinstance(name, str):
        definitions = (operators.prefix(name), operators.infix(name), operators.postfix(name))
        found = [(*definition, name) for definition in definitions if definition]
    else:
        raise errors.type_error("atom", name)
    return (
        (level, specifier, symbol if qualifier is None else Struct(":", (qualifier, symbol)))
        for level, specifier, symbol in found
        if priority in (None, level) and kind in (None, specifier)
    )


@builtin("current_op(?Priority, ?Kind, ?Name) is nondet")
def current_op(machine: Machine, priority: Word, kind: Word, name: Word) -> bool:
    """The name is an operator of this priority and kind, in the calling module or as Module:Name."""
    heap = machine.heap
    is_kind = inlined.is_variable(kind) or (inlined.is_atom(kind) and heap.name(kind) in KINDS)
    if inlined.is_variable(priority) and is_kind and inlined.is_atom(name):
        operators = machine.module_named(machine.context).operators
        text = heap.name(name)
        found = None
        for definition in (operators.prefix(text), operators.infix(text), operators.postfix(text)):
            if definition is not None and (inlined.is_variable(kind) or definition[1] == heap.name(kind)):
                if found is not None:
                    break
                found = definition
        else:
            if found is None:
                return False
            return heap.unify(priority, heap.make_small(found[0])) and heap.unify(kind, heap.atom(found[1]))
    matching = _operators(machine, given(heap, priority), given(heap, kind, "atom"), given(heap, name))
    return answer_with(heap, [priority, kind, name], matching)


@builtin("char_conversion(+term, +term)")
def char_conversion(engine: Engine, original: Word, replacement: Word) -> None:
    """While the flag char_conversion is true, the first character is read as the second outside quotes."""
    heap = engine.heap
    for term in (original, replacement):
        if not heap.is_atom(term) or len(heap.name(term)) != 1:
            if heap.iso and not heap.is_variable(term):
                raise errors.representation_error("character")
            raise mismatch(heap, "character", term)
    engine.conversions[ord(heap.name(original))] = ord(heap.name(replacement))


@builtin("current_char_conversion(?char, ?char) is nondet")
def current_char_conversion(
    engine: Engine, original: str | None, replacement: str | None
) -> Iterator[tuple[str, str]]:
    """The first character is read as the second."""
    table = engine.conversions
    known = original or replacement
    codes = {ord(known), *table} if known else {*range(256), *table}
    pairs = [(chr(code), chr(table.get(code, code))) for code in sorted(codes)]
    return (pair for pair in pairs if original in (None, pair[0]) and replacement in (None, pair[1]))
