"""Source files: finding them, and remembering what each has added."""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

from clp.system.library import is_library_file, library_path
from clp.system.unsupported import refuse_library
from clp.terms import Number, String, Struct, Term, Var, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.program.clauses import Clause
    from clp.machine.program.procedures import Module, Procedure

EXTENSIONS = (".pl", "", ".prolog", ".pro")
NEED_NO_LOADING = frozenset(
    """apply_macros date dialect edinburgh filesex make prolog_stack quintus system tables thread""".split()
)
# What stands for the path of a library that a plug-in provides, before its name.
PLUG_IN = "plugin://"


class SourceFile:
    def __init__(self, path: str, loaded_into: Module) -> None:
        self.path = path
        self.loaded_into = loaded_into
        self.module: Module | None = None
        """The module that it defines, if it is a module file."""
        self.text: str | None = None
        """What was loaded, if it did not come from a file."""
        self.clauses: list[Clause] = []
        self.procedures: dict[Procedure, None] = {}
        self.wrappers: list[Procedure] = []
        """The transparent predicates, whose own procedures hold no clauses."""
        self.stamps: dict[str, int] = {}
        """When it and the files that it includes were last changed, as of loading."""

    def is_stale(self) -> bool:
        return any(modification_time(path) not in (stamp, 0) for path, stamp in self.stamps.items())

    def unload(self, engine: Engine) -> None:
        """Takes back its clauses, and the static predicates that had no others."""
        machine = engine.machine
        for clause in self.clauses:
            machine.erase(clause)
        for procedure in self.procedures:
            if procedure.file == self.path and not procedure.dynamic and not procedure.store().count:
                if "multifile" not in procedure.properties:
                    machine.abolish(procedure)
        for procedure in self.wrappers:
            if "transparent" in procedure.properties:
                machine.abolish(procedure)
        self.wrappers = []
        self.clauses = []
        self.procedures = {}
        self.stamps = {}


def modification_time(path: str) -> int:
    try:
        return os.stat(path).st_mtime_ns
    except (OSError, ValueError):
        return 0


def _name_of(specification: Term) -> str:
    """A path written as text or as a/b/c."""
    parts: list[Term] = []
    while isinstance(specification, Struct) and specification.name == "/" and len(specification.args) == 2:
        specification, last = specification.args
        parts.append(last)
    names = []
    for part in reversed([*parts, specification]):
        if isinstance(part, Var):
            raise errors.instantiation_error()
        if not isinstance(part, str | String | Number):
            raise errors.domain_error("source_sink", part)
        names.append(part.text if isinstance(part, String) else str(part))
    return "/".join(names)


def find_source(engine: Engine, specification: Term, directory: str) -> str:
    """The absolute path of a file named by text or as Alias(Name), relative to a directory first."""
    if isinstance(specification, Struct) and len(specification.args) == 1:
        name = _name_of(specification.args[0])
        if specification.name == "library" and (standard := _standard_library(name)) is not None:
            return standard
        bases = _along_search_path(engine, Struct(specification.name, (name,)))
    else:
        name = os.path.expanduser(_name_of(specification))
        bases = [os.path.join(directory, name), name]
    for base in bases:
        for extension in EXTENSIONS:
            path = base + extension
            if "\0" not in path and os.path.exists(path) and not os.path.isdir(path):
                return os.path.abspath(path)
    if isinstance(specification, Struct) and specification.name == "library":
        from clp.system.plugins import is_installed

        if is_installed(name):
            return PLUG_IN + name
    raise errors.existence_error("source_sink", specification)


def find_permitted_source(specification: Term, directory: str, permitted: set[str]) -> str:
    """A standard library or one of these files. The error does not tell whether another file exists."""
    match specification:
        case Struct("library", (name,)):
            if (standard := _standard_library(_name_of(name))) is not None:
                return standard
        case Struct(_, (_,)):
            pass
        case _:
            name = _name_of(specification)
            for base in (os.path.join(directory, name), name) if "\0" not in name else ():
                for path in [os.path.abspath(base + extension) for extension in EXTENSIONS]:
                    if path in permitted or (is_library_file(directory) and _is_standard(path)):
                        return path
    raise errors.permission_error("load", "sandboxed", specification)


def _is_standard(path: str) -> bool:
    return is_library_file(path) and os.pardir not in re.split(r"[/\\]", path) and os.path.isfile(path)


def _standard_library(name: str) -> str | None:
    for known in (name, name.removeprefix("clp/")):
        if _is_standard(path := library_path(known)):
            return path
    if name in NEED_NO_LOADING:
        return library_path("built_in")
    refuse_library(name)
    return None


def _along_search_path(engine: Engine, specification: Term) -> list[str]:
    from clp.builtins.environment.file_names import expanded_paths
    from clp.machine.transfer import put

    return expanded_paths(engine, put(engine.heap, specification))
