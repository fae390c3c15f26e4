"""Files and directories."""

from __future__ import annotations

import atexit
import errno
import os
from typing import TYPE_CHECKING, TypeVar

from clp.builtins.modes import mismatch, text_of
from clp.builtins.registry import builtin
from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.terms import Term, errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine

Result = TypeVar("Result")

ACCESS_MODES = ("none", "exist", "read", "write", "append", "execute", "search")


def path_of(heap: Heap, term: Word) -> str:
    """The name of a file, checked to be one that the system can be asked about."""
    if heap.kind(term) & kind.NUMBER:
        raise mismatch(heap, "text", term)
    path = text_of(heap, term)
    try:
        if b"\0" not in os.fsencode(path):
            return path
    except UnicodeEncodeError:
        pass
    raise errors.domain_error("file_name", Ref(term))


def file_error(error: OSError, action: str, subject: str, culprit: Term) -> errors.PrologError:
    if error.errno in (errno.ENOENT, errno.ENOTDIR, errno.EISDIR):
        return errors.existence_error(subject, culprit, error.strerror)
    if error.errno in (errno.EMFILE, errno.ENFILE):
        return errors.resource_error("max_files", error.strerror)
    if error.errno == errno.ENAMETOOLONG:
        return errors.representation_error("max_path_length", error.strerror)
    return errors.permission_error(action, subject, culprit, error.strerror)


def attempt(heap: Heap, term: Word, operation: Callable[[str], Result], action: str, subject: str) -> Result:
    try:
        return operation(path_of(heap, term))
    except OSError as error:
        raise file_error(error, action, subject, Ref(term)) from None


def is_accessible(path: str, mode: str) -> bool:
    if mode in ("write", "append"):
        if os.path.exists(path):
            return os.access(path, os.W_OK)
        directory = os.path.dirname(path) or "."
        return os.path.isdir(directory) and os.access(directory, os.W_OK)
    return mode == "none" or os.access(path, {"exist": os.F_OK, "read": os.R_OK}.get(mode, os.X_OK))


class TemporaryFiles:
    """A private directory, which goes when the process ends."""

    def __init__(self, engine: Engine) -> None:
        import shutil
        import tempfile

        try:
            self.directory = tempfile.mkdtemp(prefix="clp_")
        except OSError as error:
            raise file_error(error, "create", "directory", "tmp") from None
        self.count = 0
        atexit.register(shutil.rmtree, self.directory, ignore_errors=True)


def temporary_name(engine: Engine, base: str) -> str:
    files = engine.part(TemporaryFiles)
    files.count += 1
    return os.path.join(files.directory, f"{os.path.basename(base) or 'tmp'}_{files.count}")


@builtin("tmp_file(+text, -atom)")
def tmp_file(engine: Engine, base: str) -> str:
    """A new name for a temporary file, which is removed at halt."""
    return temporary_name(engine, base)


@builtin("exists_file(+term)")
def exists_file(heap: Heap, file: Word) -> bool:
    """A regular file has this name."""
    return os.path.isfile(path_of(heap, file))


@builtin("exists_directory(+term)")
def exists_directory(heap: Heap, directory: Word) -> bool:
    """A directory has this name."""
    return os.path.isdir(path_of(heap, directory))


@builtin("access_file(+term, +atom)")
def access_file(heap: Heap, file: Word, mode: str) -> bool:
    """The file can be used in this mode: read, write, append, execute, search, exist or none."""
    if mode not in ACCESS_MODES:
        raise errors.domain_error("io_mode", mode)
    return is_accessible(path_of(heap, file), mode)


@builtin("same_file(+term, +term)")
def same_file(heap: Heap, first: Word, second: Word) -> bool:
    """The two names are those of one file."""
    left, right = path_of(heap, first), path_of(heap, second)
    return left == right or (os.path.exists(left) and os.path.exists(right) and os.path.samefile(left, right))


@builtin("size_file(+term, -integer)")
def size_file(heap: Heap, file: Word) -> int:
    """The size of a file in bytes."""
    return attempt(heap, file, os.path.getsize, "size", "file")


