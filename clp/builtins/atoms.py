"""Atoms and numbers as text: spelling them, measuring them and joining them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.modes import MAX_CODE, mismatch, spell, text_of
from clp.builtins.registry import Builtin, Primitive, builtin
from clp.machine import kind
from clp.machine.heap import Heap, Ref, Word
from clp.syntax.numerals import format_number
from clp.syntax.reader import parse_number
from clp.terms import errors
from clp.terms.values import Rational, String

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.builtins.engine import Engine
    from clp.terms import Term

TEXTUAL = kind.ATOM | kind.STRING | kind.NUMBER
# No integer of this many digits leaves the machine word.
SHORT_NUMERAL = 17  # digits, which always make a small integer
ZERO = ord("0")


def atomic_text(heap: Heap, term: Word, expected: str) -> str:
    """The text of an atom, string or number; any other term is not of the expected type."""
    if heap.is_small(term):
        return str(heap.small(term))
    if not heap.kind(term) & TEXTUAL:
        raise mismatch(heap, expected, term)
    return text_of(heap, term)


def atom_text(heap: Heap, term: Word, expected: str) -> str:
    """Like `atomic_text`, where ISO admits only an atom."""
    if heap.is_atom(term):
        return heap.name(term)
    if heap.iso:
        raise mismatch(heap, "atom", term)
    return atomic_text(heap, term, expected)


def value_text(value: Any, expected: str, atom_only: bool) -> str:
    """The text of an atomic Python term."""
    if isinstance(value, str):
        return value
    if atom_only:
        raise errors.type_error("atom", value)
    if isinstance(value, String):
        return value.text
    if isinstance(value, (int, float, Rational)):
        return format_number(value)
    raise errors.type_error(expected, value)


def any_text(heap: Heap, term: Word, expected: str) -> str:
    """The text of an atomic term or of a list of codes or chars. That of [] is empty."""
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
    if heap.kind(spelling) == kind.STRING:
        return text_of(heap, spelling)
    end = heap.skip_list(spelling)
    count = heap.skipped
    if count and not strict:
        as_codes = not _is_char(heap, heap.arg(spelling, 0))
    characters = []
    rest = spelling
    for _ in range(count):
        item = heap.arg(rest, 0)
        rest = heap.arg(rest, 1)
        if heap.is_variable(item):
            continue
        if as_codes:
            if not heap.is_small(item) or not 0 <= heap.small(item) <= 0x10FFFF:
                raise _not_a_code(heap, item)
            characters.append(chr(heap.small(item)))
        elif _is_char(heap, item):
            characters.append(heap.name(item))
        elif end == heap.nil or heap.is_variable(end) or strict:
            raise errors.type_error("character", Ref(item))
    if end != heap.nil and not heap.is_variable(end):
        raise errors.type_error("list", Ref(spelling))
    return "".join(characters) if end == heap.nil and len(characters) == count else None


def _is_char(heap: Heap, term: Word) -> bool:
    return heap.is_atom(term) and len(heap.name(term)) == 1


def _not_a_code(heap: Heap, term: Word) -> errors.PrologError:
    if heap.iso:
        return errors.representation_error("character_code")
    return errors.type_error("character_code", Ref(term))


def _has_spelling(heap: Heap, text: str, spelling: Word, as_codes: bool) -> bool:
    """Unifies a term with the codes or chars of a text; if it is text already, compares them."""
    if not heap.is_variable(spelling):
        given = listed_text(heap, spelling, as_codes, heap.iso)
        if given is not None:
            return given == text
    return heap.unify(spelling, spell(heap, text, as_codes, heap.nil))


def _spell_atom(heap: Heap, atom: Word, spelling: Word, as_codes: bool) -> bool:
    if heap.is_variable(atom):
        return heap.unify(atom, heap.atom(complete_text(heap, spelling, as_codes)))
    return _has_spelling(heap, atom_text(heap, atom, "atom"), spelling, as_codes)


def number_in(text: str, iso: bool) -> Any:
    """The number that a text spells, or None."""
    if len(text) <= SHORT_NUMERAL and text.isascii() and text.isdigit():
        return int(text)
    return parse_number(text, iso)


def _digit_codes(heap: Heap, number: int) -> Word:
    """The codes of a small integer that is not negative."""
    codes = heap.make_pair(heap.cons, heap.make_small(ZERO + number % 10), heap.nil)
    while number > 9:
        number //= 10
        codes = heap.make_pair(heap.cons, heap.make_small(ZERO + number % 10), codes)
    return codes


def _value_of_digits(heap: Heap, codes: Word) -> int:
    """The number that a short list of the codes of digits spells; -1 for any other term."""
    if heap.skip_list(codes) != heap.nil or not 0 < heap.skipped <= SHORT_NUMERAL:
        return -1
    value = 0
    for _ in range(heap.skipped):
        code = heap.arg(codes, 0)
        digit = heap.small(code) - ZERO
        if not (heap.is_small(code) and 0 <= digit <= 9):
            return -1
        value = 10 * value + digit
        codes = heap.arg(codes, 1)
    return value


def _spell_number(heap: Heap, number: Word, spelling: Word, as_codes: bool) -> bool:
    if as_codes and heap.is_variable(number):
        whole = _value_of_digits(heap, spelling)
        if whole >= 0:
            return heap.unify(number, heap.make_small(whole))
    elif as_codes and heap.is_small(number) and heap.small(number) >= 0 and heap.is_variable(spelling):
        return heap.unify(spelling, _digit_codes(heap, heap.small(number)))
    text = None if heap.is_variable(spelling) else listed_text(heap, spelling, as_codes, heap.iso)
    if not heap.kind(number) & (kind.NUMBER | kind.VARIABLE):
        raise errors.type_error("number", Ref(number))
    if text is None:
        return heap.unify(spelling, spell(heap, atomic_text(heap, number, "number"), as_codes, heap.nil))
    value = number_in(text, heap.iso)
    if value is None:
        raise errors.syntax_error("illegal_number")
    return heap.unify(number, heap.make_constant(value))


class AtomCodes(Primitive):
    """The list holds the character codes of the atom."""

    signatures = ("atom_codes(?atom, ?codes)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return _spell_atom(heap, heap.argument(0), heap.argument(1), True)


class AtomChars(Primitive):
    """The list holds the characters of the atom."""

    signatures = ("atom_chars(?atom, ?chars)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return _spell_atom(heap, heap.argument(0), heap.argument(1), False)


class NumberCodes(Primitive):
    """The codes spell the number. Codes that spell none are a syntax error."""

    signatures = ("number_codes(?number, ?codes)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return _spell_number(heap, heap.argument(0), heap.argument(1), True)


class NumberChars(Primitive):
    """The characters spell the number. Characters that spell none are a syntax error."""

    signatures = ("number_chars(?number, ?chars)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        return _spell_number(heap, heap.argument(0), heap.argument(1), False)


@builtin("char_code(?char, ?integer)")
def char_code(heap: Heap, char: str | None, code: int | None) -> tuple[str, int]:
    """The character has this Unicode code point."""
    if code is not None and not 0 <= code <= MAX_CODE:
        raise _not_a_code(heap, heap.argument(1))
    if char is not None:
        return char, ord(char)
    if code is None:
        raise errors.instantiation_error()
    return chr(code), code


class AtomLength(Primitive):
    """The atom has this many characters."""

    signatures = ("atom_length(+atom, ?integer)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        atom = heap.argument(0)
        length = heap.argument(1)
        text = (
            atom_text(heap, atom, "text") if heap.iso or heap.is_atom(atom) else any_text(heap, atom, "text")
        )
        if not heap.is_variable(length):
            if heap.kind(length) != kind.INTEGER:
                raise errors.type_error("integer", Ref(length))
            if heap.iso and heap.constant(length) < 0:
                raise errors.domain_error("not_less_than_zero", Ref(length))
        return heap.unify(length, heap.make_small(len(text)))


def bare_number(text: str) -> Any:
    """The number that a text spells with no layout before it, or None."""
    return number_in(text, False) if text and (text[0].isdigit() or text[0] in "+-") else None


@builtin("atom_number(?value, ?value)")
def atom_number(atom: Any, number: Any) -> tuple[Term, Term] | None:
    """The atom spells the number. Fails if it spells none."""
    if atom is not None:
        if not isinstance(atom, (str, String)):
            raise errors.type_error("atom", atom)
        value = bare_number(value_text(atom, "atom", False))
        return None if value is None else (atom, value)
    if number is None:
        raise errors.instantiation_error()
    if not isinstance(number, (int, float, Rational)):
        raise errors.type_error("number", number)
    return format_number(number), number


@builtin("name(+term, +term)")
def name(heap: Heap, constant: Word, codes: Word) -> bool:
    """The codes spell the constant, which is a number if they can be read as one."""
    if not heap.kind(constant) & (TEXTUAL | kind.VARIABLE):
        raise errors.type_error("atomic", Ref(constant))
    text = listed_text(heap, codes, True, False)
    if text is None:
        return heap.unify(codes, spell(heap, atomic_text(heap, constant, "atomic"), True, heap.nil))
    if not heap.is_variable(constant) and text_of(heap, constant) == text:
        return True
    value = bare_number(text)
    return heap.unify(constant, heap.make_constant(text if value is None else value))


def concatenation(left: Any, right: Any, whole: Any, make: Callable[[str], Term], atom_only: bool) -> Any:
    """The solutions of left + right = whole, for Python terms of which the unbound are None."""
    if whole is None and (left is None or right is None):
        raise errors.instantiation_error()
    prefix = "" if left is None else value_text(left, "atomic", atom_only)
    suffix = "" if right is None else value_text(right, "atomic", atom_only)
    if whole is None:
        return left, right, make(prefix + suffix)
    text = value_text(whole, "atomic", atom_only)
    if left is None and right is None:
        return _splits(text, whole, make)
    if right is None:
        return (left, make(text[len(prefix) :]), whole) if text.startswith(prefix) else None
    if left is None:
        return (make(text[: len(text) - len(suffix)]), right, whole) if text.endswith(suffix) else None
    return (left, right, whole) if prefix + suffix == text else None


def _splits(text: str, whole: Term, make: Callable[[str], Term]) -> Iterator[tuple[Term, Term, Term]]:
    for cut in range(len(text) + 1):
        yield make(text[:cut]), make(text[cut:]), whole


def _atom_concatenation(heap: Heap, left: Any, right: Any, whole: Any) -> Any:
    return concatenation(left, right, whole, str, heap.iso)


class AtomConcat(Primitive):
    """The third atom is the first followed by the second. Given only the third, gives every split."""

    signatures = ("atom_concat(?value, ?value, ?value) is nondet",)

    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.in_any_mode = Builtin(engine, _atom_concatenation, signature)

    def run(self, module: Word) -> bool:
        heap = self.heap
        left = heap.argument(0)
        right = heap.argument(1)
        whole = heap.argument(2)
        if not heap.is_variable(whole) or heap.is_variable(left) or heap.is_variable(right):
            return self.in_any_mode.run(module)
        return heap.unify(
            whole, heap.atom(atom_text(heap, left, "atomic") + atom_text(heap, right, "atomic"))
        )


def joined(heap: Heap, parts: Word, separator: str) -> str | None:
    """The texts of a list of constants with a separator between; None if part of the list is unbound."""
    end = heap.skip_list(parts)
    if end != heap.nil:
        if heap.is_variable(end):
            return None
        raise errors.type_error("list", Ref(parts))
    texts = []
    while parts != heap.nil:
        part = heap.arg(parts, 0)
        if heap.is_variable(part):
            return None
        texts.append(atomic_text(heap, part, "text"))
        parts = heap.arg(parts, 1)
    return separator.join(texts)


def _join_or_split(heap: Heap, parts: Word, separator: str, whole: Word) -> bool:
    text = joined(heap, parts, separator)
    if text is not None:
        return heap.unify(whole, heap.atom(text))
    text = atomic_text(heap, whole, "atomic")
    if not separator:
        raise errors.domain_error("non_empty_atom", "")
    return heap.unify(parts, heap.make_list([heap.atom(part) for part in text.split(separator)]))


@builtin("atomic_list_concat(+term, -atom)")
def atomic_list_concat(heap: Heap, parts: Word) -> str:
    """The atom is the constants of the list, one after another."""
    text = joined(heap, parts, "")
    if text is None:
        raise errors.instantiation_error()
    return text


@builtin("atomic_list_concat(+term, +term, +term)")
def atomic_list_concat_separated(heap: Heap, parts: Word, separator: Word, whole: Word) -> bool:
    """The atom is the constants of the list with the separator between. Splits if the list is unbound."""
    return _join_or_split(heap, parts, atomic_text(heap, separator, "text"), whole)
