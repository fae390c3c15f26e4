"""Connects CHR to the loader, and lets programs look at the store."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.solvers.chr.program import RULE_SYMBOLS, Place, Program, Rule, arguments_of, symbol_of
from clp.solvers.chr.solver import solver_of
from clp.solvers.chr.store import RuleStore
from clp.solvers.chr.translation import Translation
from clp.terms import Struct, Term, errors, make_list, operands, split_list

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module

DIRECTIVES = frozenset(
    {
        ("chr_constraint", 1),
        ("constraints", 1),
        ("chr_type", 1),
        ("chr_option", 2),
        ("chr_declaration", 1),
        ("handler", 1),
        ("rules", 1),
    }
)


def _at(place: Place, clause: Term) -> Term:
    return Struct(":", (Struct("$source_location", place), clause))


class Sources:
    """Gathers the rules and declarations of each file, and gives the loader their clauses at its end."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.library = engine.source_module
        self.programs: dict[str, Program] = {}
        self.solver = solver_of(engine)
        engine.translators.append(self.translate)

    def is_imported(self, module: Module) -> bool:
        """Whether a module has imported library(chr) itself, if only through another that reexports it."""
        for functor in self.library.exports:
            found = (
                self.engine.machine.definition(module, functor, False) if functor in module.imports else None
            )
            if found is not None and found.module is self.library:
                return True
        return False

    def translate(self, term: Term, module: Module, source: str, place: Place) -> list[Term] | None:
        if term == "begin_of_file":
            self.programs.pop(source, None)
            return None
        if term == "end_of_file":
            return self.finish(self.programs[source]) if source in self.programs else None
        is_directive = symbol_of(term) == (":-", 1) and symbol_of(arguments_of(term)[0]) in DIRECTIVES
        if not ((is_directive or symbol_of(term) in RULE_SYMBOLS) and self.is_imported(module)):
            return None
        program = self.programs.setdefault(source, Program(module.name))
        if is_directive:
            self.direct(program, arguments_of(term)[0], place)
        else:
            program.rules.append(Rule(term, place))
        return []

    def direct(self, program: Program, directive: Term, place: Place) -> None:
        match directive:
            case Struct("chr_constraint" | "constraints", (specifications,)):
                for specification in split_list(specifications)[0] or operands(specifications, ","):
                    program.declare(specification, place)
            case Struct("chr_type", (definition,)):
                program.define_type(definition, place)
            case Struct("chr_option", (name, value)):
                program.set_option(name, value)

    def finish(self, program: Program) -> list[Term]:
        complaints: list[Term] = []

        def passes(check: Callable[..., None], item: object, place: Place) -> bool:
            try:
                check(item)
            except errors.PrologError as problem:
                complaints.append(_at(place, Struct(":-", (Struct("throw", (problem.term,)),))))
                return False
            return True

        for definition in program.types.values():
            passes(program.check_definition, definition, definition.place)
        for declaration in program.declarations.values():
            for declared in declaration.types:
                passes(program.check_type, declared, declaration.place)
        if complaints:
            program.options["debug"] = "off"
        program.rules = [rule for rule in program.rules if passes(program.check_rule, rule, rule.place)]
        translation = Translation(self.engine, program)
        if program.options.get("toplevel_show_store") == "off":
            self.solver.hidden.update(translation.kinds.values())
        return complaints + [_at(place, clause) for clause, place in translation.translate()]


@builtin("$install")
def install(engine: Engine) -> None:
    engine.part(Sources)


@builtin("$stored(+term, +term, -list)")
def stored(engine: Engine, module: Word, pattern: Word) -> list[Word]:
    """Module-Suspensions for each kind of constraint that could unify with Module:Pattern."""
    heap = engine.heap
    solver = solver_of(engine)
    functor = heap.functor_of(pattern)
    return [
        heap.make_compound("-", [kind.module, solver.suspensions(kind)])
        for kind in solver.rules.kinds
        if kind.root is not None
        and (kind.functor == functor or heap.is_variable(pattern))
        and (kind.module == module or heap.is_variable(module))
    ]


@builtin("$set_tracing(+boolean)")
def set_tracing(engine: Engine, tracing: bool) -> None:
    engine.part(RuleStore).tracing = tracing


@builtin("$program(+atom, -value)")
def program_of(engine: Engine, source: str) -> Term | None:
    """program(Module, Constraints, Rules) for a loaded file, where a rule is
    rule(Name, File:Line, Kept, Removed, Guard, Body) and an unnamed one goes by its number."""
    program = engine.part(Sources).programs.get(source)
    if program is None:
        return None
    rules: list[Term] = []
    for number, rule in enumerate(program.rules, 1):
        kept, removed = (
            make_list([head.term for head in rule.heads if head.is_kept == wanted])
            for wanted in (True, False)
        )
        name = number if rule.name is None else rule.name
        rules.append(Struct("rule", (name, Struct(":", rule.place), kept, removed, rule.guard, rule.body)))
    constraints = make_list([Struct("/", symbol) for symbol in program.declarations])
    return Struct("program", (program.module, constraints, make_list(rules)))
