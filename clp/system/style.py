"""Variables that occur twice in a clause, but never twice in one run through it."""

from __future__ import annotations

from clp.terms import Struct, Term, Var, operands, variables

NECKS = frozenset({":-", "-->", "=>"})
# Which branch of each enclosing disjunction a goal is in.
Branches = dict[int, int]


def branch_singletons(clause: Term, names: dict[str, Var]) -> list[str]:
    """The variables of which some branch has a single occurrence that nothing else can see."""
    if not (isinstance(clause, Struct) and clause.name in NECKS and len(clause.args) == 2):
        return []
    head, body = clause.args
    if clause.name == ":-" and isinstance(body, Struct) and body.name == "|":
        return []  # The bar may end an agent's guard.
    if not any(isinstance(goal, Struct) and goal.name in (";", "|") for goal in operands(body, ",")):
        return []
    shared = set(variables(head))
    places = _places(body)
    return [
        name
        for name, variable in names.items()
        if name[0] != "_" and variable not in shared and _has_lone(places.get(variable, []))
    ]


def _places(body: Term) -> dict[Var, list[Branches]]:
    places: dict[Var, list[Branches]] = {}
    pending: list[tuple[Term, Branches, bool]] = [(body, {}, True)]
    while pending:
        term, branches, is_goal = pending.pop()
        if isinstance(term, Var):
            places.setdefault(term, []).append(branches)
        elif isinstance(term, Struct):
            if is_goal and term.name in (";", "|") and len(term.args) == 2:
                choices = enumerate(operands(term, term.name))
                pending += [(choice, branches | {id(term): number}, True) for number, choice in choices]
            else:
                is_control = is_goal and term.name in (",", "->", "*->", "\\+", "{}")
                pending += [(argument, branches, is_control) for argument in term.args]
    return places


def _has_lone(places: list[Branches]) -> bool:
    return len(places) > 1 and any(
        all(index == position or _exclusive(place, other) for index, other in enumerate(places))
        for position, place in enumerate(places)
    )


def _exclusive(first: Branches, second: Branches) -> bool:
    return any(second.get(disjunction, branch) != branch for disjunction, branch in first.items())
