"""The types that a builtin's signature may name, with their checks and conversions.

As an input, the builtin receives:

    term                 the word, unchecked (`:term` is qualified with the caller's module)
    callable, compound   the word
    list                 a Python list of words; `list(Type)` converts each element
    value                any term, as a Python term
    atom, char, text     a str; text is an atom, string, number, or list of codes or chars
    integer, natural     an int; a natural is not negative
    number, boolean      a Number; a bool

As an output, it returns a word for `term`, a list of words for `list`, a Python term for `value`,
a str for `atom`, `char`, `string`, `codes` and `chars`, and the Python value for the others.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.machine import inlined, kind, processor, transfer
from clp.machine.heap import Heap, Ref, Word
from clp.syntax.writer import format_number
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Iterable

    from clp.terms import Term

MAX_CODE = 0x10FFFF


class Type:
    """Any term, as its word."""

    def take(self, heap: Heap, term: Word) -> Any:
        """The Python value of a dereferenced argument. Raises the ISO error if it is of another type."""
        return term

    def give(self, heap: Heap, value: Any) -> Word:
        return value  # type: ignore[no-any-return]


def mismatch(heap: Heap, expected: str, term: Word) -> errors.PrologError:
    """The error for an argument that is not of the expected type."""
    return errors.instantiation_error() if heap.is_variable(term) else errors.type_error(expected, Ref(term))


class Value(Type):
    def take(self, heap: Heap, term: Word) -> Term:
        return transfer.get(heap, term)

    def give(self, heap: Heap, value: Term) -> Word:
        return transfer.put(heap, value)


class Checked(Type):
    """A term of certain kinds, as its word."""

    def __init__(self, name: str, kinds: int) -> None:
        self.name = name
        self.kinds = kinds

    def take(self, heap: Heap, term: Word) -> Any:
        if not heap.kind(term) & self.kinds:
            raise mismatch(heap, self.name, term)
        return term


class Constant(Checked):
    """An atomic term of certain kinds, as its Python value."""

    def take(self, heap: Heap, term: Word) -> Any:
        if not heap.kind(term) & self.kinds:
            raise mismatch(heap, self.name, term)
        return heap.constant(term)

    def give(self, heap: Heap, value: Term) -> Word:
        return heap.make_constant(value)


class Natural(Constant):
    def take(self, heap: Heap, term: Word) -> int:
        value: int = Constant.take(self, heap, term)
        if value < 0:
            raise errors.domain_error("not_less_than_zero", value)
        return value


class Char(Constant):
    def take(self, heap: Heap, term: Word) -> str:
        value: str = Constant.take(self, heap, term)
        if len(value) != 1:
            raise errors.type_error("character", value)
        return value


class Boolean(Type):
    def take(self, heap: Heap, term: Word) -> bool:
        value = heap.constant(term)
        if value not in ("true", "false", "on", "off"):
            raise mismatch(heap, "bool", term)
        return value in ("true", "on")

    def give(self, heap: Heap, value: bool) -> Word:
        return heap.atom("true" if value else "false")


class Text(Type):
    """Text in any form; as an output, a string."""

    def take(self, heap: Heap, term: Word) -> str:
        return text_of(heap, term)

    def give(self, heap: Heap, value: str) -> Word:
        return heap.make_string(value)


class Spelled(Text):
    """Text in any form; as an output, a list of codes or of chars."""

    def __init__(self, as_codes: bool) -> None:
        self.as_codes = as_codes

    def take(self, heap: Heap, term: Word) -> str:
        return "" if term == heap.nil else text_of(heap, term)

    def give(self, heap: Heap, value: str) -> Word:
        return spell(heap, value, self.as_codes, heap.nil)


class ListOf(Type):
    def __init__(self, element: Type) -> None:
        self.element = element

    def take(self, heap: Heap, term: Word) -> list[object]:
        return [self.element.take(heap, item) for item in heap.items(term)]

    def give(self, heap: Heap, value: Iterable[object]) -> Word:
        return heap.make_list([self.element.give(heap, item) for item in value])


def spell(heap: Heap, text: str, as_codes: bool, tail: Word) -> Word:
    """The list of a text's codes or chars."""
    for index in range(len(text) - 1, -1, -1):
        item = inlined.make_small(ord(text[index])) if as_codes else heap.character(ord(text[index]))
        tail = inlined.make_pair(heap, heap.cons, item, tail)
    return tail


def text_of(heap: Heap, term: Word) -> str:
    """The text of an atom, string, number, or list of codes or chars. That of [] is "[]"."""
    text = heap.text(term)
    if text is not None:
        return text
    if heap.kind(term) & kind.NUMBER:
        return format_number(heap.constant(term))
    if heap.functor_of(term) != heap.cons:
        raise mismatch(heap, "text", term)
    return spelled_text(heap, term)


def well_spelled(heap: Heap, term: Word, as_codes: bool) -> str | None:
    """The text of a proper list of codes, or else of chars; None for any other term."""
    if heap.skip_list(term) != heap.nil:
        return None
    codes = heap.work
    start = codes.top
    term = inlined.deref(heap, term)
    while term != heap.nil:
        code = _code_of(heap, inlined.arg(heap, term, 0), as_codes)
        if not 0 <= code <= 0x10FFFF:  # compiled code would compare MAX_CODE as an object
            break
        inlined.push(codes, code)
        term = inlined.arg(heap, term, 1)
    count = codes.top - start
    codes.top = start
    return processor.text_from(codes.items, start, count) if term == heap.nil else None


def _code_of(heap: Heap, item: Word, as_code: bool) -> int:
    if as_code:
        return inlined.small(item) if inlined.is_small(item) else -1
    name = heap.name(item) if inlined.is_atom(item) else ""
    return ord(name[0]) if len(name) == 1 else -1


def spelled_text(heap: Heap, term: Word) -> str:
    """The text of a list of codes or chars."""
    text = well_spelled(heap, term, heap.is_compound(term) and heap.is_small(heap.arg(term, 0)))
    if text is not None:
        return text
    characters = []
    items = heap.items(term)
    as_codes = bool(items) and heap.kind(items[0]) == kind.INTEGER
    for item in items:
        value = heap.constant(item)
        if not as_codes:
            if not isinstance(value, str) or len(value) != 1:
                raise mismatch(heap, "character", item)
            characters.append(value)
        elif not isinstance(value, int):
            raise mismatch(heap, "character_code", item)
        elif 0 <= value <= MAX_CODE:
            characters.append(chr(value))
        else:
            raise errors.representation_error("character_code")
    return "".join(characters)


def given(heap: Heap, term: Word, type_name: str = "value") -> Any:
    """What a builtin would receive for this dereferenced term as a `?` argument of the type."""
    return None if inlined.is_variable(term) else TYPES[type_name].take(heap, term)


def type_named(name: str) -> Type:
    if name.startswith("list("):
        return ListOf(type_named(name[5 : len(name) - 1]))
    return TYPES[name]


TYPES: dict[str, Type] = {
    "term": Type(),
    "value": Value(),
    "callable": Checked("callable", kind.CALLABLE),
    "compound": Checked("compound", kind.COMPOUND),
    "list": ListOf(Type()),
    "atom": Constant("atom", kind.ATOM),
    "char": Char("character", kind.ATOM),
    "integer": Constant("integer", kind.INTEGER),
    "natural": Natural("integer", kind.INTEGER),
    "number": Constant("number", kind.NUMBER),
    "boolean": Boolean(),
    "text": Text(),
    "string": Text(),
    "codes": Spelled(True),
    "chars": Spelled(False),
}
