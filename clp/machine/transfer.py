"""Moves terms between the heap and Python values."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine.heap import Heap, Ref, Word
from clp.machine.storage import tag
from clp.terms.values import Struct, Var, make_list

if TYPE_CHECKING:
    from clp.terms import Term

# Past this size, a compound that a term shares is built once, or the size could grow exponentially.
CELLS_WITHOUT_SHARING = 1 << 20


def put(heap: Heap, term: Term, variables: dict[Var, Word] | None = None) -> Word:
    """Builds a term. `variables` gives the word of each Var seen before, and gains the others."""
    if variables is None:
        variables = {}
    if not isinstance(term, Struct):
        return _put_leaf(heap, term, variables, 0)
    root = heap.allocate(len(term.args) + 1)
    pending: list[Any] = []
    built: dict[int, Word] | None = None
    address = root
    compound = term
    while True:
        heap.cells[address] = heap.functor(compound.name, len(compound.args))
        for arg in compound.args:
            address += 1
            if isinstance(arg, Struct):
                inner = arg
                if built is None and heap.heap_top - root > CELLS_WITHOUT_SHARING:
                    built = {}
                value = built.get(id(inner), 0) if built else 0
                if not value:
                    start = heap.allocate(len(inner.args) + 1)
                    value = start << tag.BITS | tag.STRUCT
                    pending.append(inner)
                    pending.append(start)
                    if built is not None:
                        built[id(inner)] = value
            else:
                value = _put_leaf(heap, arg, variables, address)
            heap.cells[address] = value
        if not pending:
            return root << tag.BITS | tag.STRUCT
        address = pending.pop()
        compound = pending.pop()


def _put_leaf(heap: Heap, term: Term, variables: dict[Var, Word], home: int) -> Word:
    if not isinstance(term, Var):
        return heap.make_constant(term)
    if isinstance(term, Ref):
        return term.word
    known = variables.get(term)
    if known is None:
        known = variables[term] = home << tag.BITS if home else heap.make_variable()
    return known


def get(heap: Heap, term: Word, variables: dict[Word, Var] | None = None) -> Term:
    """The term as a Python value, with a Ref for each variable that `variables` does not name.

    A cyclic term comes out as @(Template, [Var = Value, ...]).
    """
    cycles: list[Term] = []
    value = get_factored(heap, term, {} if variables is None else variables, cycles)
    return Struct("@", (value, make_list(cycles))) if cycles else value


def detach(heap: Heap, term: Word) -> Term:
    """Like `get`, but with plain variables, so that the value outlives the heap's term."""
    variables = _PlainVariables()
    return get(heap, term, variables)


class _PlainVariables(dict[Word, Var]):
    def __missing__(self, word: Word) -> Var:
        variable = self[word] = Var(Ref(word).name)
        return variable


def get_factored(heap: Heap, term: Word, variables: dict[Word, Var], cycles: list[Term]) -> Term:
    """Like `get`; a compound that contains itself is replaced by a variable, with its equation in `cycles`.

    `variables` may name such a compound too.
    """
    term = heap.deref(term)
    if term & tag.MASK != tag.STRUCT:
        return _get_leaf(heap, term, variables)
    # A compound maps to None while its arguments are being converted.
    converted: dict[Word, Term | None] = {term: None}
    knots: dict[Word, Var] = {}
    suspended: list[Any] = []
    args: list[Term] = []
    while True:
        address = term >> tag.BITS
        functor = heap.cells[address]
        if len(args) == functor >> tag.BITS & tag.ARITY_MASK:
            value: Term = Struct(heap.atom_names[functor >> tag.NAME_SHIFT], tuple(args))
            if knots and term in knots:
                cycles.append(Struct("=", (knots[term], value)))
                value = knots[term]
            if not suspended:
                return value
            converted[term] = value
            args = suspended.pop()
            term = suspended.pop()
            args.append(value)
            continue
        arg = heap.deref(heap.cells[address + 1 + len(args)])
        if arg & tag.MASK != tag.STRUCT:
            args.append(_get_leaf(heap, arg, variables))
        elif arg not in converted:
            converted[arg] = None
            suspended.append(term)
            suspended.append(args)
            term = arg
            args = []
        else:
            done = converted[arg]
            if done is None:
                done = knots.setdefault(arg, variables.get(arg) or Var(f"_S{len(cycles) + len(knots) + 1}"))
            args.append(done)


def _get_leaf(heap: Heap, term: Word, variables: dict[Word, Var]) -> Term:
    if term & tag.VARIABLE_MASK:
        value: Term = heap.constant(term)
    elif term in variables or isinstance(variables, _PlainVariables):
        value = variables[term]
    else:
        value = variables[term] = Ref(term)
    return value
