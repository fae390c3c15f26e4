"""Questions about whole terms: their variables, their likeness, and whether they could unify."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.machine import kind, records, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.transfer import get, put
from clp.terms import Opaque, Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine


@builtin("term_variables(+term, +term)")
@builtin("term_variables(+term, +term, +term)")
def term_variables(heap: Heap, term: Word, variables: Word, tail: Word | None = None) -> bool:
    """The second argument lists the variables of the term, depth first and left to right."""
    if heap.iso and tail is None:
        end = heap.skip_list(variables)
        if end != heap.nil and not heap.is_variable(end):
            raise errors.type_error("list", Ref(variables))
    return heap.unify(variables, heap.make_list(walks.term_variables(heap, term), tail or heap.nil))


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
    pending = [term]
    while pending:
        part = pending.pop()
        if part in counts:
            counts[part] += 1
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


@builtin("=@=(+term, +term)")
def variant(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are equal but for a renaming of variables."""
    return records.is_variant(heap, left, right)


@builtin("\\=@=(+term, +term)")
def not_variant(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are not variants."""
    return not records.is_variant(heap, left, right)


@builtin("subsumes_term(+term, +term)")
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


@builtin("?=(+term, +term)")
def decided(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are identical, or cannot unify."""
    return not walks.unifier(heap, left, right)


@builtin("unify_with_occurs_check(+term, +term)")
def unify_with_occurs_check(heap: Heap, left: Word, right: Word) -> bool:
    """The terms unify without making a cycle."""
    setting = heap.occurs_check
    heap.occurs_check = 1
    try:
        return heap.unify(left, right)
    finally:
        heap.occurs_check = setting


@builtin("$numbervars(+term, +integer, -integer, +atom, +atom, +boolean)")
def numbervars(
    heap: Heap, term: Word, number: int, name: str, on_attributed: str, singletons: bool
) -> int | None:
    lone = set(term_singletons(heap, term)) if singletons and walks.is_acyclic(heap, term) else set()
    for variable in walks.term_variables(heap, term):
        if heap.is_attributed(variable) and on_attributed != "bind":
            if on_attributed == "skip":
                continue
            raise errors.error_in(errors.type_error("free_of_attvar", Ref(term)), "numbervars", 3)
        heap.bind_quietly(variable, put(heap, Struct(name, ("_" if variable in lone else number,))))
        number += variable not in lone
    return number


def _canonical_text(engine: Engine, term: Word) -> bytes:
    """A spelling that variants share, and that is the same in every run."""
    from clp.syntax.writer import format_term

    heap = engine.heap
    names = {variable: Ref(number << 4) for number, variable in enumerate(walks.term_variables(heap, term))}
    value = get(heap, term, {**names})
    return format_term(value, engine.write_options(quoted=True, ignore_ops=True)).encode(
        "utf-8", "surrogatepass"
    )


@builtin("term_hash(+term, +term)")
def term_hash(engine: Engine, term: Word, result: Word) -> bool:
    """A number below 2^24 that depends only on a ground term; left unbound if the term is not ground."""
    from zlib import crc32

    heap = engine.heap
    if not walks.is_ground(heap, term):
        return True
    return heap.unify(result, heap.make_small(crc32(_canonical_text(engine, term)) & 0xFFFFFF))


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
