"""Strings, and conversions between the forms of text."""

from __future__ import annotations

from operator import itemgetter
from typing import TYPE_CHECKING

from clp.builtins.io.output_streams import CODECS
from clp.builtins.modes import TYPES, spell, type_named
from clp.builtins.registry import answer_with, builtin
from clp.builtins.text.atoms import (
    any_text,
    atomic_text,
    complete_text,
    concatenate,
    joined,
    listed_text,
    number_in,
    splits,
)
from clp.builtins.text.characters import is_space, lower_case, upper_case
from clp.builtins.text.substrings import proper_text
from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.machine.transfer import put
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


@builtin("atom_string(?Atom, ?String)")
def atom_string(heap: Heap, atom: Word, string: Word) -> bool:
    """The atom and the string have the same text."""
    if heap.is_variable(atom):
        return _has_text(heap, atom, any_text(heap, string, "string"), False)
    return _has_text(heap, string, "[]" if atom == heap.nil else any_text(heap, atom, "atom"), True)


@builtin("string_to_atom(+term, +term)")
def string_to_atom(heap: Heap, string: Word, atom: Word) -> bool:
    """The string and the atom have the same text."""
    if heap.is_variable(string):
        return atom_string(heap, atom, string)
    return _has_text(heap, atom, any_text(heap, string, "string"), False)


def _spell_string(heap: Heap, string: Word, spelling: Word, as_codes: bool) -> bool:
    if heap.is_variable(string):
        return _has_text(heap, string, complete_text(heap, spelling, as_codes), True)
    text = any_text(heap, string, "text")
    if not heap.is_variable(spelling) and _has_text(heap, spelling, text, True):
        return True
    return heap.unify(spelling, spell(heap, text, as_codes, heap.nil))


@builtin("string_chars(?String, ?Chars)")
def string_chars(heap: Heap, string: Word, chars: Word) -> bool:
    """The list holds the characters of the string."""
    return _spell_string(heap, string, chars, False)


@builtin("string_codes(?String, ?Codes)")
@builtin("string_to_list(?String, ?Codes)")
def string_codes(heap: Heap, string: Word, codes: Word) -> bool:
    """The list holds the character codes of the string."""
    return _spell_string(heap, string, codes, True)


@builtin("string_length(+Text, ?Length)")
def string_length(heap: Heap, text: Word, length: Word) -> bool:
    """The text has this many characters."""
    if not inlined.kind_of(heap, length) & (kind.VARIABLE | kind.INTEGER):
        raise errors.type_error("integer", Ref(length))
    return inlined.unify(heap, length, inlined.make_small(len(any_text(heap, text, "text"))))


@builtin("number_string(?Number, ?String)")
def number_string(heap: Heap, number: Word, string: Word) -> bool:
    """The string spells the number, perhaps after white space. Fails if it spells none."""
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


@builtin("string_concat(?Start, ?End, ?Whole) is nondet")
def string_concat(heap: Heap, start: Word, end: Word, whole: Word) -> bool:
    """The third string is the first followed by the second. Given only the third, gives every split."""
    return concatenate(heap, start, end, whole, True)


def _form_of(heap: Heap, term: Word) -> tuple[int, Callable[[str], Term]]:
    """How to make text in the form of this term, after the rank of that form among the others."""
    if heap.kind(term) == kind.STRING:
        return 3, String
    if heap.functor_of(term) != heap.cons:
        return 0, str
    if heap.is_atom(heap.arg(term, 0)):
        return 2, lambda text: make_list(list(text))
    return 1, lambda text: make_list([ord(char) for char in text])


@builtin("text_concat(?Start, ?End, ?Whole) is nondet")
def text_concat(heap: Heap, start: Word, end: Word, whole: Word) -> bool:
    """As atom_concat/3 for text in any form. The unbound arguments take the form of the others."""
    if heap.is_variable(whole) and (heap.is_variable(start) or heap.is_variable(end)):
        raise errors.instantiation_error()
    terms = [start, end, whole]
    _, make = max([_form_of(heap, term) for term in terms], key=itemgetter(0))
    prefix, suffix, text = ["" if heap.is_variable(term) else any_text(heap, term, "text") for term in terms]
    if heap.is_variable(whole):
        return heap.unify(whole, put(heap, make(prefix + suffix)))
    if heap.is_variable(start) and heap.is_variable(end):
        return answer_with(heap, [start, end], splits(text, make))
    if heap.is_variable(start):
        return text.endswith(suffix) and heap.unify(start, put(heap, make(text.removesuffix(suffix))))
    if heap.is_variable(end):
        return text.startswith(prefix) and heap.unify(end, put(heap, make(text.removeprefix(prefix))))
    return prefix + suffix == text


@builtin("atomics_to_string(+term, -string)")
@builtin("atomics_to_string(+term, +text, -string)")
def atomics_to_string(heap: Heap, parts: Word, separator: str = "") -> str:
    """The string is the constants of the list, one after another, with the separator between."""
    text = joined(heap, parts, separator)
    if text is None:
        raise errors.instantiation_error()
    return text


@builtin("upcase_atom(+Text, -Atom)")
def upcase_atom(heap: Heap, text: Word, atom: Word) -> bool:
    """The atom is the text in capitals."""
    return _has_text(heap, atom, upper_case(atomic_text(heap, text, "atomic")), False)


@builtin("downcase_atom(+Text, -Atom)")
def downcase_atom(heap: Heap, text: Word, atom: Word) -> bool:
    """The atom is the text in small letters."""
    return _has_text(heap, atom, lower_case(atomic_text(heap, text, "atomic")), False)


@builtin("string_upper(+Text, -String)")
def string_upper(heap: Heap, text: Word, string: Word) -> bool:
    """The string is the text in capitals."""
    return _has_text(heap, string, upper_case(atomic_text(heap, text, "atomic")), True)


@builtin("string_lower(+Text, -String)")
def string_lower(heap: Heap, text: Word, string: Word) -> bool:
    """The string is the text in small letters."""
    return _has_text(heap, string, lower_case(atomic_text(heap, text, "atomic")), True)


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
