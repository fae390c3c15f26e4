"""What the compiler needs to know of the shape of a goal."""

from __future__ import annotations

from clp.compiler import op, order
from clp.terms import Term
from clp.terms.values import Struct, Var

TYPE_TESTS = frozenset(
    {
        "var",
        "nonvar",
        "atom",
        "number",
        "atomic",
        "compound",
        "callable",
        "integer",
        "float",
        "$string",
        "$rational",
    }
)
COMPARISONS = {
    "<": (op.COMPARE, order.LESS),
    "=<": (op.COMPARE, order.LESS | order.EQUAL),
    "=:=": (op.COMPARE, order.EQUAL),
    ">=": (op.COMPARE, order.EQUAL | order.GREATER),
    ">": (op.COMPARE, order.GREATER),
    "=\\=": (op.COMPARE, order.LESS | order.GREATER | order.UNORDERED),
    "@<": (op.TEST_ORDER, order.LESS),
    "@=<": (op.TEST_ORDER, order.LESS | order.EQUAL),
    "==": (op.TEST_IDENTITY, order.EQUAL),
    "@>=": (op.TEST_ORDER, order.EQUAL | order.GREATER),
    "@>": (op.TEST_ORDER, order.GREATER),
    "\\==": (op.TEST_IDENTITY, order.LESS),
}
CONTROL = frozenset({",", ";", "->", "*->"})


def is_test(goal: Term) -> bool:
    """Whether a goal binds nothing, calls nothing, and has an instruction that can branch on it."""
    if not isinstance(goal, Struct):
        return goal == "true"
    return goal.name in (TYPE_TESTS if len(goal.args) == 1 else COMPARISONS if len(goal.args) == 2 else ())


def is_goal(term: Term, name: str, arity: int) -> bool:
    return isinstance(term, Struct) and term.name == name and len(term.args) == arity


def _control_leaves(goal: Term) -> list[Term]:
    leaves = []
    pending = [goal]
    for part in pending:
        if isinstance(part, Struct) and len(part.args) == 2 and part.name in CONTROL:
            pending += part.args
        elif isinstance(part, Struct) and is_goal(part, ":", 2):
            pending.append(part.args[1])
        else:
            leaves.append(part)
    return leaves


def has_cut(goal: Term) -> bool:
    return any([isinstance(leaf, str) and leaf == "!" for leaf in _control_leaves(goal)])


def is_body(goal: Term) -> bool:
    """Whether a meta-argument means the same compiled in place as called."""
    return all([isinstance(leaf, (str, Struct)) for leaf in _control_leaves(goal)])


def called(goal: Term) -> Term:
    return goal if is_body(goal) else Struct("call", (goal,))


def occurrences(term: Term) -> dict[Var, int]:
    counts: dict[Var, int] = {}
    pending = [term]
    for part in pending:
        if isinstance(part, Struct):
            pending += part.args
        elif isinstance(part, Var):
            counts[part] = counts.get(part, 0) + 1
    return counts


def if_then_else(condition: Term, then: Term, otherwise: Term) -> Term:
    return Struct(";", (Struct("->", (condition, then)), otherwise))


def negation(goal: Term) -> Term:
    return if_then_else(goal, "fail", "true")
