"""Clauses as they were written, where what runs is something else.

A single-sided rule (=>) is stored as the clause that it stands for. A tabled or a transparent predicate
is a wrapper, and its clauses belong to the hidden predicate that its property `$clauses` names.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine.execution import calls
from clp.machine.program.clauses import ClauseReference
from clp.terms import Struct, Term

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.machine import Machine
    from clp.machine.program.clauses import Clause
    from clp.machine.program.procedures import Procedure


class WrittenForms:
    def __init__(self, engine: Engine) -> None:
        self.terms: dict[Clause, Term] = {}
        self.sweep_at = 100

    def remember(self, clause: Clause, term: Term) -> None:
        if len(self.terms) > self.sweep_at:
            self.terms = {kept: form for kept, form in self.terms.items() if not kept.erased()}
            self.sweep_at = 2 * len(self.terms) + 100
        self.terms[clause] = term


def holder_of(machine: Machine, procedure: Procedure) -> Procedure:
    """The procedure that has the clauses written for this one."""
    name = procedure.properties.get("$clauses")
    if name is None:
        return procedure
    arity = procedure.arity + ("transparent" in procedure.properties)
    return machine.procedure(procedure.module, machine.heap.functor(str(name), arity))


@builtin("$written_clauses(:term, -list(value))")
def written_clauses(engine: Engine, goal: Word) -> list[Term]:
    """A reference to each clause that was written for the goal's predicate."""
    machine = engine.machine
    module, head = machine.strip_module(goal, machine.user)
    procedure = machine.definition(module, engine.heap.functor_of(head), False)
    clauses = [] if procedure is None else holder_of(machine, procedure).store().living()
    return [ClauseReference(clause) for clause in clauses]


@builtin("$written_form(+term, -value)")
def written_form(engine: Engine, reference: Word) -> Term | None:
    """Fails if the clause is stored as it was written."""
    found = engine.heap.unbox(reference)
    term = engine.part(WrittenForms).terms.get(found.clause) if isinstance(found, ClauseReference) else None
    while isinstance(term, Struct) and term.name == ":" and len(term.args) == 2:
        term = term.args[1]
    return term


@builtin("$static_clause(:term, +term)")
def static_clause(engine: Engine, goal: Word, body: Word) -> bool:
    """Like clause/2, whatever the iso flag says."""
    machine, heap = engine.machine, engine.heap
    module, head = machine.strip_module(goal, machine.user)
    procedure = machine.definition(module, heap.functor_of(head), False)
    return procedure is not None and calls.match_clauses(
        machine, procedure, head, body, heap.make_small(0), False
    )
