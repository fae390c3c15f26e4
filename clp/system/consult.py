"""The predicates that load files, and those that tell a directive where it stands."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from clp.builtins.database.clauses import head_functor
from clp.builtins.database.declarations import listed, name_and_arity
from clp.builtins.database.modules import export_item
from clp.builtins.registry import builtin
from clp.machine.transfer import detach, put
from clp.system.library import is_library_file
from clp.system.loader import Loader
from clp.terms import Struct, Term, Var, errors, make_list, split_list

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word
    from clp.machine.program.procedures import Module


def consult_path(engine: Engine, path: str, module: Module, again: bool = True) -> None:
    """Loads a file into a module, and imports what it exports."""
    loader = engine.part(Loader)
    defined = loader.load_file(path, module, again).module
    if defined is not None:
        loader.import_module(defined, module, None)


def _files(engine: Engine, files: Word) -> Iterator[tuple[Module, Term]]:
    return listed(engine, detach(engine.heap, files), engine.machine.user)


@builtin("consult(:term)")
def consult(engine: Engine, files: Word) -> None:
    """Loads a file or a list of them. Loading a file again replaces its clauses. `user` is the keyboard."""
    for module, specification in _files(engine, files):
        if specification == "user":
            _consult_input(engine, module)
        else:
            consult_path(engine, engine.part(Loader).find(specification), module)


@builtin("[|](:term, +term)")
def consult_list(engine: Engine, first: Word, rest: Word) -> None:
    """A list as a goal consults its files."""
    heap = engine.heap
    consult(engine, heap.make_pair(heap.colon, heap.arg(first, 0), heap.make_list([first], rest)))


def _consult_input(engine: Engine, module: Module) -> None:
    from clp.builtins.io.stream_table import Streams

    keyboard = engine.part(Streams).user_input
    lines = []
    while (line := keyboard.read_line()) and line.strip() != "end_of_file.":
        lines.append(line.removesuffix("\n"))
    loader = engine.part(Loader)
    loader.load_text(f"user://{len(loader.sources)}", ("\n".join(lines), None), module)


@builtin("ensure_loaded(:term)")
@builtin("use_module(:term)")
@builtin("autoload(:term)")
def ensure_loaded(engine: Engine, files: Word) -> None:
    """Loads each file unless it is loaded, and imports what it exports."""
    for module, specification in _files(engine, files):
        consult_path(engine, engine.part(Loader).find(specification), module, again=False)


def _import_some(engine: Engine, file: Word, wanted: Term, export: bool) -> None:
    loader = engine.part(Loader)
    for target, specification in _files(engine, file):
        source = loader.load_file(loader.find(specification), target, again=False).module
        if source is None:
            raise errors.domain_error("module_file", specification)
        functors, aliases = _selection(engine, source, target, wanted)
        loader.import_module(source, target, functors)
        if export:
            target.exports += [functor for functor in functors + aliases if functor not in target.exports]
            for operator in source.exported_operators:
                export_item(engine, target, Struct("op", operator))


def _selection(engine: Engine, source: Module, target: Module, wanted: Term) -> tuple[list[int], list[int]]:
    """The functors that an import list or except(List) asks for, and those that `PI as Name` defines."""
    excepting = isinstance(wanted, Struct) and wanted.name == "except" and len(wanted.args) == 1
    items, end = split_list(wanted.args[0] if excepting and isinstance(wanted, Struct) else wanted)
    if end != "[]":
        raise errors.instantiation_error() if isinstance(end, Var) else errors.type_error("list", wanted)
    named, aliases = [], []
    for item in items:
        match item:
            case Struct("op", (_, _, _)):
                pass
            case Struct("as", (original, str(alias))):
                name, arity = name_and_arity(original)
                args = tuple(Var() for _ in range(arity))
                head, goal = (Struct(each, args) if args else each for each in (alias, name))
                clause = Struct(":-", (head, Struct(":", (source.name, goal))))
                engine.run(Struct(":", (target.name, Struct("compile_aux_clauses", (make_list([clause]),)))))
                aliases.append(engine.heap.functor(alias, arity))
                named += [engine.heap.functor(name, arity)] if excepting else []
            case _:
                named.append(engine.heap.functor(*name_and_arity(item)))
    return [functor for functor in source.exports if functor not in named] if excepting else named, aliases


@builtin("use_module(:term, +value)")
@builtin("autoload(:term, +value)")
def use_module(engine: Engine, file: Word, wanted: Term) -> None:
    """Imports from a module file the predicates in a list, or all but those in except(List)."""
    _import_some(engine, file, wanted, False)


@builtin("reexport(:term)")
@builtin("reexport(:term, +value)")
def reexport(engine: Engine, file: Word, wanted: Term | None = None) -> None:
    """Like use_module, and exports what it imports."""
    _import_some(engine, file, Struct("except", ("[]",)) if wanted is None else wanted, True)


@builtin("$load_text(+atom, +text)")
def load_text(engine: Engine, name: str, text: str) -> None:
    loader = engine.part(Loader)
    module = engine.caller()
    defined = loader.load_text(name, (text, None), module).module
    if defined is not None:
        loader.import_module(defined, module, None)


@builtin("unload_file(+value)")
def unload_file(engine: Engine, specification: Term) -> None:
    """Removes the clauses that a file added."""
    loader = engine.part(Loader)
    path = specification if specification in loader.sources else loader.find(specification)
    if isinstance(path, str) and path in loader.sources and not is_library_file(path):
        loader.sources.pop(path).unload(engine)


@builtin("make")
def make(engine: Engine) -> None:
    """Loads again the files that have changed since they were loaded."""
    for source in list(engine.part(Loader).sources.values()):
        if source.is_stale():
            consult_path(engine, source.path, source.loaded_into)


@builtin("exists_source(+value)")
def exists_source(engine: Engine, specification: Term) -> bool:
    """There is a file that consult/1 would find under this name."""
    try:
        engine.part(Loader).find(specification)
    except errors.PrologError:
        return False
    return True


@builtin("exists_source(+value, -atom)")
def source_path(engine: Engine, specification: Term) -> str | None:
    """The path of the file that consult/1 would find under this name."""
    return engine.part(Loader).find(specification) if exists_source(engine, specification) else None


@builtin("source_file(-atom) is nondet")
def source_file(engine: Engine) -> Iterator[str]:
    """The file is loaded."""
    return iter([path for path in engine.part(Loader).sources if not is_library_file(path)])


@builtin("compile_aux_clauses(+term)")
def compile_aux_clauses(engine: Engine, clauses: Word) -> None:
    """Adds a list of static clauses to the file being loaded, or to the calling module if there is none."""
    loader = engine.part(Loader)
    terms, end = split_list(detach(engine.heap, clauses))
    if end != "[]":
        terms = [end]
    if not loader.loads:
        loader.load_terms(terms, engine.caller())
        return
    load = loader.loads[-1]
    last = load.last
    for term in terms:
        loader.add_clause(load, term, engine.source_module)
    load.last = last


@builtin("initialization(:term)")
@builtin("initialization(:term, +atom)")
def initialization(engine: Engine, goal: Word, when: str = "after_load") -> bool:
    """Runs a goal once the file is loaded, or `now`, or, with `main`, as the program, which then halts."""
    loader = engine.part(Loader)
    if when not in ("after_load", "now", "main", "program", "restore", "restore_state", "prepare_state"):
        raise errors.domain_error("initialization_type", when)
    if when == "main":
        loader.main = detach(engine.heap, goal)
    elif when in ("after_load", "program") and loader.loads:
        loader.loads[-1].afterwards.append((detach(engine.heap, goal), *loader.place()))
    elif when in ("after_load", "program", "now"):
        return engine.solve(goal)
    return True


@builtin("style_check(+value)")
def style_check(engine: Engine, change: Term) -> None:
    """+Check or -Check turns the warning `singleton` or `discontiguous` on or off, to the file's end."""
    loads = engine.part(Loader).loads
    for _, item in listed(engine, change, engine.machine.user):
        match item:
            case Struct("+" | "-" as sign, (str(check),)) if loads:
                loads[-1].checks[check] = sign == "+"
            case Struct("+" | "-" | "?", (_,)):
                pass
            case Var():
                raise errors.instantiation_error()
            case _:
                raise errors.type_error("style_check", item, "write +Check or -Check")


