"""Declaring predicates, and asking which there are and what they are like."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.clauses import head_functor, own_procedure, static_error
from clp.builtins.database.goal_lookup import exists, is_built_in
from clp.builtins.database.written_clauses import holder_of
from clp.builtins.registry import builtin
from clp.compiler import op
from clp.terms import CONS, NIL, Struct, Term, Var, errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module, Procedure

QUALIFIED_ARGUMENTS = frozenset([*range(10), ":", "^", "//"])
PLAIN_ARGUMENTS = frozenset(["?", "+", "-", "*", "@", "!", "++", "--"])


def listed(engine: Engine, term: Term, module: Module) -> Iterator[tuple[Module, Term]]:
    """The items of a list or a conjunction, each with the module that qualifies it."""
    pending = [(module, term)]
    steps = 0
    while pending:
        module, term = pending.pop()
        steps += 1
        if steps % 256 == 0:
            engine.heap.poll()
        match term:
            case Var() | Struct(":", (Var(), _)):
                raise errors.instantiation_error()
            case Struct(":", (str(name), inner)):
                pending.append((engine.machine.module(name), inner))
            case Struct(name, (first, rest)) if name in (",", CONS):
                pending += [(module, rest), (module, first)]
            case Struct("as", (inner, _)):
                pending.append((module, inner))
            case _ if term != NIL:
                yield module, term


def name_and_arity(term: Term) -> tuple[str, int]:
    """Reads Name/Arity or Name//Arity."""
    match term:
        case Var() | Struct("/" | "//", (Var(), _) | (_, Var())):
            raise errors.instantiation_error()
        case Struct("/" | "//" as slash, (name, arity)):
            if not isinstance(name, str):
                raise errors.type_error("atom", name)
            if not isinstance(arity, int):
                raise errors.type_error("integer", arity)
            if arity < 0:
                raise errors.domain_error("not_less_than_zero", arity)
            if arity > op.MAX_ARITY:
                raise errors.representation_error("max_procedure_arity")
            return name, arity + 2 * (slash == "//")
    raise errors.type_error("predicate_indicator", term)


def declared(engine: Engine, indicators: Term) -> Iterator[Procedure]:
    machine = engine.machine
    for module, term in listed(engine, indicators, machine.user):
        if isinstance(term, Struct) and term.name in ("/", "//") and len(term.args) == 2:
            ((module, name),) = (
                listed(engine, term.args[0], module) if term.args[0] != NIL else [(module, NIL)]
            )
            term = Struct(term.name, (name, term.args[1]))
        procedure = own_procedure(machine, module, engine.heap.functor(*name_and_arity(term)))
        if procedure.foreign is not None or procedure.instruction:
            raise static_error(machine, procedure)
        yield procedure
        machine.changed(procedure)


@builtin("dynamic(:value)")
@builtin("thread_local(:value)")
def dynamic(engine: Engine, indicators: Term) -> None:
    """Lets assert and retract change these predicates, which fail while they have no clauses."""
    is_incremental = _mentions_incremental(indicators)
    for named in declared(engine, indicators):
        procedure = holder_of(engine.machine, named)
        if engine.heap.iso and not procedure.dynamic and procedure.store().count:
            raise static_error(engine.machine, procedure)
        procedure.dynamic = procedure.defined = True
        if is_incremental:
            procedure.properties["incremental"] = "incremental"


def _mentions_incremental(indicators: Term) -> bool:
    """Marking too many predicates only drops tables sooner, so the option holds for a whole declaration."""
    pending = [indicators]
    visited = set()
    for term in pending:
        if isinstance(term, Struct) and term.name not in ("/", "//") and id(term) not in visited:
            visited.add(id(term))
            pending += term.args
    return "incremental" in pending


@builtin("$make_static(:value)")
def make_static(engine: Engine, indicators: Term) -> None:
    for procedure in declared(engine, indicators):
        procedure.dynamic = False


@builtin("discontiguous(:value)")
def discontiguous(engine: Engine, indicators: Term) -> None:
    """The clauses of these predicates need not stand together."""
    for procedure in declared(engine, indicators):
        procedure.properties["discontiguous"] = "discontiguous"
        procedure.defined = True


