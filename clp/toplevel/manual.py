"""What is known of each predicate, from the docstrings of builtins and the `%!` comments of Prolog text."""

from __future__ import annotations

import os
import re
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple
from zlib import crc32

from clp.builtins import TOPICS
from clp.builtins.registry import parse_signature
from clp.syntax.writer import quote_atom
from clp.system import cache
from clp.system.boot import SYSTEM_BUILTINS, SYSTEM_FILES
from clp.system.library import PREFERRED, STDLIB, exports_of, is_library_file, library_path, library_sources
from clp.system.loader import Loader
from clp.terms.errors import PrologError

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine

SYSTEM = "system"
COMMENT = re.compile(r"((?:^%!.*\n)+)((?:^%(?!!).*\n)*)", re.MULTILINE)
DETERMINISM = re.compile(r"(?: is (?:det|semidet|nondet|multi|failure|undefined))?\.?$")
CANONICAL_HEAD = re.compile(r"(?:\w+:)?(?:'([^']+)'|\(([^\s()]+)\)|([^\s(]+?))(?:\((.*)\))?(//)?")
DIRECTIVE = re.compile(r"^:- (include|use_builtins|reexport)\((?:library\()?'?([\w./]+)", re.MULTILINE)
TITLE = re.compile(r"/\*\* <module> (.*?)\*/", re.DOTALL)
WORDS_FOR_TYPES = {"term": "Term", "value": "Term"}


class Head(NamedTuple):
    name: str
    arity: int
    text: str


class Entry(NamedTuple):
    """One comment or docstring, which may describe several predicates."""

    heads: tuple[Head, ...]
    text: str
    home: str
    """SYSTEM, the name of a library, or the place in a program."""

    @property
    def summary(self) -> str:
        words = " ".join(self.text.partition("\n?- ")[0].split())
        return re.split(r"(?<=[^.]\.) (?=[A-Z])", words, maxsplit=1)[0]


def comment_entries(text: str, home: str) -> Iterator[Entry]:
    for comment in COMMENT.finditer(text + "\n"):
        heads = [_head(line[2:].strip()) for line in comment[1].splitlines()]
        lines = [re.sub(r"^% {0,3}", "", line) for line in comment[2].splitlines()]
        yield Entry(tuple(head for head in heads if head), "\n".join(lines).strip(), home)


def _head(text: str) -> Head | None:
    """Understands name(+A, -B), name(+A)//, {+A} and, with spaces around the operator, +A op +B."""
    text = text.removesuffix(".")
    plain = DETERMINISM.sub("", text)
    if plain.startswith("{") and not plain.startswith("{}"):
        return Head("{}", 1, text)
    if found := CANONICAL_HEAD.fullmatch(plain):
        arguments, count = found[4] or "", 1
        while count:
            arguments, count = re.subn(r"\([^()]*\)|\[[^\[\]]*\]", "", arguments)
        arity = arguments.count(",") + bool(found[4]) + 2 * bool(found[5])
        return Head(found[1] or found[2] or found[3], arity, text)
    words = plain.split()
    return Head(words[len(words) - 2], len(words) - 1, text) if len(words) in (2, 3) else None


def builtin_entries(python_module: str, home: str) -> Iterator[Entry]:
    from inspect import cleandoc

    members = vars(import_module(python_module)).values()
    own = [each for each in members if getattr(each, "__module__", None) == python_module]
    # Compiled modules list their members in another order.
    for function in sorted(own, key=lambda each: sorted(getattr(each, "signatures", ()))):
        heads = sorted(map(_builtin_head, getattr(function, "signatures", ())), key=lambda head: head.arity)
        if public := tuple(head for head in heads if not is_internal(head.name)):
            yield Entry(public, cleandoc(function.__doc__ or ""), home)


def _builtin_head(signature: str) -> Head:
    name, arguments = parse_signature(signature)
    # A builtin that unifies for itself takes its outputs as `+term` too.
    shown = ["?Term" if each == "+term" else each[0] + _type_name(each[1:]) for each in arguments]
    text = quote_atom(name) + (f"({', '.join(shown)})" if shown else "")
    return Head(name, len(arguments), text + " is nondet" * signature.endswith(" is nondet"))


def _type_name(name: str) -> str:
    name = name.partition("(")[0]
    return WORDS_FOR_TYPES.get(name) or name.title().replace("_", "")


def is_internal(name: str) -> bool:
    return name.startswith("$") and name != "$"


