"""What the text around the cursor is about: the names that could follow, and the predicate it is in."""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

from prompt_toolkit.completion import CompleteEvent, Completer, Completion

from clp.syntax.writer import quote_atom
from clp.system.library import library_sources
from clp.toplevel.highlighting import SYMBOL
from clp.toplevel.manual import Manual

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prompt_toolkit.document import Document

    from clp.builtins.engine import Engine

TOKEN = re.compile(rf"""%[^\n]*|0'\\?.|(['"`])(?:\\.|(?!\1).)*\1?|\w+|{SYMBOL}+|\S""", re.DOTALL)
LIBRARY = re.compile(r"\blibrary\(\s*([\w/]*)\Z")
LOADED_FILE = re.compile(r"(?:\A\s*\[(?:[^\]]*,)?|\b(?:consult|ensure_loaded|use_module)\(\[?)\s*([\w/]*)\Z")
WORD = re.compile(r"\w*\Z")


def predicate_at(text: str, cursor: int) -> list[tuple[str, int]]:
    """The name at the cursor, then those of the terms around it, each with the least arity it can have."""
    enclosing: list[tuple[str, int]] = []
    here: list[tuple[str, int]] = []
    previous = ""
    for token in TOKEN.finditer(text):
        if token.start() <= cursor <= token.end() and token[0] not in "()[]{},":
            here = [(token[0], 0)]
        if token.start() >= cursor:
            break
        if token[0] in ("(", "[", "{"):
            enclosing.append(({"(": previous, "[": "", "{": "{}"}[token[0]], 1))
        elif token[0] in (")", "]", "}"):
            del enclosing[-1:]
        elif token[0] == "," and enclosing:
            enclosing[-1] = enclosing[-1][0], enclosing[-1][1] + 1
        previous = token[0] if text[token.end() : token.end() + 1] == "(" and token[0] != "," else ""
    # Among a term's arguments, a word is more often data than a goal.
    if (
        enclosing
        and enclosing[-1][0]
        and not text[cursor:].lstrip("abcdefghijklmnopqrstuvwxyz_").startswith("(")
    ):
        return [enclosing.pop(), *here, *reversed(enclosing)]
    return [*here, *reversed(enclosing)]


class PrologCompleter(Completer):
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        before = document.text_before_cursor
        last = next(reversed([token[0] for token in TOKEN.finditer(before)]), "")
        if last[:1] in ("'", '"') and (len(last) == 1 or last[-1] != last[0]):
            yield from _files(last[1:], True)
        elif found := LIBRARY.search(before):
            names = [name for name in library_sources() if name.startswith(found[1])]
            yield from (Completion(name, -len(found[1])) for name in names)
        elif found := LOADED_FILE.search(before):
            yield from _files(found[1], False)
            if found[1] and "library".startswith(found[1]):
                yield Completion("library(", -len(found[1]))
        elif (found := WORD.search(before)) and (word := found[0]):
            if word[0].isupper() or word[0] == "_":
                names = sorted({name for name in re.findall(r"\w+", document.text) if name.startswith(word)})
                yield from (Completion(name, -len(word)) for name in names if name != word)
            else:
                yield from self.predicates(word)

    def predicates(self, start: str) -> Iterator[Completion]:
        manual = self.engine.part(Manual)
        for name in sorted({name for name in manual.names() if name.startswith(start)}):
            entries = manual.named(name)
            arities = sorted({head.arity for entry in entries for head in entry.heads if head.name == name})
            shown = f"{name}/{','.join(map(str, arities))}"
            yield Completion(name, -len(start), shown, entries[0].summary[:60])


def _files(start: str, is_quoted: bool) -> Iterator[Completion]:
    """Outside quotes, only the Prolog files and directories whose names need none."""
    directory, prefix = os.path.split(start)
    try:
        names = sorted(os.listdir(os.path.expanduser(directory) or "."))
    except (OSError, ValueError):
        return
    for name in names:
        if not name.startswith(prefix) or (name[0] == "." and not prefix):
            continue
        ending = "/" * os.path.isdir(os.path.join(os.path.expanduser(directory), name))
        if is_quoted:
            yield Completion(name + ending, -len(prefix))
        elif (ending or name.endswith(".pl")) and quote_atom(stem := name.removesuffix(".pl")) == stem:
            yield Completion(stem + ending, -len(prefix))
