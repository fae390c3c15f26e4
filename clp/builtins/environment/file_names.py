"""Taking file names apart, putting them together, and finding files along search paths."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from clp.builtins.environment.files import ACCESS_MODES, is_accessible, path_of
from clp.builtins.modes import text_of
from clp.builtins.options import option_list
from clp.builtins.registry import builtin
from clp.machine.heap import Heap, Ref, Word
from clp.machine.walks import is_acyclic
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine

DEEPEST_ALIAS = 16


def without_final_slashes(path: str) -> str:
    return path.rstrip("/") or path[:1]


@builtin("file_base_name(+text, -atom)")
def file_base_name(path: str) -> str:
    """The last part of a path."""
    return os.path.basename(without_final_slashes(path)) or path[:1]


@builtin("file_directory_name(+text, -atom)")
def file_directory_name(path: str) -> str:
    """A path without its last part."""
    return os.path.dirname(without_final_slashes(path)) or "."


@builtin("is_absolute_file_name(+term)")
def is_absolute_file_name(heap: Heap, term: Word) -> bool:
    """The name does not depend on the working directory."""
    return os.path.isabs(text_of(heap, term))


@builtin("prolog_to_os_filename(?atom, ?atom)")
def prolog_to_os_filename(path: str | None, native: str | None) -> tuple[str, str]:
    """The first path, with slashes, is the second as the operating system writes it."""
    if path is not None:
        return path, path.replace("/", os.sep)
    if native is None:
        raise errors.instantiation_error()
    return native.replace(os.sep, "/"), native


def unify_text(heap: Heap, term: Word, text: str) -> bool:
    return heap.unify(term, heap.make_atom(text)) if heap.is_variable(term) else text_of(heap, term) == text


def with_extension(base: str, extension: str) -> str:
    suffix = "." + extension.removeprefix(".")
    return base if not extension or base.endswith(suffix) else base + suffix


@builtin("file_name_extension(+term, +term, +term)")
def file_name_extension(heap: Heap, base: Word, extension: Word, whole: Word) -> bool:
    """The third name is the first with the extension, which is not added twice."""
    if heap.is_variable(whole):
        return unify_text(heap, whole, with_extension(text_of(heap, base), text_of(heap, extension)))
    name = text_of(heap, whole)
    stem, dot, suffix = name.rpartition(".")
    if not dot or "/" in suffix:
        stem, suffix = name, ""
    if heap.is_variable(extension):
        return unify_text(heap, extension, suffix) and unify_text(heap, base, stem)
    return text_of(heap, extension).removeprefix(".") == suffix and unify_text(heap, base, stem)


@builtin("directory_file_path(+term, +term, +term)")
def directory_file_path(heap: Heap, directory: Word, file: Word, path: Word) -> bool:
    """The path is that of the file in the directory."""
    if not heap.is_variable(directory) and not heap.is_variable(file):
        start, name = text_of(heap, directory), text_of(heap, file)
        return unify_text(heap, path, name if start == "." else os.path.join(start, name))
    whole = text_of(heap, path)
    if not heap.is_variable(directory):
        start = os.path.join(text_of(heap, directory), "")
        return whole.startswith(start) and unify_text(heap, file, whole.removeprefix(start))
    return unify_text(heap, directory, file_directory_name(whole)) and unify_text(
        heap, file, file_base_name(whole)
    )


def segments(heap: Heap, term: Word) -> str:
    """A path written as text or as a/b/c."""
    parts = []
    while heap.functor_of(term) == heap.functor("/", 2):
        parts.append(path_of(heap, heap.arg(term, 1)))
        term = heap.arg(term, 0)
    return "/".join([path_of(heap, term), *reversed(parts)])


def expanded_paths(engine: Engine, specification: Word, depth: int = 0) -> list[str]:
    """The paths that a name may stand for; those of Alias(Name) come from user:file_search_path/2."""
    heap = engine.heap
    if not is_acyclic(heap, specification):
        raise errors.type_error("acyclic_term", Ref(specification))
    if heap.arity(specification) != 1:
        return [os.path.expanduser(segments(heap, specification))]
    name = segments(heap, heap.arg(specification, 0))
    directories = list(engine.libraries) if heap.name(specification) == "library" else []
    procedure = engine.machine.module("user").procedures.get(heap.functor("file_search_path", 2))
    if procedure is not None and procedure.defined and depth < DEEPEST_ALIAS:
        directory, found = heap.make_variable(), heap.make_variable()
        goal = heap.make_compound("file_search_path", [heap.atom(heap.name(specification)), directory])
        engine.solve(heap.make_compound("findall", [directory, goal, found]))
        for directory in heap.items(found):
            directories += expanded_paths(engine, directory, depth + 1)
    return [os.path.join(directory, name) for directory in directories]


class Search:
    """The options of absolute_file_name/3."""

    def __init__(self, heap: Heap, options: Word) -> None:
        self.extensions = [""]
        self.access: list[str] = []
        self.file_type = "txt"
        self.directory = ""
        self.all_solutions = False
        self.must_find = True
        for option in option_list(heap, options, "absolute_file_name_option"):
            if option.name == "extensions":
                self.extensions = [text_of(heap, extension) for extension in heap.items(option.value)]
            elif option.name == "access":
                self.access.append(option.choice(ACCESS_MODES))
            elif option.name == "file_type":
                self.file_type = option.atom()
                if self.file_type in ("prolog", "source"):
                    self.extensions = ["pl", "prolog", ""]
            elif option.name == "relative_to":
                base = path_of(heap, option.value)
                self.directory = base if os.path.isdir(base) else os.path.dirname(base)
            elif option.name == "solutions":
                self.all_solutions = option.choice(("first", "all")) == "all"
            elif option.name == "file_errors":
                self.must_find = option.choice(("error", "fail")) == "error"

    def accepts(self, path: str) -> bool:
        if self.file_type == "directory":
            if not os.path.isdir(path):
                return False
        elif os.path.isdir(path) and set(self.access) - {"none"}:
            return False
        return all(is_accessible(path, mode) for mode in self.access)


@builtin("absolute_file_name(+term, -atom)")
@builtin("absolute_file_name(+term, -atom, +term) is nondet")
def absolute_file_name(
    engine: Engine, specification: Word, options: Word | None = None
) -> str | Iterator[str]:
    """The full path of a name or of Alias(Name).

    Options: extensions(List), file_type(prolog or directory), access(Mode), relative_to(Path),
    file_errors(error or fail) and solutions(first or all).
    """
    search = Search(engine.heap, engine.heap.nil if options is None else options)
    candidates = [
        os.path.abspath(os.path.join(search.directory, with_extension(path, extension)))
        for path in expanded_paths(engine, specification)
        for extension in search.extensions
    ]
    found = [path for path in dict.fromkeys(candidates) if search.accepts(path)]
    if not found and search.must_find:
        raise errors.existence_error("source_sink", Ref(specification))
    return found[0] if found and not search.all_solutions else iter(found)
