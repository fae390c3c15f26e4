"""What the tools that watch a goal need to know of the toplevel that started it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.toplevel.console import Console

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word

DEEPEST_NAMED = 3
MOST_NAMED = 2000


class Abort(BaseException):
    """Ends the query at the user's wish. Not being an Exception, it goes through catch/3."""


class CurrentQuery:
    """Get it with `engine.part(CurrentQuery)`. Without a toplevel it has no names and a silent keyboard."""

    def __init__(self, engine: Engine) -> None:
        self.heap = engine.heap
        self.console = Console(engine)
        self.named: dict[str, Word] = {}
        self.is_debugging = False
        """Whether queries are to run under the debugger."""
        self.is_interpreted = False
        """Whether this one does."""

    def variable_names(self) -> dict[Word, str]:
        """The names of the query's variables that are still unbound."""
        values = {self.heap.deref(word): name for name, word in reversed(self.named.items())}
        return {word: name for word, name in values.items() if self.heap.is_variable(word)}


def element_names(heap: Heap, named: dict[str, Word]) -> dict[Word, str]:
    """Names for unbound variables: their own, or else their places in named lists, as in Rows[2][7]."""
    names: dict[Word, str] = {}
    level = [(name, heap.deref(word)) for name, word in named.items()]
    for _ in range(DEEPEST_NAMED + 1):
        inner: list[tuple[str, Word]] = []
        for name, word in level:
            if heap.is_variable(word):
                names.setdefault(word, name)
            elif heap.skip_list(word) == heap.nil and len(inner) + heap.skipped <= MOST_NAMED:
                inner += [(f"{name}[{number}]", item) for number, item in enumerate(heap.items(word), 1)]
        level = inner
    return names


@builtin("$query_names(+list, -list)")
def query_names(engine: Engine, variables: list[Word]) -> list[Word]:
    """Name = Variable for each of these that the toplevel's query names."""
    heap, names = engine.heap, engine.part(CurrentQuery).variable_names()
    return [heap.make_compound("=", [heap.atom(names[each]), each]) for each in variables if each in names]
