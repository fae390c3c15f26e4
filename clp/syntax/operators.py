"""Operator tables."""

from __future__ import annotations

Definition = tuple[int, str]
"""A priority and a kind, such as (700, "xfx")."""

ISO_OPERATORS = (
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1100, "xfy", ";"),
    (1050, "xfy", "->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="),
    (500, "yfx", "+ - /\\ \\/"),
    (400, "yfx", "* / // rem mod div << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
)
DIALECT_OPERATORS = (
    (1200, "xfx", "=>"),
    (1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile"),
    (1150, "fx", "public table thread_initialization thread_local volatile"),
    (1105, "xfy", "|"),
    (1050, "xfy", "*->"),
    (800, "xfx", ":="),
    (700, "xfx", "=@= \\=@= as >:< :<"),
    (600, "xfy", ":"),
    (400, "yfx", "rdiv xor"),
    (1, "fx", "$"),
)
CONSTRAINT_OPERATORS = (
    (760, "yfx", "#<==>"),
    (750, "xfy", "#==>"),
    (750, "yfx", "#<=="),
    (740, "yfx", "#\\/"),
    (730, "yfx", "#\\"),
    (720, "yfx", "#/\\"),
    (710, "fy", "#\\"),
    (700, "xfx", "#= #\\= #< #> #=< #>= in ins in_set"),
    (450, "xfx", ".."),
    (150, "fx", "#"),
)
NONSTANDARD_NAMES = frozenset(
    name for _, _, names in DIALECT_OPERATORS + CONSTRAINT_OPERATORS for name in names.split()
)
"""Predefined operators that a standard program is entitled to use as plain atoms."""


class Operators:
    """The operators of one module. Names it does not define are looked up in its parent."""

    def __init__(self, parent: Operators | None = None) -> None:
        self.parent = parent
        self._prefix: dict[str, Definition] = {}
        self._infix: dict[str, Definition] = {}
        self._postfix: dict[str, Definition] = {}

    def define(self, priority: int, kind: str, name: str) -> None:
        """Priority 0 removes the operator, hiding the parent's too."""
        table = self._infix if len(kind) == 3 else self._prefix if kind[0] == "f" else self._postfix
        table[name] = (priority, kind)

    def prefix(self, name: str) -> Definition | None:
        found = self._prefix.get(name) if self._prefix else None
        if found is None:
            return self.parent.prefix(name) if self.parent is not None else None
        return found if found[0] else None

    def infix(self, name: str) -> Definition | None:
        found = self._infix.get(name) if self._infix else None
        if found is None:
            return self.parent.infix(name) if self.parent is not None else None
        return found if found[0] else None

    def postfix(self, name: str) -> Definition | None:
        found = self._postfix.get(name) if self._postfix else None
        if found is None:
            return self.parent.postfix(name) if self.parent is not None else None
        return found if found[0] else None

    def is_operator(self, name: str) -> bool:
        return bool(self.infix(name) or self.prefix(name) or self.postfix(name))

    def visible(self) -> list[tuple[int, str, str]]:
        """Each operator in force, as (priority, kind, name)."""
        nearest: dict[tuple[int, str], Definition] = {}
        scope: Operators | None = self
        while scope is not None:
            for fixity, table in enumerate((scope._prefix, scope._infix, scope._postfix)):
                for name, definition in table.items():
                    nearest.setdefault((fixity, name), definition)
            scope = scope.parent
        return [(priority, kind, name) for (_, name), (priority, kind) in nearest.items() if priority]


def standard_operators() -> Operators:
    """A new table of the predefined operators."""
    operators = Operators()
    for priority, kind, names in ISO_OPERATORS + DIALECT_OPERATORS + CONSTRAINT_OPERATORS:
        for name in names.split():
            operators.define(priority, kind, name)
    return operators
