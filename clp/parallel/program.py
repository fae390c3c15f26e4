"""Finds the clauses that a goal needs, if it means the same in another process."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.declarations import meta_modes
from clp.machine.storage import records
from clp.machine.transfer import detach
from clp.machine.walks import is_acyclic
from clp.system.library import STDLIB, is_library_file
from clp.terms import Opaque, Struct, Term, split_list

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.program.procedures import Module, Procedure

# library(clpr) is not here: posted in another order, it could round differently and lose a solution.
PURE_LIBRARIES = frozenset(
    "aggregate apply assoc clpb clpfd clpq error herbrand lists ordsets pairs reif ugraphs yall".split()
)
PURE_BUILTINS = frozenset(
    r"""
    ! , ; -> *-> \+ ^ true fail false not call once ignore forall findall bagof setof catch throw
    = \= == \== @< @> @=< @>= compare ?= unify_with_occurs_check subsumes_term
    is < > =< >= =:= =\= succ plus between divmod
    var nonvar atom number integer float rational atomic compound callable is_list string ground
    functor arg =.. compound_name_arguments compound_name_arity copy_term term_variables
    length memberchk sort msort keysort
    atom_codes atom_chars atom_length atom_concat atom_number atom_string atomic_list_concat sub_atom
    char_code number_codes number_chars string_chars string_codes string_concat string_length sub_string
    """.split()
)
CONTROL = frozenset({("!", 0), ("true", 0), (",", 2), (";", 2), ("->", 2), ("*->", 2), ("\\+", 1)})


def is_writable(term: Term) -> bool:
    """Whether reading its text gives it back, which streams and other handles prevent."""
    pending = [term]
    while pending:
        part = pending.pop()
        if isinstance(part, Struct):
            pending += part.args
        elif isinstance(part, Opaque):
            return False
    return True


def qualified(module: str, term: Term) -> Term:
    return Struct(":", (module, term))


class Program:
    """The part of an engine's program that travels."""

    def __init__(self, engine: Engine) -> None:
        self.machine = engine.machine
        self.libraries: dict[str, None] = {}
        self.imports: dict[tuple[str, str, int, str], None] = {}
        """A calling module, a predicate's name and arity, and the module that defines it."""
        self.procedures: dict[Procedure, None] = {}
        self.clauses: dict[Procedure, list[Term]] = {}
        self.callees: dict[Procedure, list[Procedure] | None] = {}

    def resolve(self, goal: Term, module: Module, extra: int = 0) -> tuple[Term, Module, Procedure | None]:
        """A goal without its module, that module, and what it calls when given so many more arguments."""
        while isinstance(goal, Struct) and goal.name == ":" and len(goal.args) == 2:
            if not isinstance(goal.args[0], str):
                return goal, module, None
            module, goal = self.machine.module(goal.args[0]), goal.args[1]
        if not isinstance(goal, Struct | str):
            return goal, module, None
        name, arity = (goal, 0) if isinstance(goal, str) else (goal.name, len(goal.args))
        functor = self.machine.heap.functor(name, arity + extra)
        return goal, module, self.machine.definition(module, functor, True)

    def admit(self, goal: Term, also: Procedure | None = None) -> bool:
        """Takes in all that a goal can call, unless some of it has effects or cannot be foreseen."""
        pending = self.called_by(goal, self.machine.user) if is_writable(goal) else None
        if pending is None:
            return False
        pending += [also] if also else []
        needed: dict[Procedure, None] = {}
        while pending:
            procedure = pending.pop()
            if procedure not in needed and procedure not in self.procedures:
                needed[procedure] = None
                if procedure not in self.callees:
                    self.callees[procedure] = self.read(procedure)
                callees = self.callees[procedure]
                if callees is None:
                    return False
                pending += callees
        self.procedures |= needed
        return True

    def read(self, procedure: Procedure) -> list[Procedure] | None:
        """Notes the clauses of a procedure, and gives what they call."""
        if procedure.foreign is not None or procedure.meta_arguments or "$clauses" in procedure.properties:
            return None
        heap = self.machine.heap
        clauses = self.clauses[procedure] = []
        callees: list[Procedure] = []
        for clause in procedure.store().living():
            stored = records.load(heap, clause)
            term = detach(heap, stored)
            head, body = term.args if clause.is_rule and isinstance(term, Struct) else (term, "true")
            module = self.machine.module_named(clause.module) if clause.is_rule else procedure.module
            called = self.called_by(body, module)
            if called is None or not (is_acyclic(heap, stored) and is_writable(term)):
                return None
            callees += called
            if module is not procedure.module:
                clauses.append(
                    qualified(module.name, Struct(":-", (qualified(procedure.module.name, head), body)))
                )
            else:
                clauses.append(qualified(module.name, term))
        return list(dict.fromkeys(callees))

    def called_by(self, body: Term, scope: Module) -> list[Procedure] | None:
        """The program's own procedures that a body calls, or None if it calls anything unsafe."""
        called = []
        pending = [(body, scope, 0)]
        while pending:
            goal, module, extra = pending.pop()
            goal, module, procedure = self.resolve(goal, module, extra)
            arguments = goal.args if isinstance(goal, Struct) else ()
            if not extra and (goal.name if isinstance(goal, Struct) else goal, len(arguments)) in CONTROL:
                pending += [(argument, module, 0) for argument in arguments]
                continue
            if procedure is None:
                return None
            home = procedure.module
            if home is self.machine.system or home.library:
                inner = self.goals_within(procedure, arguments)
                if inner is None or not self.is_pure(procedure):
                    return None
                pending += [(argument, module, more) for argument, more in inner]
            else:
                called.append(procedure)
            if home is not module and home is not self.machine.system:
                self.imports[module.name, procedure.name, procedure.arity, home.name] = None
        return called

    def is_pure(self, procedure: Procedure) -> bool:
        home = procedure.module
        if home is self.machine.system:
            return procedure.name in PURE_BUILTINS
        if home.name not in PURE_LIBRARIES or not is_library_file(home.file or ""):
            return False
        self.libraries[str(home.file)[len(STDLIB) + 1 :]] = None
        return procedure.name != "run_propagator"

    def goals_within(
        self, procedure: Procedure, arguments: tuple[Term, ...]
    ) -> list[tuple[Term, int]] | None:
        """The arguments that a library predicate calls, each with the number of arguments that it adds."""
        if procedure.name == ">>" and len(arguments) >= 2:
            parameters = arguments[0]
            if isinstance(parameters, Struct) and parameters.name == "/":
                parameters = parameters.args[-1]
            items, end = split_list(parameters)
            return [(arguments[1], max(procedure.arity - 2 - len(items), 0))] if end == "[]" else None
        inner = []
        for position, mode in enumerate(meta_modes(procedure)):
            if isinstance(mode, int) or mode in ("^", ":", "//"):
                if position >= len(arguments) or mode in (":", "//"):
                    return None
                inner.append((arguments[position], mode if isinstance(mode, int) else 0))
        return inner

    def all_clauses(self) -> list[Term]:
        return [clause for procedure in self.procedures for clause in self.clauses[procedure]]

    def without_clauses(self) -> list[Procedure]:
        return [procedure for procedure in self.procedures if not self.clauses[procedure]]
