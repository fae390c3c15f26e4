"""The builtins of library(interpreter)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.execution.calls import match_clauses

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Procedure

# The clauses of predicates with these properties are not the ones that the program wrote.
COMPILED_ONLY = ("ssu", "$clauses", "$solved_by")


def procedure_of(engine: Engine, goal: Word, module: Word) -> Procedure | None:
    machine = engine.machine
    return machine.definition(machine.module_named(module), engine.heap.functor_of(goal), True)


@builtin("$is_program_predicate(+term, +term)")
def is_program_predicate(engine: Engine, goal: Word, module: Word) -> bool:
    procedure = procedure_of(engine, goal, module)
    return procedure is not None and not procedure.module.library


@builtin("$is_interpreted(+term, +term)")
def is_interpreted(engine: Engine, goal: Word, module: Word) -> bool:
    procedure = procedure_of(engine, goal, module)
    if procedure is None or procedure.module.library or procedure.foreign is not None:
        return False
    return not any(name in procedure.properties for name in COMPILED_ONLY)


@builtin("$program_clause(+term, +term, +term, +term, +term)")
def program_clause(engine: Engine, goal: Word, module: Word, home: Word, body: Word, clause: Word) -> bool:
    """Like clause/3, but in any mode, and qualifying the meta-arguments as a call would."""
    heap = engine.heap
    procedure = procedure_of(engine, goal, module)
    assert procedure is not None
    if procedure.meta_arguments:
        arguments = heap.args(goal)
        for position, argument in enumerate(arguments):
            if procedure.meta_arguments >> position & 1 and heap.functor_of(argument) != heap.colon:
                arguments[position] = heap.make_pair(heap.colon, module, argument)
        goal = heap.make_compound(procedure.name, arguments)
    heap.unify(home, procedure.module.atom)
    return match_clauses(engine.machine, procedure, goal, body, clause, False)


@builtin("$called_goal(+term, +term, -term, -term)")
def called_goal(engine: Engine, goal: Word, module: Word) -> tuple[Word, Word] | None:
    """The module and the goal that a well-formed call/N comes to."""
    heap, machine = engine.heap, engine.machine
    if not heap.is_compound(goal) or heap.name(goal) != "call" or not heap.arity(goal):
        return None
    closure, *extra = heap.args(goal)
    inner, closure = machine.strip_module(closure, machine.module_named(module))
    if not heap.functor_of(closure):
        return None
    return inner.atom, heap.make_compound(
        heap.name(closure), heap.args(closure) + extra
    ) if extra else closure
