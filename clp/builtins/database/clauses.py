"""Adding, reading and removing clauses."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.protected import STANDARD_PREDICATES
from clp.builtins.database.written_clauses import WrittenForms, holder_of
from clp.builtins.modes import mismatch
from clp.builtins.registry import builtin
from clp.compiler.grammar import single_sided_clause
from clp.machine import kind, transfer
from clp.machine.execution import calls
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.program.clauses import Clause, ClauseReference
from clp.machine.program.procedures import Module, Procedure
from clp.machine.storage import records
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


def own_procedure(machine: Machine, module: Module, functor: int) -> Procedure:
    """The procedure that a module defines, or is free to define, for a functor."""
    procedure = machine.procedure(module, functor)
    if not procedure.defined and module is not machine.system:
        if (procedure.name, procedure.arity) in STANDARD_PREDICATES:
            raise static_error(machine, machine.procedure(machine.system, functor))
    return procedure


def dynamic_procedure(machine: Machine, module: Module, functor: int) -> Procedure:
    """The procedure that asserting in a module changes. It becomes dynamic if it has no clauses."""
    procedure = module.procedures.get(functor)
    if procedure is not None and procedure.dynamic:
        return procedure
    procedure = machine.definition(module, functor, False) if functor in module.imports else None
    if procedure is None or (procedure.module.library and not procedure.dynamic):
        procedure = own_procedure(machine, module, functor)
    if holder_of(machine, procedure).dynamic:
        return holder_of(machine, procedure)
    if not procedure.dynamic:
        if procedure.foreign is not None or procedure.instruction or procedure.store().count:
            raise static_error(machine, procedure)
        procedure.dynamic = procedure.defined = True
        machine.changed(procedure)
    return procedure


def static_error(machine: Machine, procedure: Procedure) -> errors.PrologError:
    return errors.permission_error("modify", "static_procedure", machine.indicator(procedure))


def head_functor(heap: Heap, head: Word) -> int:
    functor = heap.functor_of(head)
    if functor == heap.colon:
        raise mismatch(heap, "module", heap.arg(head, 0))
    if functor == 0:
        raise mismatch(heap, "callable", head)
    return functor


class ClauseParts:
    """A clause term taken apart."""

    def take_apart(self, machine: Machine, term: Word, module: Word) -> None:
        heap = machine.heap
        machine.stripped = module
        head = machine.strip(term)
        self.body_module = machine.stripped
        self.body = heap.true
        if heap.functor_of(head) == heap.neck:
            self.body = heap.arg(head, 1)
            head = machine.strip(heap.arg(head, 0))
        self.head = head
        self.functor = head_functor(heap, head)
        self.module = machine.module_named(machine.stripped)

    def rename(self, heap: Heap, name: str) -> None:
        self.head = (
            heap.make_compound(name, heap.args(self.head)) if heap.is_compound(self.head) else heap.atom(name)
        )
        self.functor = heap.functor_of(self.head)

    def to_clause(self, machine: Machine, lasting: bool) -> Clause:
        return calls.make_clause(machine, self.head, self.body, self.body_module, lasting)


def clause_parts(machine: Machine, term: Word, module: Word) -> ClauseParts:
    parts = ClauseParts.__new__(ClauseParts)
    parts.take_apart(machine, term, module)
    return parts


def _add_single_sided(machine: Machine, rule: ClauseParts, at_end: bool) -> tuple[Clause, Term]:
    """Gives the clause, and the rule as it was written."""
    written = transfer.detach(machine.heap, rule.head)
    if not isinstance(written, Struct) or written.name != "=>":
        raise errors.type_error("acyclic_term", Ref(rule.head))
    translated = transfer.put(machine.heap, single_sided_clause(*written.args))
    return _add(machine, clause_parts(machine, translated, rule.module.atom), at_end), written


def _add(machine: Machine, parts: ClauseParts, at_end: bool) -> Clause:
    clause = parts.to_clause(machine, False)
    machine.add_clause(dynamic_procedure(machine, parts.module, parts.functor), clause, at_end)
    return clause


class Asserter:
    def __init__(self, engine: Engine) -> None:
        self.machine = engine.machine
        self.written_forms = engine.part(WrittenForms)
        self.single_sided = engine.heap.functor("=>", 2)

    def add(self, term: Word, reference: Word, at_end: bool) -> bool:
        machine = self.machine
        heap = machine.heap
        if reference and not heap.is_variable(reference):
            raise errors.uninstantiation_error(Ref(reference))
        parts = clause_parts(machine, term, machine.context)
        if parts.functor == self.single_sided:
            clause, written = _add_single_sided(machine, parts, at_end)
            self.written_forms.remember(clause, written)
        else:
            clause = _add(machine, parts, at_end)
        return not reference or heap.unify(reference, heap.box(ClauseReference(clause)))


@builtin("assert(:Clause)")
@builtin("assert(:Clause, -Reference)")
@builtin("assertz(:Clause)")
@builtin("assertz(:Clause, -Reference)", part=Asserter)
def assertz(asserter: Asserter, clause: Word, reference: Word) -> bool:
    """Adds a clause to a dynamic predicate, as its last."""
    return asserter.add(clause, reference, True)


@builtin("asserta(:Clause)")
@builtin("asserta(:Clause, -Reference)", part=Asserter)
def asserta(asserter: Asserter, clause: Word, reference: Word) -> bool:
    """Adds a clause to a dynamic predicate, as its first."""
    return asserter.add(clause, reference, False)


@builtin("retract(:Clause) is nondet")
def retract(machine: Machine, clause: Word) -> bool:
    """Removes each clause of a dynamic predicate that unifies with this one, in turn."""
    parts = clause_parts(machine, clause, machine.context)
    procedure = machine.definition(parts.module, parts.functor, False)
    if procedure is None:
        return False
    if not procedure.dynamic and holder_of(machine, procedure).dynamic:
        procedure = holder_of(machine, procedure)
    if not procedure.dynamic:
        if procedure.foreign is None and not procedure.instruction and not procedure.store().count:
            return False
        raise static_error(machine, procedure)
    return calls.match_clauses(machine, procedure, parts.head, parts.body, machine.heap.make_small(0), True)


@builtin("retractall(:Head)")
def retractall(machine: Machine, head: Word) -> bool:
    """Removes every clause whose head unifies with this one. An unknown predicate becomes dynamic."""
    machine.stripped = machine.context
    head = machine.strip(head)
    functor = head_functor(machine.heap, head)
    scope = machine.module_named(machine.stripped)
    procedure = machine.definition(scope, functor, False)
    if procedure is None or not procedure.dynamic:
        procedure = dynamic_procedure(machine, scope, functor)
    calls.erase_matching(machine, procedure, head)
    return True


@builtin("clause(:Head, ?Body) is nondet")
@builtin("clause(:Head, ?Body, ?Reference) is nondet")
def clause_of(machine: Machine, head: Word, body: Word, reference: Word) -> bool:
    """A clause has this head and body, and, if there is a third argument, that reference."""
    heap = machine.heap
    machine.stripped = machine.context
    head = machine.strip(head)
    scope = machine.module_named(machine.stripped)
    if reference and not heap.is_variable(reference):
        return _referenced(machine, scope, head, body, clause_referenced(heap, reference))
    procedure = machine.definition(scope, head_functor(heap, head), False)
    if heap.iso and not heap.kind(body) & (kind.VARIABLE | kind.CALLABLE):
        raise errors.type_error("callable", Ref(body))
    if procedure is None:
        return False
    if not procedure.dynamic and (
        heap.iso or procedure.module is machine.system or procedure.foreign is not None
    ):
        raise errors.permission_error("access", "private_procedure", machine.indicator(procedure))
    if not procedure.dynamic:
        procedure = holder_of(machine, procedure)
    return calls.match_clauses(machine, procedure, head, body, reference or heap.make_small(0), False)


def clause_referenced(heap: Heap, reference: Word) -> Clause:
    found = heap.unbox(reference)
    if not isinstance(found, ClauseReference):
        raise mismatch(heap, "db_reference", reference)
    return found.clause


def _referenced(machine: Machine, scope: Module, head: Word, body: Word, clause: Clause) -> bool:
    heap = machine.heap
    if clause.erased():
        return False
    own_head = records.load(heap, clause)
    own_body = heap.true
    if clause.is_rule:
        own_head, own_body = heap.args(own_head)
    home = machine.procedures[clause.procedure].module
    if home is not scope and heap.is_variable(head):
        own_head = heap.make_pair(heap.colon, home.atom, own_head)
    return heap.unify(head, own_head) and heap.unify(body, own_body)
