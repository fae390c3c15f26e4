"""Modules: what they export and import."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.database.declarations import listed, name_and_arity
from clp.builtins.modes import TYPES
from clp.builtins.registry import builtin
from clp.terms import Struct, Term, errors, indicator, make_list

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module


def import_functor(engine: Engine, source: Module, target: Module, functor: int) -> None:
    if source is not target and target.imports.get(functor) is not source:
        target.imports[engine.heap.keep(functor)] = source
        engine.machine.unlink(functor)


def export_item(engine: Engine, module: Module, item: Term) -> None:
    """Exports a predicate, or defines and exports op(Priority, Kind, Names)."""
    match item:
        case Struct("op", (priority, kind, names)):
            engine.run(
                Struct(":", (module.name, Struct("op", (priority, kind, Struct(":", (module.name, names))))))
            )
            assert isinstance(priority, int) and isinstance(kind, str)
            module.exported_operators += [
                (priority, kind, str(name)) for _, name in listed(engine, names, module)
            ]
        case _:
            functor = engine.heap.functor(*name_and_arity(item))
            if functor not in module.exports:
                module.exports.append(functor)


@builtin("export(:value)")
def export(engine: Engine, items: Term) -> None:
    """Adds predicates to those that the module exports."""
    for module, item in listed(engine, items, engine.machine.user):
        export_item(engine, module, item)


@builtin("import(+value)")
def import_(engine: Engine, items: Term) -> None:
    """Makes Module:Name/Arity visible in the calling module."""
    for source, item in listed(engine, items, engine.caller()):
        import_functor(engine, source, engine.caller(), engine.heap.functor(*name_and_arity(item)))


@builtin("strip_module(+term, -atom, -term)")
def strip_module(engine: Engine, term: Word) -> tuple[str, Word]:
    """A term is Module:Plain; without a qualifier, the module is the caller's."""
    module, plain = engine.machine.strip_module(term, engine.caller())
    return module.name, plain


@builtin("context_module(-atom)")
def context_module(engine: Engine) -> str:
    """The module of the clause that calls this."""
    return engine.caller().name


@builtin("current_module(?value) is nondet")
def current_module(engine: Engine, name: Term | None) -> Iterator[str]:
    """There is a module of this name."""
    return iter([module.name for module in engine.machine.modules.values() if name in (None, module.name)])


@builtin("module(+atom)")
def switch_module(engine: Engine, name: str) -> None:
    """Has queries read and run in a module."""
    engine.source_module = engine.machine.module(name)


@builtin("set_module(:term)")
def set_module(engine: Engine, qualified: Word) -> None:
    """With base(Base), the module inherits predicates, operators and flags from Base. Ignores all else."""
    machine, heap = engine.machine, engine.heap
    module, setting = machine.strip_module(qualified, engine.caller())
    if heap.is_variable(setting):
        raise errors.instantiation_error()
    if heap.functor_of(setting) != heap.functor("base", 1):
        return
    base = machine.module(TYPES["atom"].take(heap, heap.arg(setting, 0)))
    ancestor: Module | None = base
    while ancestor is not None:
        if ancestor is module:
            raise errors.permission_error("add_import", "module", base.name, "it would inherit from itself")
        ancestor = ancestor.parent
    module.parent = base
    module.operators.parent = base.operators
    for functor in list(machine.namesakes):
        machine.unlink(functor)


@builtin("$base_module(+atom, -atom)")
def base_module(engine: Engine, name: str) -> str | None:
    parent = engine.machine.module(name).parent
    return None if parent is None else parent.name


@builtin("$module_properties(+atom, -list(value))")
def module_properties(engine: Engine, name: str) -> list[Term]:
    machine = engine.machine
    module = machine.module(name)
    exported = [machine.procedure(module, functor) for functor in module.exports]
    operators = [Struct("op", operator) for operator in module.exported_operators]
    found: list[Term] = [
        Struct("class", ("system" if module is machine.system else "library" if module.library else "user",)),
        Struct("exports", (make_list([indicator(each.name, each.arity) for each in exported]),)),
        Struct("exported_operators", (make_list(operators),)),
    ]
    return found if module.file is None else [*found, Struct("file", (module.file,))]


@builtin("use_builtins(+atom)")
def use_builtins(engine: Engine, python_module: str) -> None:
    """Defines in the module being loaded the builtins of a Python module."""
    try:
        engine.use_builtins(python_module, engine.source_module)
    except ImportError as problem:
        raise errors.existence_error("python_module", python_module, str(problem)) from None
