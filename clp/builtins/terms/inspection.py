"""Questions about whole terms: their variables, their likeness, and whether they could unify."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import TYPES, mismatch
from clp.builtins.registry import builtin
from clp.machine import inlined, kind, processor, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.storage import records
from clp.machine.transfer import get
from clp.terms import Opaque, Term, Var, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

HALF = (1 << 32) - 1
MOST_PARTS_HASHED = 100_000


@builtin("term_variables(+Term, -Variables)")
@builtin("term_variables(+Term, -Variables, ?Tail)")
def term_variables(heap: Heap, term: Word, variables: Word, tail: Word) -> bool:
    """The second argument lists the variables of the term, depth first and left to right."""
    if heap.iso and not tail:
        end = heap.skip_list(variables)
        if end != heap.nil and not heap.is_variable(end):
            raise errors.type_error("list", Ref(variables))
    return inlined.unify(heap, variables, heap.make_list(walks.term_variables(heap, term), tail or heap.nil))


@builtin("nonground(+term, -term)")
def nonground(heap: Heap, term: Word) -> Word | None:
    """The second argument is a variable of the term."""
    return next(iter(walks.term_variables(heap, term, 1)), None)


@builtin("term_singletons(+term, -list)")
def term_singletons(heap: Heap, term: Word) -> list[Word]:
    """The variables that occur once in an acyclic term."""
    if not walks.is_acyclic(heap, term):
        raise errors.representation_error("acyclic_term")
    counts = dict.fromkeys(walks.term_variables(heap, term), 0)
    visits: dict[Word, int] = {}
    pending = [term]
    while pending:
        part = pending.pop()
        if part in counts:
            counts[part] += 1
        elif heap.is_compound(part) and visits.get(part, 0) < 2:  # a third visit shows nothing new
            visits[part] = visits.get(part, 0) + 1
            pending += heap.args(part)
    return [variable for variable, count in counts.items() if count == 1]


@builtin("acyclic_term(+term)")
def acyclic_term(heap: Heap, term: Word) -> bool:
    """The term does not contain itself."""
    return walks.is_acyclic(heap, term)


@builtin("cyclic_term(+term)")
def cyclic_term(heap: Heap, term: Word) -> bool:
    """Some part of the term contains itself."""
    return not walks.is_acyclic(heap, term)


@builtin("=@=(+Left, +Right)")
def is_variant(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are equal but for a renaming of variables."""
    return records.is_variant(heap, left, right)


@builtin("\\=@=(+Left, +Right)")
def is_no_variant(heap: Heap, left: Word, right: Word) -> bool:
    """No renaming of variables makes the terms equal."""
    return not records.is_variant(heap, left, right)


@builtin("subsumes_term(+General, +Specific)")
def subsumes_term(heap: Heap, general: Word, specific: Word) -> bool:
    """The second term is an instance of the first. Nothing is bound."""
    return walks.subsumes(heap, general, specific)


