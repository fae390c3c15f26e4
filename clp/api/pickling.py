"""Terms as flat lists, since pickle recurses on the depth of what it is given."""

from __future__ import annotations

import copyreg
from typing import TypeAlias

from clp.terms import Opaque, Rational, String, Struct, Term, Var

Flat: TypeAlias = list[Term | tuple[str, list[int]]]
"""Each entry is a leaf, or a name with the positions of its arguments. The last is the root."""

# A variable is pickled as an object of its own, so that values in one pickle still share it.
copyreg.pickle(Var, lambda variable: (Var, (variable.name,)))
copyreg.pickle(String, lambda string: (String, (string.text,)))
copyreg.pickle(Rational, lambda number: (Rational, (number.numerator, number.denominator)))


def flatten(root: Term) -> Flat:
    flat: Flat = []
    positions: dict[int, int] = {}
    pending = [root]
    while pending:
        term = pending[-1]
        if isinstance(term, Opaque):
            raise TypeError(f"cannot pickle a {term.kind()}, which belongs to its engine")
        args = term.args if isinstance(term, Struct) else ()
        if missing := [arg for arg in args if id(arg) not in positions]:
            pending += missing
        elif id(pending.pop()) not in positions:
            positions[id(term)] = len(flat)
            flat.append(
                (term.name, [positions[id(arg)] for arg in args]) if isinstance(term, Struct) else term
            )
    return flat


def unflatten(flat: Flat) -> Term:
    terms: list[Term] = []
    for entry in flat:
        terms.append(
            Struct(entry[0], tuple(terms[at] for at in entry[1])) if isinstance(entry, tuple) else entry
        )
    return terms[-1]