@builtin("redefine_system_predicate(:callable)")
def redefine_system_predicate(engine: Engine, qualified: Word) -> None:
    """The module may define the predicate of this head without a warning, unless the ISO standard has it."""
    machine = engine.machine
    module, head = machine.strip_module(qualified, machine.user)
    machine.procedure(module, head_functor(engine.heap, head)).properties["redefined"] = "redefined"


@builtin("$reset_syntax(+atom)")
def reset_syntax(engine: Engine, module: str) -> None:
    engine.part(Loader).reset_syntax(engine.machine.module(module))


@builtin("$load_context(-list)")
def load_context(engine: Engine) -> list[Word]:
    loader = engine.part(Loader)
    heap = engine.heap
    facts: dict[str, Term] = {"module": engine.source_module.name}
    if not loader.loads:
        return [put(heap, Struct("-", pair)) for pair in facts.items()]
    load = loader.loads[-1]
    file = load.files[-1]
    facts |= {"source": load.source.path, "file": file, "directory": os.path.dirname(file), "dialect": "swi"}
    facts |= {"term": load.term, "term_position": Struct("$stream_position", (0, load.line, 0, 0))}
    facts["variable_names"] = make_list([Struct("=", pair) for pair in load.names.items()])
    words = dict(load.words)
    return [put(heap, Struct("-", pair), words) for pair in facts.items()]


@builtin("source_location(-atom, -integer)")
def source_location(engine: Engine) -> tuple[str, int] | None:
    """The file and line of the term being loaded."""
    loader = engine.part(Loader)
    return loader.place() if loader.loads else None


@builtin("$load_errors(-integer)")
def load_errors(engine: Engine) -> int:
    """How many errors loading has reported so far."""
    return engine.part(Loader).error_count


@builtin("$redirect_clauses(:value, +atom)")
def redirect_clauses(engine: Engine, predicate: Term, name: str) -> None:
    """Marks a predicate as tabled: the clauses that files give it from now on go to another name."""
    for module, item in listed(engine, predicate, engine.machine.user):
        procedure = engine.machine.procedure(module, engine.heap.functor(*name_and_arity(item)))
        procedure.properties.update({"$clauses": name, "tabled": "tabled"})
        inner = engine.machine.procedure(module, engine.heap.functor(name, procedure.arity))
        inner.defined = True
        if procedure.dynamic:
            # Assert and retract are to reach the program's clauses, and never the wrapper.
            inner.dynamic, procedure.dynamic = True, False
            engine.machine.changed(procedure)
