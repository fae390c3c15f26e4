"""Finds a call of each predicate among the written goals, for the driver to vary."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from clp.syntax.writer import format_term
from clp.system.boot import new_engine
from clp.terms import Struct, Term, Var, make_list, split_list, variables
from clp.toplevel.manual import standard_entries

Predicate = tuple[str, int]
Context = Callable[[Term], Term]

# The arguments that are goals. from/2 and to/3 belong to the topic `streams`.
GOAL_POSITIONS = {
    (";", 2): (0, 1),
    ("->", 2): (0, 1),
    ("\\+", 1): (0,),
    (":", 2): (1,),
    ("once", 1): (0,),
    ("ignore", 1): (0,),
    ("catch", 3): (0,),
    ("forall", 2): (0, 1),
    ("findall", 3): (1,),
    ("from", 2): (1,),
    ("to", 3): (1,),
}


class Seed(NamedTuple):
    """A call, and what must run around it."""

    goal: Term
    context: Context
    remoteness: int
    """0 for a call that the topic varies itself, 1 for another call, more for a term that may be one."""


def predicate_of(goal: Term) -> Predicate:
    return (goal.name, len(goal.args)) if isinstance(goal, Struct) else (str(goal), 0)


def seeds(entry: Term) -> Iterator[Seed]:
    match entry:
        case Struct("vary", (goal,)):
            yield Seed(goal, lambda hole: hole, 0)
            yield from _calls(goal, lambda hole: hole, 2)
        case Struct("vary", (setup, goal)):
            yield Seed(goal, lambda hole: Struct(",", (setup, hole)), 0)
            yield from _calls(Struct(",", (setup, goal)), lambda hole: hole, 2)
        case Struct("each", (Struct("member", (Var() as variable, items)), goal)):
            for item in split_list(items)[0]:
                yield from _calls(_substituted(goal, variable, item), lambda hole: hole, 1)
        case Struct("each", (generator, goal)):
            yield from _calls(goal, lambda hole: Struct(",", (Struct("once", (generator,)), hole)), 2)
            yield from _calls(generator, lambda hole: hole, 2)
        case Struct(":-", (goal,)):
            yield from _calls(goal, lambda hole: hole, 2)
        case _:
            yield from _calls(entry, lambda hole: hole, 1)


def _substituted(term: Term, variable: Var, value: Term) -> Term:
    if isinstance(term, Struct):
        return Struct(term.name, tuple(_substituted(each, variable, value) for each in term.args))
    return value if term is variable else term


def _calls(goal: Term, context: Context, remoteness: int) -> Iterator[Seed]:
    if not isinstance(goal, Struct):
        return
    yield Seed(goal, context, remoteness)
    name, arguments = goal.name, goal.args
    if predicate_of(goal) == (",", 2):
        # What follows a call in a conjunction has no bearing on it.
        yield from _calls(arguments[0], context, remoteness)
        yield from _calls(arguments[1], lambda hole: context(Struct(",", (arguments[0], hole))), remoteness)
        return
    if name == "phrase" and len(arguments) > 1:
        for nonterminal in _nonterminals(arguments[0]):
            own = nonterminal.args if isinstance(nonterminal, Struct) else ()
            call = Struct(predicate_of(nonterminal)[0], (*own, arguments[1], Var()))
            yield Seed(call, context, remoteness + (nonterminal is not arguments[0]))
    for position, argument in enumerate(arguments):

        def inside(hole: Term, position: int = position) -> Term:
            return context(Struct(name, (*arguments[:position], hole, *arguments[position + 1 :])))

        if position in GOAL_POSITIONS.get(predicate_of(goal), ()):
            yield from _calls(argument, inside, remoteness)
        else:
            yield from _calls(argument, lambda hole: hole, remoteness + 2)


def _nonterminals(body: Term) -> Iterator[Term]:
    if isinstance(body, Struct | str):
        yield body
    if isinstance(body, Struct):
        for argument in body.args:
            yield from _nonterminals(argument)


def documented_modes() -> dict[Predicate, list[list[int]]]:
    """For each mode of each predicate, the positions, from 1, of the arguments that may be unbound."""
    modes: dict[Predicate, list[list[int]]] = {}
    for head in (head for entry in standard_entries() for head in entry.heads):
        marks = re.findall(r"(?:^|[(, ])([-+?@:!]*)[A-Z\[]", head.text)
        if head.text.partition(" is ")[0].endswith("//"):
            marks += ["+", "?"]
        if len(marks) != head.arity:
            marks = ["?"] * head.arity
        outputs = [position for position, mark in enumerate(marks, 1) if mark.startswith(("-", "?"))]
        modes.setdefault((head.name, head.arity), []).append(outputs)
    return modes


def derived_entries(chosen: list[Seed], modes: dict[Predicate, list[list[int]]]) -> str:
    """The text of the entries that make the driver vary these calls."""
    engine = new_engine()
    lines = []
    for seed in chosen:
        hole, predicate = Var("_Hole"), predicate_of(seed.goal)
        outputs = modes.get(predicate, [list(range(1, predicate[1] + 1))])
        parts = (seed.context(hole), hole, seed.goal)
        entries = [Struct("in_modes", (*parts, make_list([make_list(each) for each in outputs])))]
        entries += [Struct("with_wrong_arguments", parts)] if seed.remoteness else []
        for entry in entries:
            names = {
                each: f"V{number}" if each.name == "_" else each.name
                for number, each in enumerate(variables(entry))
            }
            options = engine.write_options(quoted=True, ignore_ops=True, variable_names=names)
            lines.append(format_term(entry, options) + ".\n")
    return "".join(lines)
