"""Variables that range over atoms. Their domains hold the codes that the space gives those atoms."""

from __future__ import annotations

from clp.builtins.modes import mismatch
from clp.machine.heap import Ref, Word
from clp.solvers.fd.kernel.space import Space
from clp.solvers.fd.kernel.variable import Variable
from clp.solvers.fd.posting.conditions import Condition, Decided, Membership
from clp.solvers.fd.values import ranges
from clp.terms import errors


def read_codes(space: Space, atoms: Word) -> tuple[int, ...]:
    items = space.heap.items(atoms)
    for item in items:
        if not space.heap.is_atom(item):
            raise mismatch(space.heap, "atom", item)
    return tuple(dict.fromkeys(space.code(item) for item in items))


def recall_exclusions(space: Space, variable: Variable, term: Word) -> None:
    """Has a new variable over atoms lose, before the next call, those that dif/2 has ruled out already."""
    if variable.shared:
        space.heap.wake(space.heap.make_compound("$share_exclusions", [term]))


def symbolic_variable(space: Space, term: Word, codes: tuple[int, ...] | None = None) -> Variable:
    """The variable for an atom, or for a Prolog variable over atoms. One with no domain yet gets `codes`."""
    heap = space.heap
    variable = space.find(term)
    if variable is not None:
        if variable.symbols is None:
            raise errors.type_error("atom", Ref(term), "the variable ranges over integers")
        return variable.representative()
    if heap.is_atom(term):
        codes = (space.code(term),)
        variable = space.internal()
    elif heap.is_variable(term) and codes:
        variable = space.variable(term)
        recall_exclusions(space, variable, term)
    elif heap.is_variable(term):
        raise errors.instantiation_error("a variable among atoms needs a domain such as [red,green] first")
    else:
        raise errors.type_error("atom", Ref(term))
    variable.symbols = codes
    variable.keep_values(codes)
    return variable


def post_atoms(space: Space, terms: list[Word], atoms: Word) -> bool:
    codes = read_codes(space, atoms)
    variables = [symbolic_variable(space, term, codes) for term in terms]
    return all(variable.keep_values(codes) for variable in variables)


def atom_membership(space: Space, term: Word, atoms: Word) -> Condition:
    members = ranges.from_values(read_codes(space, atoms))
    variable = symbolic_variable(space, term)
    return (
        Decided(ranges.contains(members, variable.min))
        if variable.size == 1
        else Membership(variable, members)
    )
