"""Questions about whole terms: their variables, their likeness, and whether they could unify."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.modes import TYPES
from clp.builtins.registry import Primitive, Shortcut, builtin
from clp.machine import inlined, kind, processor, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.storage import records
from clp.machine.transfer import get
from clp.terms import Opaque, Term, errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine

HALF = (1 << 32) - 1
MOST_PARTS_HASHED = 100_000


class TermVariables(Primitive):
    """The second argument lists the variables of the term, depth first and left to right."""

    signatures = ("term_variables(+term, +term)", "term_variables(+term, +term, +term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        if heap.iso and self.arity == 2:
            end = heap.skip_list(heap.argument(1))
            if end != heap.nil and not heap.is_variable(end):
                raise errors.type_error("list", Ref(heap.argument(1)))
        tail = heap.nil if self.arity == 2 else heap.argument(2)
        return inlined.answer(heap, 1, heap.make_list(walks.term_variables(heap, heap.argument(0)), tail))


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


class Variant(Primitive):
    """The terms are equal but for a renaming of variables, or for \\=@= are not."""

    signatures = ("=@=(+term, +term)", "\\=@=(+term, +term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        return records.is_variant(heap, heap.argument(0), heap.argument(1)) == (self.variant == 0)


class Subsumes(Primitive):
    """The second term is an instance of the first. Nothing is bound."""

    signatures = ("subsumes_term(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return walks.subsumes(heap, heap.argument(0), heap.argument(1))


@builtin("same_term(+term, +term)")
def same_term(heap: Heap, left: Word, right: Word) -> bool:
    """The terms are equal constants, or one and the same variable or compound."""
    return left == right or (not heap.is_compound(left) and walks.compare(heap, left, right) == 0)


@builtin("unifiable(+term, +term, -list)")
def unifiable(heap: Heap, left: Word, right: Word) -> list[Word] | None:
    """The list holds the equations Var = Value that unifying the terms would make."""
    bindings = walks.unifier(heap, left, right)
    return None if bindings is None else [heap.make_compound("=", pair) for pair in reversed(bindings)]


class Decided(Primitive):
    """The terms are identical, or cannot unify."""

    signatures = ("?=(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return not walks.unifier(heap, heap.argument(0), heap.argument(1))


class UnifySoundly(Primitive):
    """The terms unify without making a cycle."""

    signatures = ("unify_with_occurs_check(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        setting = heap.occurs_check
        heap.occurs_check = 1
        try:
            return heap.unify(heap.argument(0), heap.argument(1))
        finally:
            heap.occurs_check = setting


def _number_variables(
    heap: Heap, term: Word, number: Any, name: Word, on_attributed: str, singletons: bool
) -> Any:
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


def _numbervars(heap: Heap, term: Word, number: int, name: str, on_attributed: str, singletons: bool) -> Any:
    return _number_variables(heap, term, number, heap.atom(name), on_attributed, singletons)


class NumberVariables(Shortcut):
    signatures = ("$numbervars(+term, +integer, -integer, +atom, +atom, +boolean)",)

    def general(self) -> Callable[..., Any]:
        return _numbervars

    def run(self, module: Word) -> bool:
        heap = self.heap
        start, name = heap.argument(1), heap.argument(3)
        if not (inlined.is_small(start) and inlined.is_atom(name) and heap.text(heap.argument(5)) == "false"):
            return self.in_any_mode.run(module)
        on_attributed = TYPES["atom"].take(heap, heap.argument(4))
        end = _number_variables(heap, heap.argument(0), inlined.small(start), name, on_attributed, False)
        return inlined.answer(heap, 2, heap.make_constant(end))


def _canonical_text(engine: Engine, term: Word) -> bytes:
    """A spelling that variants share, and that is the same in every run."""
    from clp.syntax.writer import format_term

    heap = engine.heap
    names = {variable: Ref(number << 4) for number, variable in enumerate(walks.term_variables(heap, term))}
    value = get(heap, term, {**names})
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


class TermHash(Primitive):
    """A number below 2^24 that depends only on a ground term; left unbound if the term is not ground."""

    signatures = ("term_hash(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        term = heap.argument(0)
        return not walks.is_ground(heap, term) or inlined.answer(
            heap, 1, inlined.make_small(_digest(heap, term) >> 8)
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