@builtin("multifile(:value)")
def multifile(engine: Engine, indicators: Term) -> None:
    """Several files may hold clauses of these predicates."""
    for procedure in declared(engine, indicators):
        procedure.properties["multifile"] = "multifile"
        procedure.defined = True


@builtin("public(:value)")
@builtin("volatile(:value)")
@builtin("det(:value)")
@builtin("non_terminal(:value)")
def accept(engine: Engine, indicators: Term) -> None:
    """Accepted, for programs that have it, and without effect."""
    for _, term in listed(engine, indicators, engine.machine.user):
        name_and_arity(term)


@builtin("meta_predicate(:value)")
def meta_predicate(engine: Engine, heads: Term) -> None:
    """In each head, an argument marked 0..9, :, ^ or // reaches the predicate as Module:Term, with the
    caller's module."""
    machine = engine.machine
    for module, head in listed(engine, heads, machine.user):
        if not isinstance(head, Struct):
            raise errors.type_error("compound", head)
        mask = 0
        for position, mode in enumerate(head.args):
            if isinstance(mode, Var):
                raise errors.instantiation_error()
            if mode in QUALIFIED_ARGUMENTS:
                if position > 61:
                    raise errors.representation_error("max_meta_arity")
                mask |= 1 << position
            elif mode not in PLAIN_ARGUMENTS:
                raise errors.domain_error("meta_argument_specifier", mode)
        procedure = own_procedure(machine, module, engine.heap.functor(head.name, len(head.args)))
        procedure.properties["meta_predicate"] = Struct("meta_predicate", (head,))
        procedure.meta_arguments = mask
        machine.changed(procedure)


@builtin("$on_integers(:value, +atom)")
def on_integers(engine: Engine, relation: Term, comparison: str) -> None:
    """Lets the compiler put an arithmetic comparison in the place of a relation between integers."""
    for module, item in listed(engine, relation, engine.machine.user):
        procedure = engine.machine.procedure(module, engine.heap.functor(*name_and_arity(item)))
        engine.machine.declare_relation(procedure, comparison)


@builtin("abolish(:value)")
def abolish(engine: Engine, qualified: Term) -> None:
    """Removes a predicate with its declarations. Under the iso flag it must be dynamic."""
    machine = engine.machine
    module = machine.user
    while isinstance(qualified, Struct) and qualified.name == ":" and isinstance(qualified.args[0], str):
        module, qualified = machine.module(qualified.args[0]), qualified.args[1]
    procedure = own_procedure(machine, module, engine.heap.functor(*name_and_arity(qualified)))
    if procedure.defined and not procedure.dynamic and (engine.heap.iso or module.library):
        raise static_error(machine, procedure)
    machine.abolish(holder_of(machine, procedure))
    machine.abolish(procedure)


def _is_hidden(procedure: Procedure) -> bool:
    return procedure.name.endswith((" tabled", " transparent"))


@builtin("$defined_predicate(?atom, ?atom, ?integer) is nondet")
def defined_predicate(
    engine: Engine, module: str | None, name: str | None, arity: int | None
) -> Iterator[tuple[str, str, int]]:
    """The predicates that a module itself defines."""
    machine = engine.machine
    candidates = machine.procedures if module is None else machine.module(module).procedures.values()
    return iter(
        [
            (procedure.module.name, procedure.name, procedure.arity)
            for procedure in candidates
            if name in (None, procedure.name) and arity in (None, procedure.arity) and procedure.defined
            if name is not None or not _is_hidden(procedure)
        ]
    )


@builtin("$current_predicate(?atom, ?atom, ?integer) is nondet")
def current_predicate(
    engine: Engine, module: str | None, name: str | None, arity: int | None
) -> Iterator[tuple[str, str, int]]:
    """The predicates that a module defines or imports; if all is given, also those that it inherits."""
    machine = engine.machine
    found = []
    for scope in list(machine.modules.values()) if module is None else [machine.module(module)]:
        if name is not None and arity is not None:
            functors = [engine.heap.functor(name, arity)] if 0 <= arity <= op.MAX_ARITY else []
        else:
            functors = [*dict.fromkeys([*scope.procedures, *scope.imports])]
        for functor in functors:
            procedure = machine.definition(scope, functor, False)
            if procedure is None or not exists(procedure) or name not in (None, procedure.name):
                continue
            if name is None and _is_hidden(procedure):
                continue
            is_visible = procedure.module is scope or functor in scope.imports
            if module is not None and name is not None and arity is not None:
                is_visible |= not (engine.heap.iso and procedure.module.library)
            if is_visible and arity in (None, procedure.arity):
                found.append((scope.name, procedure.name, procedure.arity))
    return iter(found)


