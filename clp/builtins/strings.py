"""Strings, and conversions between the forms of text."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.atoms import (
    any_text,
    atomic_text,
    complete_text,
    concatenation,
    joined,
    listed_text,
    number_in,
)
from clp.builtins.characters import is_space, lower_case, upper_case
from clp.builtins.modes import TYPES, spell, type_named
from clp.builtins.registry import Builtin, Primitive, builtin
from clp.builtins.stream import CODECS
from clp.builtins.substrings import proper_text
from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.terms import errors
from clp.terms.values import String, Struct, make_list

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.terms import Term


def _has_text(heap: Heap, term: Word, text: str, make: Callable[[str], Term]) -> bool:
    """Binds an unbound term to the text; compares any other with it, whatever its form."""
    if heap.is_variable(term):
        return heap.unify(term, heap.make_constant(make(text)))
    try:
        return any_text(heap, term, "text") == text
    except errors.PrologError:
        return False


@builtin("atom_string(+term, +term)")
def atom_string(heap: Heap, atom: Word, string: Word) -> bool:
    """The atom and the string have the same text."""
    if heap.is_variable(atom):
        return _has_text(heap, atom, any_text(heap, string, "string"), str)
    return _has_text(heap, string, "[]" if atom == heap.nil else any_text(heap, atom, "atom"), String)


@builtin("string_to_atom(+term, +term)")
def string_to_atom(heap: Heap, string: Word, atom: Word) -> bool:
    """The string and the atom have the same text."""
    if heap.is_variable(string):
        return atom_string(heap, atom, string)
    return _has_text(heap, atom, any_text(heap, string, "string"), str)


def _spell_string(heap: Heap, string: Word, spelling: Word, as_codes: bool) -> bool:
    if heap.is_variable(string):
        return _has_text(heap, string, complete_text(heap, spelling, as_codes), String)
    text = any_text(heap, string, "text")
    if not heap.is_variable(spelling) and _has_text(heap, spelling, text, String):
        return True
    return heap.unify(spelling, spell(heap, text, as_codes, heap.nil))


@builtin("string_chars(+term, +term)")
def string_chars(heap: Heap, string: Word, chars: Word) -> bool:
    """The list holds the characters of the string. Either may be unbound."""
    return _spell_string(heap, string, chars, False)


@builtin("string_codes(+term, +term)")
@builtin("string_to_list(+term, +term)")
def string_codes(heap: Heap, string: Word, codes: Word) -> bool:
    """The list holds the character codes of the string. Either may be unbound."""
    return _spell_string(heap, string, codes, True)


@builtin("string_length(+term, ?integer)")
def string_length(heap: Heap, string: Word, length: int | None) -> int:
    """The text has this many characters."""
    return len(any_text(heap, string, "text"))


@builtin("number_string(+term, +term)")
def number_string(heap: Heap, number: Word, string: Word) -> bool:
    """The string spells the number, perhaps after white space. Fails if it spells none."""
    if not heap.kind(number) & (kind.NUMBER | kind.VARIABLE):
        raise errors.type_error("number", Ref(number))
    text = listed_text(heap, string, True, False)
    if text is None:
        return _has_text(heap, string, atomic_text(heap, number, "number"), String)
    value = number_in(text, False)
    return value is not None and heap.unify(number, heap.make_constant(value))


@builtin("text_to_string(+term, -string)")
def text_to_string(heap: Heap, text: Word) -> str:
    """The string has the text of an atom, a string, or a list of codes or chars."""
    return proper_text(heap, text)


def _string_concatenation(left: Any, right: Any, whole: Any) -> Any:
    return concatenation(left, right, whole, String, False)


class StringConcat(Primitive):
    """The third string is the first followed by the second. Given only the third, gives every split."""

    signatures = ("string_concat(?value, ?value, ?value) is nondet",)

    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.in_any_mode = Builtin(engine, _string_concatenation, signature)

    def run(self, module: Word) -> bool:
        heap = self.heap
        left = heap.argument(0)
        right = heap.argument(1)
        if not heap.is_variable(heap.argument(2)) or heap.is_variable(left) or heap.is_variable(right):
            return self.in_any_mode.run(module)
        whole = String(atomic_text(heap, left, "atomic") + atomic_text(heap, right, "atomic"))
        return heap.unify(heap.argument(2), heap.make_constant(whole))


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


def _convert_case(
    heap: Heap, source: Word, target: Word, convert: Callable[[str], str], make: Callable[[str], Term]
) -> bool:
    text = atomic_text(heap, source, "atomic")
    return _has_text(heap, target, convert(text), make)


@builtin("upcase_atom(+term, +term)")
def upcase_atom(heap: Heap, text: Word, atom: Word) -> bool:
    """The atom is the text in capitals."""
    return _convert_case(heap, text, atom, upper_case, str)


@builtin("downcase_atom(+term, +term)")
def downcase_atom(heap: Heap, text: Word, atom: Word) -> bool:
    """The atom is the text in small letters."""
    return _convert_case(heap, text, atom, lower_case, str)


@builtin("string_upper(+term, +term)")
def string_upper(heap: Heap, text: Word, string: Word) -> bool:
    """The string is the text in capitals."""
    return _convert_case(heap, text, string, upper_case, String)


@builtin("string_lower(+term, +term)")
def string_lower(heap: Heap, text: Word, string: Word) -> bool:
    """The string is the text in small letters."""
    return _convert_case(heap, text, string, lower_case, String)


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
