"""What interpreters ask about the predicate of every goal that they meet."""

from __future__ import annotations

from clp.builtins.database.written_clauses import holder_of
from clp.builtins.registry import builtin
from clp.compiler import op
from clp.machine import inlined
from clp.machine.heap import Word
from clp.machine.machine import Machine
from clp.machine.program.procedures import Procedure

BUILT_IN_MODULES = frozenset({"system", "herbrand", "tabling"})


def is_built_in(procedure: Procedure) -> bool:
    """Some builtins are autoloaded, to keep start-up short. An interpreter must not look into them either."""
    module = procedure.module
    return module.library and (
        module.name in BUILT_IN_MODULES or module.name[0] == "$" or procedure.name == "memberchk"
    )


def exists(procedure: Procedure) -> bool:
    return procedure.defined and (
        procedure.foreign is not None
        or procedure.dynamic
        or procedure.store().count > 0
        or (not procedure.module.library and "multifile" in procedure.properties)
    )


@builtin("$is_visible(+Module, +Name, +Arity)")
def is_visible(machine: Machine, module: Word, name: Word, arity: Word) -> bool:
    """A call in the module to this name and arity reaches a predicate that exists. Fails in ISO mode."""
    heap = machine.heap
    if heap.iso or not (inlined.is_atom(module) and inlined.is_atom(name) and inlined.is_small(arity)):
        return False
    if not 0 <= inlined.small(arity) <= op.MAX_ARITY:
        return False
    functor = heap.make_functor(name, inlined.small(arity))
    procedure = machine.definition(machine.module_named(module), functor, False)
    return procedure is not None and exists(procedure)


@builtin("$known_property(+Module, +Goal, +Wanted, -Verdict)")
def known_property(machine: Machine, module: Word, goal: Word, wanted: Word, verdict: Word) -> bool:
    """For a module, a goal whose predicate is loaded, and one of the commonest properties: the last argument
    is `true` if the predicate has it and [] if not. Fails for anything else."""
    heap = machine.heap
    functor = inlined.functor_of(heap, goal)
    if not (functor and inlined.is_atom(module) and inlined.is_atom(wanted)):
        return False
    procedure = machine.definition(machine.module_named(module), functor, False)
    if procedure is None:
        return False
    name = heap.name(wanted)
    if name == "built_in":
        holds = is_built_in(procedure)
    elif name == "dynamic":
        holds = holder_of(machine, procedure).dynamic
    elif name == "defined":
        holds = True
    else:
        return False
    return inlined.unify(heap, verdict, heap.true if holds else heap.nil)