@builtin("same_term(+term, +term)")
def same_term(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are equal constants, or one and the same variable or compound."""
    return left == right or (not heap.is_compound(left) and walks.compare(heap, left, right) == 0)


@builtin("unifiable(+term, +term, -list)")
def unifiable(heap: Heap, left: Word, right: Word) -> list[Word] | None:
    """The list holds the equations Var = Value that unifying the terms would make."""
    bindings = walks.unifier(heap, left, right)
    return None if bindings is None else [heap.make_compound("=", pair) for pair in reversed(bindings)]


@builtin("?=(+Left, +Right)")
def is_decided(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are identical, or cannot unify."""
    return not walks.unifier(heap, left, right)


@builtin("unify_with_occurs_check(?Left, ?Right)")
def unify_with_occurs_check(heap: Heap, left: Word, right: Word) -> bool:
    """The terms unify without making a cycle."""
    setting = heap.occurs_check
    heap.occurs_check = 1
    try:
        return heap.unify(left, right)
    finally:
        heap.occurs_check = setting


def _number_variables(
    heap: Heap, term: Word, number: int, name: Word, on_attributed: str, singletons: bool
) -> int:
    """Gives the next number."""
    lone = set(term_singletons(heap, term)) if singletons and walks.is_acyclic(heap, term) else None
    for variable in walks.term_variables(heap, term):
        if heap.is_attributed(variable) and on_attributed != "bind":
            if on_attributed == "skip":
                continue
            raise errors.error_in(errors.type_error("free_of_attvar", Ref(term)), "numbervars", 3)
        numbered = heap.make_open(heap.make_functor(name, 1))
        if lone is not None and variable in lone:
            heap.fill(numbered, 0, heap.atom("_"))
        else:
            heap.fill(numbered, 0, heap.make_constant(number))
            number += 1
        heap.bind_quietly(variable, numbered)
    return number


@builtin("$numbervars(?Term, +Start, -End, +Name, +Attvar, +Singletons)")
def numbervars(
    heap: Heap, term: Word, start: Word, end: Word, name: Word, attvar: Word, singletons: Word
) -> bool:
    number = inlined.small(start) if inlined.is_small(start) else TYPES["integer"].take(heap, start)
    if not inlined.is_atom(name):
        raise mismatch(heap, "atom", name)
    on_attributed = TYPES["atom"].take(heap, attvar)
    marks_singletons = heap.text(singletons) != "false" and TYPES["boolean"].take(heap, singletons)
    number = _number_variables(heap, term, number, name, on_attributed, marks_singletons)
    return inlined.unify(heap, end, heap.make_constant(number))


def _canonical_text(engine: Engine, term: Word) -> bytes:
    """A spelling that variants share, and that is the same in every run."""
    from clp.syntax.writer import format_term

    heap = engine.heap
    names = {variable: Var(f"_G{number}") for number, variable in enumerate(walks.term_variables(heap, term))}
    value = get(heap, term, names)
    return format_term(value, engine.write_options(quoted=True, ignore_ops=True)).encode(
        "utf-8", "surrogatepass"
    )


def _mixed(digest: int, value: int) -> int:
    """A digest has 32 bits."""
    digest = (digest ^ value & HALF) * 16777619 & HALF
    return (digest ^ digest >> 15 ^ value >> 32 & HALF) * 16777619 & HALF


def _mixed_with_text(digest: int, text: str) -> int:
    for index in range(len(text)):
        digest = (digest ^ ord(text[index])) * 16777619 & HALF
    return digest


def _digest(heap: Heap, term: Word) -> int:
    """Of the first so many parts of a ground term, breadth first, which ends on a cyclic term too."""
    parts = heap.work
    base = position = parts.top
    inlined.push(parts, term)
    digest = 0
    while position < parts.top:
        term = parts.items[position]
        position += 1
        term_kind = inlined.kind_of(heap, term)
        if inlined.is_small(term):
            digest = _mixed(digest, inlined.small(term))
        elif term_kind == kind.FLOAT:
            digest = _mixed(digest, processor.float_to_bits(inlined.real(heap, term)))
        elif term_kind & kind.CALLABLE:
            arity = heap.arity(term)
            digest = _mixed(_mixed_with_text(digest, heap.name(term)), arity)
            for index in range(min(arity, MOST_PARTS_HASHED - (parts.top - base))):
                inlined.push(parts, inlined.arg(heap, term, index))
        elif term_kind == kind.STRING:
            digest = _mixed(_mixed_with_text(digest, heap.text(term) or ""), -1)
        else:
            digest = _mixed(digest, hash(heap.unbox(term)) & HALF)
    parts.top = base
    return digest


@builtin("term_hash(+Term, -Digest)")
def term_hash(heap: Heap, term: Word, digest: Word) -> bool:
    """A number below 2^24 that depends only on a ground term; left unbound if the term is not ground."""
    return not walks.is_ground(heap, term) or inlined.unify(
        heap, digest, inlined.make_small(_digest(heap, term) >> 8)
    )


@builtin("variant_sha1(+term, -atom)")
@builtin("variant_hash(+term, -atom)")
def variant_sha1(engine: Engine, term: Word) -> str:
    """A digest that the variants of a term share."""
    from hashlib import sha1

    return sha1(_canonical_text(engine, term)).hexdigest()


@builtin("blob(+term, -atom)")
def blob(heap: Heap, term: Word) -> Term | None:
    """The term is an atom, of type text, or an object such as a stream, of the type given."""
    if heap.kind(term) == kind.ATOM:
        return "reserved_symbol" if term == heap.nil else "text"
    value = heap.unbox(term)
    return value.kind() if isinstance(value, Opaque) else None