@builtin("$predicate_properties(:term, +term, -list(value))")
def predicate_properties(engine: Engine, goal: Word, wanted: Word) -> list[Term]:
    """Those that take a walk over the clauses are left out unless they could be the wanted one."""
    machine = engine.machine
    module, head = machine.strip_module(goal, machine.user)
    if engine.heap.functor_of(head) == 0:
        return []
    functor = engine.heap.functor_of(head) if engine.heap.arity(head) else head_functor(engine.heap, head)
    procedure = machine.definition(module, functor, True) if engine.heap.arity(head) <= op.MAX_ARITY else None
    if procedure is None:
        return ["undefined"] if functor in module.procedures else []
    holder = holder_of(machine, procedure)
    found: list[Term] = ["visible", "defined", "dynamic" if holder.dynamic else "static"]
    found += [value for name, value in procedure.properties.items() if not name.startswith("$")]
    found.append(Struct("implementation_module", (procedure.module.name,)))
    if is_built_in(procedure):
        found += ["built_in", "system"]
    if procedure.meta_arguments:
        found.append("transparent")
    if procedure.module is not module:
        found.append(Struct("imported_from", (procedure.module.name,)))
    if functor in procedure.module.exports:
        found.append("exported")
    if holder.foreign is not None or procedure.instruction:
        return [*found, "foreign", *_implied_meta_predicate(procedure)]
    found += ["interpreted", *_implied_meta_predicate(procedure)]
    found.append(Struct("number_of_clauses", (holder.store().count,)))
    if engine.heap.functor_of(wanted) and engine.heap.name(wanted) not in (
        "number_of_rules",
        "file",
        "line_count",
    ):
        return found
    clauses = holder.store().living()
    found.append(Struct("number_of_rules", (sum(clause.is_rule for clause in clauses),)))
    if clauses and clauses[0].file is not None:
        found += [Struct("file", (clauses[0].file,)), Struct("line_count", (clauses[0].line,))]
    return found


@builtin("$predicate_outline(:term, -atom, -atom, -list(value))")
def predicate_outline(engine: Engine, goal: Word) -> tuple[str, str, list[Term]] | None:
    """For an interpreter: the module of a goal's predicate; `clauses` if running those is all there is
    to it, or else `closed`; and its meta-argument modes."""
    machine = engine.machine
    module, head = machine.strip_module(goal, machine.user)
    functor = engine.heap.functor_of(head)
    procedure = machine.definition(module, functor, True) if functor else None
    if procedure is None:
        return None
    home = procedure.module
    is_closed = (
        procedure.foreign is not None
        or "$clauses" in procedure.properties
        or (home.library and (home.name != "lists" or is_built_in(procedure)))
    )
    return home.name, "closed" if is_closed else "clauses", meta_modes(procedure)


def meta_modes(procedure: Procedure) -> list[Term]:
    """The arguments of its meta_predicate declaration, if it has one."""
    declaration = next(iter(_implied_meta_predicate(procedure)), procedure.properties.get("meta_predicate"))
    modes = declaration.args[0] if isinstance(declaration, Struct) else None
    return [*modes.args] if isinstance(modes, Struct) else []


def _implied_meta_predicate(procedure: Procedure) -> list[Term]:
    """The declaration of call/N, catch/3 or the conjunction."""
    if (procedure.name, procedure.arity) == (",", 2):
        return [Struct("meta_predicate", (Struct(",", (0, 0)),))]
    if not procedure.instruction or procedure.name == "throw":
        return []
    modes: tuple[Term, ...] = (
        (0, "?", 0) if procedure.name == "catch" else (procedure.arity - 1, *["?"] * (procedure.arity - 1))
    )
    return [Struct("meta_predicate", (Struct(procedure.name, modes),))]
