"""Strings, and conversions between the forms of text."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.io.output_streams import CODECS
from clp.builtins.modes import TYPES, spell, type_named
from clp.builtins.registry import Primitive, builtin
from clp.builtins.text.atoms import (
    Concatenation,
    any_text,
    atomic_text,
    complete_text,
    concatenation,
    joined,
    listed_text,
    number_in,
)
from clp.builtins.text.characters import is_space, lower_case, upper_case
from clp.builtins.text.substrings import proper_text
from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.terms import errors
from clp.terms.values import String, Struct, make_list

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.terms import Term


def _has_text(heap: Heap, term: Word, text: str, as_string: bool) -> bool:
    """Binds an unbound term to the text as a string or an atom; compares any other with it, in any form."""
    if heap.is_variable(term):
        return inlined.unify(heap, term, heap.make_string(text) if as_string else heap.make_atom(text))
    try:
        return any_text(heap, term, "text") == text
    except errors.PrologError:
        return False


def _atom_string(heap: Heap, atom: Word, string: Word) -> bool:
    if heap.is_variable(atom):
        return _has_text(heap, atom, any_text(heap, string, "string"), False)
    return _has_text(heap, string, "[]" if atom == heap.nil else any_text(heap, atom, "atom"), True)


class AtomString(Primitive):
    """The atom and the string have the same text."""

    signatures = ("atom_string(+term, +term)",)

    def run(self, module: Word) -> bool:
        return _atom_string(self.heap, self.heap.argument(0), self.heap.argument(1))


@builtin("string_to_atom(+term, +term)")
def string_to_atom(heap: Heap, string: Word, atom: Word) -> bool:
    """The string and the atom have the same text."""
    if heap.is_variable(string):
        return _atom_string(heap, atom, string)
    return _has_text(heap, atom, any_text(heap, string, "string"), False)


def _spell_string(heap: Heap, string: Word, spelling: Word, as_codes: bool) -> bool:
    if heap.is_variable(string):
        return _has_text(heap, string, complete_text(heap, spelling, as_codes), True)
    text = any_text(heap, string, "text")
    if not heap.is_variable(spelling) and _has_text(heap, spelling, text, True):
        return True
    return heap.unify(spelling, spell(heap, text, as_codes, heap.nil))


class SpellString(Primitive):
    """The list holds the characters of the string for string_chars/2, and else their codes.
    Either may be unbound."""

    signatures = ("string_chars(+term, +term)", "string_codes(+term, +term)", "string_to_list(+term, +term)")

    def run(self, module: Word) -> bool:
        return _spell_string(self.heap, self.heap.argument(0), self.heap.argument(1), self.variant != 0)


class StringLength(Primitive):
    """The text has this many characters."""

    signatures = ("string_length(+term, ?integer)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        length = inlined.argument(heap, 1)
        if not inlined.kind_of(heap, length) & (kind.VARIABLE | kind.INTEGER):
            raise errors.type_error("integer", Ref(length))
        return inlined.unify(
            heap, length, inlined.make_small(len(any_text(heap, inlined.argument(heap, 0), "text")))
        )


class NumberString(Primitive):
    """The string spells the number, perhaps after white space. Fails if it spells none."""

    signatures = ("number_string(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        number, string = heap.argument(0), heap.argument(1)
        if not heap.kind(number) & (kind.NUMBER | kind.VARIABLE):
            raise errors.type_error("number", Ref(number))
        text = listed_text(heap, string, True, False)
        if text is None:
            return _has_text(heap, string, atomic_text(heap, number, "number"), True)
        value = number_in(text, False)
        return value is not None and inlined.unify(heap, number, heap.make_constant(value))


@builtin("text_to_string(+term, -string)")
def text_to_string(heap: Heap, text: Word) -> str:
    """The string has the text of an atom, a string, or a list of codes or chars."""
    return proper_text(heap, text)


def _string_concatenation(left: Any, right: Any, whole: Any) -> Any:
    return concatenation(left, right, whole, String, False)


class StringConcat(Concatenation):
    """The third string is the first followed by the second. Given only the third, gives every split."""

    signatures = ("string_concat(?value, ?value, ?value) is nondet",)

    def general(self) -> Callable[..., Any]:
        return _string_concatenation

    def text_of(self, term: Word) -> str:
        return atomic_text(self.heap, term, "atomic")

    def make(self, text: str) -> Word:
        return self.heap.make_string(text)


def _form_of(heap: Heap, term: Word) -> tuple[int, Callable[[str], Term]]:
    """How to make text in the form of this term, after the rank of that form among the others."""
    if heap.kind(term) == kind.STRING:
        return 3, String
    if heap.functor_of(term) != heap.cons:
        return 0, str
    if heap.is_atom(heap.arg(term, 0)):
        return 2, lambda text: make_list(list(text))
    return 1, lambda text: make_list([ord(char) for char in text])


@builtin("text_concat(?value, ?value, ?value) is nondet")
def text_concat(heap: Heap, *given: Any) -> Any:
    """As atom_concat/3 for text in any form. The unbound arguments take the form of the others."""
    terms = [heap.argument(index) for index in range(3)]
    _, make = max((_form_of(heap, term) for term in terms), key=lambda form: form[0])
    left, right, whole = (None if heap.is_variable(term) else any_text(heap, term, "text") for term in terms)
    found = concatenation(left, right, whole, str, False)
    solutions = [] if found is None else [found] if isinstance(found, tuple) else found
    return (
        tuple(make(text) if value is None else value for value, text in zip(given, texts, strict=True))
        for texts in solutions
    )


@builtin("atomics_to_string(+term, -string)")
@builtin("atomics_to_string(+term, +text, -string)")
def atomics_to_string(heap: Heap, parts: Word, separator: str = "") -> str:
    """The string is the constants of the list, one after another, with the separator between."""
    text = joined(heap, parts, separator)
    if text is None:
        raise errors.instantiation_error()
    return text


class ToCase(Primitive):
    """The second argument is the text in capitals or in small letters, as an atom or a string."""

    signatures = (
        "upcase_atom(+term, +term)",
        "downcase_atom(+term, +term)",
        "string_upper(+term, +term)",
        "string_lower(+term, +term)",
    )

    def run(self, module: Word) -> bool:
        heap = self.heap
        text = atomic_text(heap, inlined.argument(heap, 0), "atomic")
        text = lower_case(text) if self.variant & 1 else upper_case(text)
        return _has_text(heap, inlined.argument(heap, 1), text, self.variant >= 2)


@builtin("normalize_space(+term, +term)")
def normalize_space(engine: Engine, output: Word, source: Word) -> bool:
    """Writes a text with no white space at its ends and one blank for each run of it within.

    The output is a stream, or one of atom(A), string(S), codes(Cs) and chars(Cs).
    """
    heap: Heap = engine.heap
    spaced = "".join(" " if is_space(char) else char for char in any_text(heap, source, "atomic"))
    text = " ".join(word for word in spaced.split(" ") if word)
    if not heap.is_compound(output):
        return engine.run(Struct("write", (Ref(output), String(text))))
    form, arity = heap.name(output), heap.arity(output)
    if form in ("atom", "string") and arity == 1:
        result = heap.make_constant(text if form == "atom" else String(text))
    elif form in ("codes", "chars") and arity in (1, 2):
        result = spell(heap, text, form == "codes", heap.arg(output, 1) if arity == 2 else heap.nil)
    else:
        raise errors.type_error("output", Ref(output))
    return heap.unify(heap.arg(output, 0), result)


@builtin("string_bytes(+term, +term, +atom)")
def string_bytes(heap: Heap, text: Word, encoded: Word, encoding: str) -> bool:
    """The list of bytes spells the text in an encoding, such as utf8. Either may be unbound."""
    if encoding not in CODECS:
        raise errors.domain_error("encoding", encoding)
    try:
        if heap.is_variable(text):
            data = bytes(type_named("list(integer)").take(heap, encoded))
            return heap.unify(text, heap.make_constant(String(data.decode(CODECS[encoding]))))
        data = TYPES["codes"].take(heap, text).encode(CODECS[encoding])
    except ValueError:
        raise errors.representation_error("encoding", f"this is not text in {encoding}") from None
    return heap.unify(encoded, heap.make_list([heap.make_small(byte) for byte in data]))