def _source_entries(path: str, home: str) -> Iterator[Entry]:
    with open(path, encoding="utf-8") as file:
        text = file.read()
    yield from comment_entries(text, home)
    for directive, argument in DIRECTIVE.findall(text):
        if directive == "use_builtins":
            yield from builtin_entries(argument, home)
        elif directive == "include":
            name = argument.removesuffix(".pl") + ".pl"
            yield from _source_entries(os.path.join(os.path.dirname(path), name), home)


def standard_entries() -> list[Entry]:
    """Those of the system and of all that its libraries export, the libraries that autoload first."""
    modules = [*[f"clp.builtins.{topic}" for topic in TOPICS], *SYSTEM_BUILTINS]
    entries = [
        entry for name in SYSTEM_FILES for entry in _source_entries(library_path(f"system/{name}"), SYSTEM)
    ]
    entries += [entry for module in modules for entry in builtin_entries(module, SYSTEM)]
    sources = library_sources()
    for name in sorted(sources, key=lambda name: (*PREFERRED, name).index(name)):
        exported = {each for each in exports_of(name, sources[name]) if not is_internal(each[0])}
        for entry in _source_entries(library_path(name), name):
            if heads := tuple(head for head in entry.heads if (head.name, head.arity) in exported):
                entries.append(entry._replace(heads=heads))
    return entries


def library_description(name: str) -> str:
    """The comment at the head of a library, whose first line is its title."""
    with open(library_path(name), encoding="utf-8") as file:
        found = TITLE.search(file.read())
    return found[1].strip() if found else ""


def _cached_entries() -> list[Entry]:
    """Reading the docstrings imports every solver, which is too slow to do between keystrokes."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    stamps = [
        (name, os.stat(os.path.join(directory, name)).st_mtime_ns)
        for root in (package, STDLIB)
        for directory, _, names in os.walk(root)
        for name in names
        if name.endswith((".py", ".pl"))
    ]
    key = crc32(repr(stamps).encode())
    rows: list[tuple[list[tuple[str, int, str]], str, str]] | None = cache.fetch("manual", key)
    if rows is None:
        rows = [([(*head,) for head in heads], text, home) for heads, text, home in standard_entries()]
        cache.keep("manual", key, rows)
    return [Entry(tuple(Head(*head) for head in heads), text, home) for heads, text, home in rows]


class Manual:
    """The standard entries, and those of the program now loaded. Get it with `engine.part(Manual)`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.standard = _cached_entries()
        self.entries: list[Entry] = []
        self.by_name: dict[str, list[Entry]] = {}
        self.indexed_at: object = None

    def refresh(self) -> None:
        machine = self.engine.machine
        state = machine.generation, len(machine.procedures)
        if self.indexed_at != state:
            self.indexed_at = state
            self.entries = [*self.program_entries(), *self.standard]
            self.by_name = {}
            for entry in self.entries:
                for name in {head.name for head in entry.heads}:
                    self.by_name.setdefault(name, []).append(entry)

    def program_entries(self) -> list[Entry]:
        loader = self.engine.part(Loader)
        entries: list[Entry] = []
        for path, source in loader.sources.items():
            if not is_library_file(path):
                entries += comment_entries(source_text(loader, path), os.path.basename(source.path))
        described = {(head.name, head.arity) for entry in entries for head in entry.heads}
        for each in self.engine.machine.procedures:
            is_own = each.defined and not each.module.library and not is_internal(each.name)
            is_hook = "multifile" in each.properties and not each.store().count if is_own else False
            if is_own and not is_hook and (each.name, each.arity) not in described:
                head = Head(each.name, each.arity, f"{quote_atom(each.name)}/{each.arity}")
                entries.append(Entry((head,), "", os.path.basename(each.file or each.module.name)))
        return entries

    def all(self) -> list[Entry]:
        self.refresh()
        return self.entries

    def names(self) -> list[str]:
        self.refresh()
        return list(self.by_name)

    def named(self, name: str) -> list[Entry]:
        self.refresh()
        return self.by_name.get(name, [])


def source_text(loader: Loader, path: str) -> str:
    """The text that was loaded under this name, or nothing if it has changed or gone since."""
    for source in loader.sources.values():
        if source.path == path and source.text is not None:
            return source.text
        if path in source.stamps and not source.is_stale() and os.path.isfile(path):
            try:
                return loader.read_file(path)[0]
            except PrologError:
                break
    return ""
