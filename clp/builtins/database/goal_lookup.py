"""What interpreters ask about the predicate of every goal that they meet."""

from __future__ import annotations

from clp.builtins.database.written_clauses import holder_of
from clp.builtins.registry import Primitive
from clp.machine import inlined
from clp.machine.heap import Word
from clp.machine.program.procedures import Procedure
from clp.machine.storage import layout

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


class IsVisible(Primitive):
    """A call in the module to this name and arity reaches a predicate that exists. Fails in ISO mode."""

    signatures = ("$is_visible(+term, +term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        scope, name, arity = inlined.argument(heap, 0), inlined.argument(heap, 1), inlined.argument(heap, 2)
        if heap.iso or not (inlined.is_atom(scope) and inlined.is_atom(name) and inlined.is_small(arity)):
            return False
        if not 0 <= inlined.small(arity) <= layout.MAX_ARITY:
            return False
        functor = heap.make_functor(name, inlined.small(arity))
        procedure = self.machine.definition(self.machine.module_named(scope), functor, False)
        return procedure is not None and exists(procedure)


class KnownProperty(Primitive):
    """For a module, a goal whose predicate is loaded, and one of the commonest properties: the last argument
    is `true` if the predicate has it and [] if not. Fails for anything else."""

    signatures = ("$known_property(+term, +term, +term, -atom)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        scope = inlined.argument(heap, 0)
        functor = inlined.functor_of(heap, inlined.argument(heap, 1))
        if not (functor and inlined.is_atom(scope) and inlined.is_atom(inlined.argument(heap, 2))):
            return False
        procedure = self.machine.definition(self.machine.module_named(scope), functor, False)
        if procedure is None:
            return False
        name = heap.name(inlined.argument(heap, 2))
        if name == "built_in":
            holds = is_built_in(procedure)
        elif name == "dynamic":
            holds = holder_of(self.machine, procedure).dynamic
        elif name == "defined":
            holds = True
        else:
            return False
        return inlined.answer(heap, 3, layout.TRUE if holds else layout.NIL)
