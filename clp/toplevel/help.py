"""The builtins of library(help)."""

from __future__ import annotations

import os
import shlex
import subprocess
from difflib import get_close_matches
from textwrap import indent, shorten
from typing import TYPE_CHECKING

from clp.builtins.database.declarations import name_and_arity
from clp.builtins.io.stream_table import Streams
from clp.builtins.registry import builtin
from clp.syntax.writer import quote_atom
from clp.system.consult import make
from clp.system.library import library_sources
from clp.system.loader import Loader
from clp.terms import Struct, Term, Var, errors, operands
from clp.toplevel.manual import SYSTEM, Entry, Manual, library_description

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

WIDTH = 110
INTRODUCTION = """\
End a query with a full stop. Then ; gives the next answer, a all, Enter stops.

  [file].        load a program        make.           load changed files again
  [user].        type clauses          edit(Name).     open it in your editor
  help(Name).    describe a predicate  apropos(Word).  search the descriptions
  listing(Name). show clauses          time(Goal).     measure a goal
  store(on).     keep constraints      store. undo.    show them, take one back
  trace.         step through queries  spy(Name).      stop at a predicate
  why.           explain the last false
  search_tree(Goal, File).  draw the search as a web page

Ctrl-C stops a query. halt. or Ctrl-D leaves.
"""


def _name_and_arity(topic: Term) -> tuple[str, int | None]:
    topic = operands(topic, ":")[-1]
    match topic:
        case str():
            return topic, None
        case Struct("/" | "//", (str(name), Var())):
            return name, None
        case Struct("/", (Struct(":", (_, name)), arity)):
            return name_and_arity(Struct("/", (name, arity)))
        case Struct(name, args) if name not in ("/", "//"):
            return name, len(args)
    return name_and_arity(topic)


def _described(entry: Entry, libraries: set[str]) -> str:
    home = (
        "built in"
        if entry.home == SYSTEM
        else f"library({entry.home})"
        if entry.home in libraries
        else entry.home
    )
    first, *others = [head.text for head in entry.heads]
    lines = [f"{first:<58}  [{home}]", *others, indent(entry.text, "    ")]
    return "\n".join(lines).rstrip() + "\n"


def _listed(entries: list[Entry]) -> str:
    lines = []
    for entry in entries:
        names = ", ".join(f"{quote_atom(head.name)}/{head.arity}" for head in entry.heads)
        start = f"{shorten(names, 40, placeholder=' ...') if len(entry.heads) > 1 else names:<28} "
        lines.append(
            (start + shorten(entry.summary, max(WIDTH - len(start), 20), placeholder=" ...")).rstrip()
        )
    return "".join(line + "\n" for line in dict.fromkeys(lines))


def _about(manual: Manual, topic: Term) -> str:
    libraries = set(library_sources())
    if isinstance(topic, Struct) and topic.name == "library" and len(topic.args) == 1:
        name, arity = "/".join(map(str, operands(topic.args[0], "/"))), None
        entries = []
    else:
        name, arity = _name_and_arity(topic)
        entries = manual.named(name)
    exact = [entry for entry in entries if (name, arity) in [(head.name, head.arity) for head in entry.heads]]
    if entries:
        return "\n".join(_described(entry, libraries) for entry in exact or entries)
    if name in libraries:
        contents = _listed([entry for entry in manual.all() if entry.home == name])
        return f"library({name}): {library_description(name)}\n\n{contents}"
    similar = ", ".join(get_close_matches(name, manual.names(), 4, 0.7))
    advice = f"Did you mean: {similar}?" if similar else f"Try apropos({quote_atom(name)})."
    return f"No help for {quote_atom(name)}. {advice}\n"


@builtin("help")
@builtin("help(+value)")
def show_help(engine: Engine, topic: Term | None = None) -> None:
    """Describes a predicate, given as Name or Name/Arity, or library(Name), or else the toplevel.
    A program's own predicates are described by their `%!` comments."""
    engine.part(Streams).writing().write(
        INTRODUCTION if topic is None else _about(engine.part(Manual), topic)
    )


@builtin("apropos(+text)")
def apropos(engine: Engine, text: str) -> None:
    """Lists the predicates with all these words in their names, then in their descriptions."""
    words = text.lower().split()
    by_name, by_text = [], []
    for entry in engine.part(Manual).all():
        names = " ".join(head.name for head in entry.heads).lower()
        if all(word in names for word in words):
            by_name.append(entry)
        elif all(word in f"{names} {entry.text.lower()}" for word in words):
            by_text.append(entry)
    engine.part(Streams).writing().write(_listed(by_name + by_text) or f"Nothing mentions {text}.\n")


def _place_of(engine: Engine, what: Term) -> tuple[str, int]:
    match what:
        case Struct("file", (str(path),)):
            return os.path.expanduser(path), 1
        case Struct("library", (_,)):
            return engine.part(Loader).find(what), 1
    name, arity = _name_and_arity(what)
    for procedure in sorted(engine.machine.procedures, key=lambda procedure: procedure.module.library):
        if procedure.name == name and arity in (None, procedure.arity) and procedure.clauses is not None:
            for clause in procedure.clauses.living():
                if clause.file is not None and os.path.isfile(clause.file):
                    return clause.file, clause.line
    try:
        return engine.part(Loader).find(what), 1
    except errors.PrologError:
        advice = "it is no predicate from a file, and no file; edit(file(Name)) starts a new one"
        raise errors.existence_error("source", what, advice) from None


@builtin("edit(+value)")
def edit(engine: Engine, what: Term) -> None:
    """Opens a predicate (Name or Name/Arity), a source file or a new file(Name) in the editor that the
    environment variable VISUAL or EDITOR names, and then loads the files that have changed."""
    path, line = _place_of(engine, what)
    editor = os.environ.get("VISUAL") or os.environ.get("EDITOR") or "vi"
    engine.part(Streams).flush_all()
    try:
        subprocess.run([*shlex.split(editor), f"+{line}", os.path.abspath(path)], check=False)
    except (OSError, ValueError):
        raise errors.existence_error("editor", editor, "set the environment variable EDITOR") from None
    make(engine)
