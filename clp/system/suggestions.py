"""Which predicate a call to an unknown one may have meant."""

from __future__ import annotations

from difflib import get_close_matches
from typing import TYPE_CHECKING

from clp.builtins.database.declarations import listed, name_and_arity
from clp.builtins.registry import builtin
from clp.system.library import Library
from clp.terms import Struct, Term, indicator

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

MOST_SUGGESTIONS = 5


@builtin("$similar_predicates(+value, -list(value))")
def similar_predicates(engine: Engine, unknown: Term) -> list[Term]:
    """The same name with another arity or in another module, or else names that are spelled alike."""
    machine = engine.machine
    ((module, plain),) = listed(engine, unknown, machine.user)
    name, arity = name_and_arity(plain)
    defined = [procedure for procedure in machine.procedures if procedure.defined]
    visible = {
        (each.name, each.arity)
        for each in defined
        if not each.name.startswith("$") and machine.definition(module, each.functor, False) is each
    } | engine.part(Library).index.keys()
    found: list[Term] = [
        Struct(":", (each.module.name, indicator(name, arity)))
        for each in defined
        if (each.name, each.arity) == (name, arity) and not each.module.library
    ]
    found += [indicator(*each) for each in sorted(visible) if each[0] == name]
    if not found:
        for near in get_close_matches(name, sorted({each[0] for each in visible}), 3, 0.78):
            arities = sorted(count for other, count in visible if other == near)
            found.append(indicator(near, min(arities, key=lambda count: abs(count - arity))))
    return found[:MOST_SUGGESTIONS]