@builtin("time_file(+term, -number)")
def time_file(heap: Heap, file: Word) -> float:
    """When a file was last changed, in seconds since 1970."""
    return attempt(heap, file, os.path.getmtime, "time", "file")


@builtin("delete_file(+term)")
def delete_file(heap: Heap, file: Word) -> None:
    """Removes a file."""
    attempt(heap, file, os.remove, "delete", "file")


@builtin("rename_file(+term, +term)")
def rename_file(heap: Heap, old: Word, new: Word) -> None:
    """Renames a file, replacing any that has the new name."""
    attempt(heap, old, lambda path: os.replace(path, path_of(heap, new)), "rename", "file")


@builtin("copy_file(+term, +term)")
def copy_file(heap: Heap, original: Word, copy: Word) -> None:
    """Copies a file to a new name, or into a directory."""
    import shutil

    attempt(heap, original, lambda path: shutil.copy(path, path_of(heap, copy)), "open", "source_sink")


@builtin("make_directory(+term)")
def make_directory(heap: Heap, directory: Word) -> None:
    """Creates a directory."""
    attempt(heap, directory, os.mkdir, "create", "directory")


@builtin("make_directory_path(+term)")
def make_directory_path(heap: Heap, directory: Word) -> None:
    """Creates a directory and those above it, as far as they are missing."""
    attempt(heap, directory, lambda path: os.makedirs(path, exist_ok=True), "create", "directory")


@builtin("delete_directory(+term)")
def delete_directory(heap: Heap, directory: Word) -> None:
    """Removes an empty directory."""
    attempt(heap, directory, os.rmdir, "delete", "directory")


@builtin("delete_directory_and_contents(+term)")
def delete_directory_and_contents(heap: Heap, directory: Word) -> None:
    """Removes a directory and all that is in it. Symbolic links are not followed."""
    import shutil

    attempt(heap, directory, shutil.rmtree, "delete", "directory")


@builtin("directory_files(+term, -list(atom))")
def directory_files(heap: Heap, directory: Word) -> list[str]:
    """The names in a directory, with . and .. among them."""
    return [".", "..", *sorted(attempt(heap, directory, lambda path: os.listdir(path), "open", "file"))]


@builtin("working_directory(+term, +term)")
def working_directory(heap: Heap, old: Word, new: Word) -> bool:
    """Gives the working directory, ending in a slash, and changes to the second argument."""
    current = attempt(heap, heap.atom("."), os.path.abspath, "access", "directory")
    if not heap.unify(old, heap.atom(os.path.join(current, ""))):
        return False
    if text_of(heap, new):
        chdir(heap, new)
    return True


@builtin("chdir(+term)")
def chdir(heap: Heap, directory: Word) -> None:
    """Changes the working directory."""
    attempt(heap, directory, os.chdir, "chdir", "directory")


@builtin("expand_file_name(+term, -list(atom))")
def expand_file_name(heap: Heap, term: Word) -> list[str]:
    """The files that match a pattern with *, ?, [...] or {a,b}, in order, after expanding ~ and $NAME."""
    from glob import glob

    pattern = os.path.expandvars(os.path.expanduser(path_of(heap, term)))
    if not any(wildcard in pattern for wildcard in "*?[{"):
        return [pattern]
    return sorted({path for each in _alternatives(pattern) for path in glob(each)})


@builtin("wildcard_match(+text, +text)")
def wildcard_match(pattern: str, name: str) -> bool:
    """The name fits a pattern with *, ?, [...] or {a,b}."""
    from fnmatch import fnmatchcase

    return any(fnmatchcase(name, each) for each in _alternatives(pattern))


def _alternatives(pattern: str) -> list[str]:
    """The patterns without braces for which one stands."""
    pending, found = [pattern], []
    while pending:
        pattern = pending.pop()
        before, closer, after = pattern.partition("}")
        before, opener, choices = before.rpartition("{")
        if opener and closer:
            pending += [before + choice + after for choice in choices.split(",")]
        else:
            found.append(pattern)
    return found
