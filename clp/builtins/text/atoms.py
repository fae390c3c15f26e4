"""Atoms and numbers as text: spelling them, measuring them and joining them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import mismatch, spell, text_of, well_spelled
from clp.builtins.registry import answer_with, builtin
from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.syntax.reader import parse_number
from clp.terms import errors
from clp.terms.values import String

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.terms import Number, Term

TEXTUAL = kind.ATOM | kind.STRING | kind.NUMBER
SHORT_NUMERAL = 17  # digits, which always make a small integer
ZERO = ord("0")


def atomic_text(heap: Heap, term: Word, expected: str) -> str:
    """The text of an atom, string or number; any other term is not of the expected type."""
    text = heap.text(term)
    if text is not None:
        return text
    if heap.is_small(term):
        return f"{heap.small(term)}"
    if not heap.kind(term) & kind.NUMBER:
        raise mismatch(heap, expected, term)
    return text_of(heap, term)


def atom_text(heap: Heap, term: Word, expected: str) -> str:
    """Like `atomic_text`, where ISO admits only an atom."""
    if heap.iso and not heap.is_atom(term):
        raise mismatch(heap, "atom", term)
    return atomic_text(heap, term, expected)


def any_text(heap: Heap, term: Word, expected: str) -> str:
    """The text of an atomic term or of a list of codes or chars. That of [] is empty."""
    text = heap.text(term)
    if text is not None:
        return "" if inlined.deref(heap, term) == heap.nil else text
    end = heap.skip_list(term)
    if end == heap.nil or (end != term and heap.is_variable(end)):
        text = listed_text(heap, term, True, False)
        if text is None:
            raise errors.instantiation_error()
        return text
    return atomic_text(heap, term, expected)


def complete_text(heap: Heap, spelling: Word, as_codes: bool) -> str:
    text = listed_text(heap, spelling, as_codes, heap.iso)
    if text is None:
        raise errors.instantiation_error()
    return text


def listed_text(heap: Heap, spelling: Word, as_codes: bool, strict: bool) -> str | None:
    """The text of a string or a list; None if part of the list is unbound.

    Unless `strict`, the first element decides between codes and chars.
    """
    spelling = inlined.deref(heap, spelling)
    if inlined.kind_of(heap, spelling) == kind.STRING:
        return text_of(heap, spelling)
    if inlined.functor_of(heap, spelling) == heap.cons and not strict:
        as_codes = not _is_char(heap, inlined.arg(heap, spelling, 0))
    text = well_spelled(heap, spelling, as_codes)
    if text is None:
        _check_partial_text(heap, spelling, as_codes, strict)
    return text


def _check_partial_text(heap: Heap, spelling: Word, as_codes: bool, strict: bool) -> None:
    end = heap.skip_list(spelling)
    count = heap.skipped
    rest = spelling
    for _ in range(count):
        item = heap.arg(rest, 0)
        rest = heap.arg(rest, 1)
        if heap.is_variable(item):
            continue
        if as_codes:
            if not heap.is_small(item) or not 0 <= heap.small(item) <= 0x10FFFF:
                raise _not_a_code(heap, item)
        elif not _is_char(heap, item) and (end == heap.nil or heap.is_variable(end) or strict):
            raise errors.type_error("character", Ref(item))
    if end != heap.nil and not heap.is_variable(end):
        raise errors.type_error("list", Ref(spelling))


def _is_char(heap: Heap, term: Word) -> bool:
    return inlined.is_atom(term) and len(heap.name(term)) == 1


def _not_a_code(heap: Heap, term: Word) -> errors.PrologError:
    if heap.iso:
        return errors.representation_error("character_code")
    return errors.type_error("character_code", Ref(term))


def _has_spelling(heap: Heap, text: str, spelling: Word, as_codes: bool) -> bool:
    """Unifies a term with the codes or chars of a text; if it is text already, compares them."""
    if not inlined.is_variable(spelling):
        given = listed_text(heap, spelling, as_codes, heap.iso)
        if given is not None:
            return given == text
    return inlined.unify(heap, spelling, spell(heap, text, as_codes, heap.nil))


def _spell_atom(heap: Heap, atom: Word, spelling: Word, as_codes: bool) -> bool:
    if inlined.is_variable(atom):
        return inlined.unify(heap, atom, heap.make_atom(complete_text(heap, spelling, as_codes)))
    return _has_spelling(heap, atom_text(heap, atom, "atom"), spelling, as_codes)


def number_in(text: str, iso: bool) -> Number | None:
    """The number that a text spells, or None."""
    if not 0 < len(text) <= SHORT_NUMERAL:
        return parse_number(text, iso)
    value = 0
    for index in range(len(text)):
        digit = ord(text[index]) - ZERO
        if not 0 <= digit <= 9:
            return parse_number(text, iso)
        value = 10 * value + digit
    return value


def _digit_codes(heap: Heap, number: int) -> Word:
    """The codes of a small integer that is not negative."""
    codes = inlined.make_pair(heap, heap.cons, inlined.make_small(ZERO + number % 10), heap.nil)
    while number > 9:
        number //= 10
        codes = inlined.make_pair(heap, heap.cons, inlined.make_small(ZERO + number % 10), codes)
    return codes


def _value_of_digits(heap: Heap, codes: Word) -> int:
    """The number that a short list of the codes of digits spells; -1 for any other term."""
    if heap.skip_list(codes) != heap.nil or not 0 < heap.skipped <= SHORT_NUMERAL:
        return -1
    value = 0
    for _ in range(heap.skipped):
        code = inlined.arg(heap, codes, 0)
        digit = inlined.small(code) - ZERO
        if not (inlined.is_small(code) and 0 <= digit <= 9):
            return -1
        value = 10 * value + digit
        codes = inlined.arg(heap, codes, 1)
    return value


def _spell_number(heap: Heap, number: Word, spelling: Word, as_codes: bool) -> bool:
    if as_codes and inlined.is_variable(number):
        whole = _value_of_digits(heap, spelling)
        if whole >= 0:
            return inlined.unify(heap, number, inlined.make_small(whole))
    elif (
        as_codes and inlined.is_small(number) and inlined.small(number) >= 0 and inlined.is_variable(spelling)
    ):
        return inlined.unify(heap, spelling, _digit_codes(heap, inlined.small(number)))
    text = None if inlined.is_variable(spelling) else listed_text(heap, spelling, as_codes, heap.iso)
    if not heap.kind(number) & (kind.NUMBER | kind.VARIABLE):
        raise errors.type_error("number", Ref(number))
    if text is None:
        return inlined.unify(
            heap, spelling, spell(heap, atomic_text(heap, number, "number"), as_codes, heap.nil)
        )
    value = number_in(text, heap.iso)
    if value is None:
        raise errors.syntax_error("illegal_number")
    return inlined.unify(heap, number, heap.make_constant(value))


@builtin("atom_codes(?Atom, ?Codes)")
def atom_codes(heap: Heap, atom: Word, codes: Word) -> bool:
    """The list holds the character codes of the atom."""
    return _spell_atom(heap, atom, codes, True)


@builtin("atom_chars(?Atom, ?Chars)")
def atom_chars(heap: Heap, atom: Word, chars: Word) -> bool:
    """The list holds the characters of the atom."""
    return _spell_atom(heap, atom, chars, False)


@builtin("number_codes(?Number, ?Codes)")
def number_codes(heap: Heap, number: Word, codes: Word) -> bool:
    """The codes spell the number. Codes that spell none are a syntax error."""
    return _spell_number(heap, number, codes, True)


@builtin("number_chars(?Number, ?Chars)")
def number_chars(heap: Heap, number: Word, chars: Word) -> bool:
    """The characters spell the number. Characters that spell none are a syntax error."""
    return _spell_number(heap, number, chars, False)


@builtin("char_code(?Char, ?Code)")
def char_code(heap: Heap, char: Word, code: Word) -> bool:
    """The character has this Unicode code point."""
    if not (inlined.is_variable(char) or _is_char(heap, char)):
        raise mismatch(heap, "character", char)
    if inlined.is_variable(code):
        if inlined.is_variable(char):
            raise errors.instantiation_error()
        return inlined.bind(heap, code, inlined.make_small(ord(heap.name(char)[0])))
    if inlined.is_small(code) and 0 <= inlined.small(code) <= 0x10FFFF:
        return inlined.unify(heap, char, heap.character(inlined.small(code)))
    raise _not_a_code(heap, code) if heap.kind(code) == kind.INTEGER else mismatch(heap, "integer", code)


@builtin("atom_length(+Atom, ?Length)")
def atom_length(heap: Heap, atom: Word, length: Word) -> bool:
    """The atom has this many characters."""
    text = (
        atom_text(heap, atom, "text") if heap.iso or inlined.is_atom(atom) else any_text(heap, atom, "text")
    )
    if not inlined.is_variable(length):
        if heap.kind(length) != kind.INTEGER:
            raise errors.type_error("integer", Ref(length))
        if heap.iso and heap.constant(length) < 0:
            raise errors.domain_error("not_less_than_zero", Ref(length))
    return inlined.unify(heap, length, inlined.make_small(len(text)))


def bare_number(text: str) -> Number | None:
    """The number that a text spells with no layout before it, or None."""
    return number_in(text, False) if text and (text[0].isdigit() or text[0] in "+-") else None


@builtin("atom_number(?Atom, ?Number)")
def atom_number(heap: Heap, atom: Word, number: Word) -> bool:
    """The atom spells the number. Fails if it spells none."""
    text = heap.text(atom)
    if text is not None:
        value = bare_number(text)
        return value is not None and inlined.unify(heap, number, heap.make_constant(value))
    if not inlined.is_variable(atom):
        raise errors.type_error("atom", Ref(atom))
    if not heap.kind(number) & kind.NUMBER:
        raise mismatch(heap, "number", number)
    return inlined.unify(heap, atom, heap.make_atom(text_of(heap, number)))


@builtin("name(+term, +term)")
def name(heap: Heap, constant: Word, codes: Word) -> bool:
    """The codes spell the constant, which is a number if they can be read as one."""
    if not heap.kind(constant) & (TEXTUAL | kind.VARIABLE):
        raise errors.type_error("atomic", Ref(constant))
    text = listed_text(heap, codes, True, False)
    if text is None:
        return inlined.unify(heap, codes, spell(heap, atomic_text(heap, constant, "atomic"), True, heap.nil))
    if not heap.is_variable(constant) and text_of(heap, constant) == text:
        return True
    value = bare_number(text)
    return inlined.unify(heap, constant, heap.make_constant(text if value is None else value))


def splits(text: str, make: Callable[[str], Term]) -> Iterator[tuple[Term, Term]]:
    for cut in range(len(text) + 1):
        yield make(text[:cut]), make(text[cut:])


def _part_text(heap: Heap, term: Word, as_string: bool) -> str:
    return atomic_text(heap, term, "atomic") if as_string else atom_text(heap, term, "atomic")


def _has_part(heap: Heap, variable: Word, text: str, as_string: bool) -> bool:
    return inlined.bind(heap, variable, heap.make_string(text) if as_string else heap.make_atom(text))


def concatenate(heap: Heap, start: Word, end: Word, whole: Word, as_string: bool) -> bool:
    """atom_concat/3 or string_concat/3."""
    if inlined.is_variable(whole) and (inlined.is_variable(start) or inlined.is_variable(end)):
        raise errors.instantiation_error()
    prefix = "" if inlined.is_variable(start) else _part_text(heap, start, as_string)
    suffix = "" if inlined.is_variable(end) else _part_text(heap, end, as_string)
    if inlined.is_variable(whole):
        return _has_part(heap, whole, prefix + suffix, as_string)
    text = _part_text(heap, whole, as_string)
    if inlined.is_variable(start) and inlined.is_variable(end):
        return answer_with(heap, [start, end], splits(text, String) if as_string else splits(text, str))
    if inlined.is_variable(start):
        return text.endswith(suffix) and _has_part(heap, start, text[: len(text) - len(suffix)], as_string)
    if inlined.is_variable(end):
        return text.startswith(prefix) and _has_part(heap, end, text[len(prefix) :], as_string)
    return prefix + suffix == text


@builtin("atom_concat(?Start, ?End, ?Whole) is nondet")
def atom_concat(heap: Heap, start: Word, end: Word, whole: Word) -> bool:
    """The third atom is the first followed by the second. Given only the third, gives every split."""
    return concatenate(heap, start, end, whole, False)


def joined(heap: Heap, parts: Word, separator: str) -> str | None:
    """The texts of a list of constants with a separator between; None if part of the list is unbound."""
    end = heap.skip_list(parts)
    if end != heap.nil:
        if inlined.is_variable(end):
            return None
        raise errors.type_error("list", Ref(parts))
    texts = []
    parts = inlined.deref(heap, parts)
    while parts != heap.nil:
        part = inlined.arg(heap, parts, 0)
        if inlined.is_variable(part):
            return None
        texts.append(atomic_text(heap, part, "text"))
        parts = inlined.arg(heap, parts, 1)
    return separator.join(texts)


def _join_or_split(heap: Heap, parts: Word, separator: str, whole: Word) -> bool:
    text = joined(heap, parts, separator)
    if text is not None:
        return inlined.unify(heap, whole, heap.make_atom(text))
    text = atomic_text(heap, whole, "atomic")
    if not separator:
        raise errors.domain_error("non_empty_atom", "")
    return inlined.unify(
        heap, parts, heap.make_list([heap.make_atom(part) for part in text.split(separator)])
    )


@builtin("atomic_list_concat(+Parts, -Atom)")
@builtin("atomic_list_concat(?Parts, +Separator, ?Atom)")
def atomic_list_concat(heap: Heap, parts: Word, separator: Word, atom: Word) -> bool:
    """The atom is the constants of the list, one after another or with the separator between.
    With a separator, it splits the atom if the list is unbound."""
    if separator:
        return _join_or_split(heap, parts, atomic_text(heap, separator, "text"), atom)
    text = joined(heap, parts, "")
    if text is None:
        raise errors.instantiation_error()
    return inlined.unify(heap, atom, heap.make_atom(text))
