"""Transparent predicates, which work in the module of their caller.

The machine knows a caller's module only as it enters a builtin. So a transparent predicate is a builtin
that hands that module, as one more argument, to a hidden predicate, whose clauses pass it on by @/2.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.declarations import declared
from clp.builtins.database.written_clauses import holder_of
from clp.builtins.registry import builtin
from clp.machine.program.procedures import Foreign
from clp.terms import Struct, Term, Var

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word
    from clp.machine.program.procedures import Module, Procedure

CONTROL = frozenset({(",", 2), (";", 2), ("->", 2), ("*->", 2), ("\\+", 1)})


class Entry(Foreign):
    def __init__(self, heap: Heap, hidden: Procedure) -> None:
        self.heap = heap
        self.hidden = hidden

    def goal(self, arguments: list[Word], context: Word) -> Word:
        heap, hidden = self.heap, self.hidden
        plain = heap.make_compound(hidden.name, [*arguments, context])
        return heap.make_pair(heap.colon, hidden.module.atom, plain)

    def run(self, module: Word) -> bool:
        heap = self.heap
        heap.wake(self.goal([heap.argument(index) for index in range(self.hidden.arity - 1)], module))
        return True


@builtin("module_transparent(:value)")
def module_transparent(engine: Engine, indicators: Term) -> None:
    """The static predicates, whose clauses must follow, call goals, assert and so on in their caller's
    module. meta_predicate/1 is the better way, and wins where both are declared."""
    for procedure in declared(engine, indicators):
        if not procedure.defined and not procedure.meta_arguments:
            procedure.properties["$transparent"] = "wanted"


def make_transparent(engine: Engine, procedure: Procedure) -> None:
    """Acts on the declaration, now that the first clause has come."""
    del procedure.properties["$transparent"]
    if not procedure.defined and not procedure.meta_arguments:
        procedure.properties.update(
            {"$clauses": f"{procedure.name} transparent", "transparent": "transparent"}
        )
        entry = Entry(engine.heap, holder_of(engine.machine, procedure))
        engine.machine.define_foreign(procedure.module, procedure.name, procedure.arity, entry)


def hidden_clause(name: str, head: Term, body: Term) -> Term:
    context = Var()
    arguments = head.args if isinstance(head, Struct) else ()
    return Struct(":-", (Struct(name, (*arguments, context)), _in_context(body, context)))


def _in_context(body: Term, context: Term) -> Term:
    match body:
        case "!" | "true":
            return body
        case Struct(name, args) if (name, len(args)) in CONTROL:
            return Struct(name, tuple(_in_context(part, context) for part in args))
    return Struct("@", (body, context))


@builtin("$goal_in_context(:term, +atom, -term)")
def goal_in_context(engine: Engine, goal: Word, name: str) -> Word:
    """A goal that reaches the same predicate, and for which the named module is the caller."""
    machine, heap = engine.machine, engine.heap
    module, plain = machine.strip_module(goal, machine.user)
    context: Module = machine.module(name)
    functor = heap.functor_of(plain)
    procedure = machine.definition(module, functor, True) if functor else None
    if procedure is None:
        return goal
    if isinstance(procedure.foreign, Entry):
        return procedure.foreign.goal(heap.args(plain), context.atom)
    if machine.definition(context, functor, False) is procedure:
        return heap.make_pair(heap.colon, context.atom, plain)
    if not procedure.meta_arguments:
        return goal
    arguments = [
        heap.make_pair(heap.colon, context.atom, argument)
        if procedure.meta_arguments >> index & 1 and heap.functor_of(argument) != heap.colon
        else argument
        for index, argument in enumerate(heap.args(plain))
    ]
    return heap.make_pair(heap.colon, module.atom, heap.make_compound(procedure.name, arguments))
