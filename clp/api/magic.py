"""The `%%clp` cell magic of IPython and Jupyter."""

from __future__ import annotations

import re
import sys
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, Protocol

from clp.api.errors import PrologError
from clp.api.prolog import Prolog
from clp.syntax.reader import Reader, ReadError
from clp.terms import Struct, Term

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine

ANSWERS_SHOWN = 10
QUERY_START = re.compile(r"^[ \t]*\?-", re.MULTILINE)
WHY = re.compile(r"\?-\s*why\s*\.")


class Shell(Protocol):
    """What is used of IPython's InteractiveShell."""

    user_ns: dict[str, object]

    def register_magic_function(self, function: Callable[[str, str], None], kind: str, /) -> None: ...


class Notebook:
    def __init__(self, engine: Engine) -> None:
        self.failed: str | None = None
        """The last query of any cell that had no answer."""


def load_ipython_extension(shell: Shell) -> None:
    """What `%load_ext clp` calls. Cells run on the engine in the variable `prolog`, made if need be."""
    own = Prolog()

    def clp(line: str, cell: str) -> None:
        """Loads the cell's clauses, then answers its `?-` queries. `%%clp 50` shows up to 50 answers."""
        found = shell.user_ns.setdefault("prolog", own)
        if line.strip() and not line.strip().isdecimal():
            print("usage: %%clp [most answers to show for each query]", file=sys.stderr)
        else:
            run_cell(found if isinstance(found, Prolog) else own, cell, int(line.strip() or ANSWERS_SHOWN))

    shell.register_magic_function(clp, "cell")


def run_cell(prolog: Prolog, cell: str, most_answers: int) -> None:
    with prolog._using() as cursors:
        engine = cursors.engine
    queries = []
    program = cell
    reader = Reader(cell)
    while start := QUERY_START.search(cell, reader.position):
        reader.position = start.start()
        with suppress(ReadError):  # It is reported when the query is run.
            reader.read(engine.read_options(), True)
        query = cell[start.start() : reader.position]
        queries.append(query.strip())
        program = program[: start.start()] + re.sub(r".", " ", query) + program[reader.position :]
    outer, engine.intercept_report = engine.intercept_report, _is_redefinition
    try:
        prolog.load(program)
        for query in queries:
            print(query)
            if WHY.fullmatch(query):
                print(_explanation(prolog, engine.part(Notebook).failed), end="")
            elif not _print_answers(prolog, query, most_answers):
                engine.part(Notebook).failed = query
    except PrologError as problem:
        print(f"ERROR: {problem}", file=sys.stderr)
    finally:
        engine.intercept_report = outer


def _is_redefinition(kind: str, message: Term) -> bool:
    """Editing a cell and running it again is no cause for a warning."""
    match message:
        case Struct("at", (_, _, Struct("redefine", _))):
            return True
    return False


def _explanation(prolog: Prolog, failed: str | None) -> str:
    from clp.toplevel.lasting import LastingStore
    from clp.toplevel.why.report import explain_query

    with prolog._using() as cursors:
        engine = cursors.engine
        reading = (
            None if failed is None else Reader(failed.removeprefix("?-")).read(engine.read_options(), True)
        )
        return explain_query(engine, reading, LastingStore(engine))


def _print_answers(prolog: Prolog, query: str, most_answers: int) -> bool:
    """Gives False if the query has no answer."""
    has_answer = False
    with prolog.query(query) as answers:
        for answer in islice(answers, most_answers):
            has_answer = True
            if answers._cursor.is_finished:
                print(f"{answer}.")
                return True
            print(f"{answer} ;")
        print("false." if answers._cursor.is_finished else "...")
        return has_answer or not answers._cursor.is_finished
