"""The classes of characters: char_type/2 and code_type/2. They follow Unicode, whatever the locale."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.modes import MAX_CODE, given
from clp.builtins.registry import answer_with, builtin
from clp.machine import inlined, transfer
from clp.terms import errors
from clp.terms.values import String, Struct, Var

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Heap, Word
    from clp.terms import Term

END_OF_FILE = -1
ASCII_CODES = 128
CACHE_LINES = 1024


def _map_case(text: str, convert: Callable[[str], str]) -> str:
    """Converts character by character, leaving alone those, like ß, that would become several."""
    return "".join(other if len(other := convert(char)) == 1 else char for char in text)


def upper_case(text: str) -> str:
    return text.upper() if text.isascii() else _map_case(text, str.upper)


def lower_case(text: str) -> str:
    return text.lower() if text.isascii() else _map_case(text, str.lower)


def _category(char: str) -> str:
    from unicodedata import category

    return category(char)


def is_space(char: str) -> bool:
    """No-break spaces and the information separators are not white space."""
    return char.isspace() and char not in "\x1c\x1d\x1e\x1f\x85\xa0\u2007\u202f"


def _is_alphanumeric(char: str) -> bool:
    return char.isalpha() or char.isdecimal()


def _is_printable(char: str) -> bool:
    return char.isprintable() or _category(char) in ("Zs", "Cf", "Co")


def _is_graphic(char: str) -> bool:
    return _is_printable(char) and not is_space(char)


def _is_symbol(char: str) -> bool:
    return char in "#$&*+-./:<=>?@\\^~" if char.isascii() else _category(char)[0] in "SP"


def _weight(char: str, base: int) -> int | None:
    return int(char, 36) if char.isascii() and char.isalnum() and int(char, 36) < base else None


def _changed(char: str, other: str) -> str | None:
    return None if other == char else other


# Each class is a test, or, with an argument, a function to that argument that gives None outside the class.
CLASSES: dict[tuple[str, int], Callable[[str], str | int | None]] = {
    ("alnum", 0): _is_alphanumeric,
    ("alpha", 0): str.isalpha,
    ("csym", 0): lambda char: _is_alphanumeric(char) or char == "_",
    ("csymf", 0): lambda char: char.isalpha() or char == "_",
    ("prolog_var_start", 0): lambda char: char.isupper() or char == "_",
    ("prolog_atom_start", 0): lambda char: char.isalpha() and not char.isupper(),
    ("prolog_identifier_continue", 0): lambda char: ("a" + char).isidentifier() and char != "\xb7",
    ("prolog_symbol", 0): _is_symbol,
    ("decimal", 0): str.isdecimal,
    ("decimal", 1): lambda char: int(char) if char.isdecimal() else None,
    ("ascii", 0): str.isascii,
    ("white", 0): lambda char: char in " \t",
    ("cntrl", 0): lambda char: _category(char) in ("Cc", "Zl", "Zp"),
    ("digit", 0): lambda char: "0" <= char <= "9",
    ("space", 0): is_space,
    ("print", 0): _is_printable,
    ("graph", 0): _is_graphic,
    ("lower", 0): str.islower,
    ("upper", 0): str.isupper,
    ("punct", 0): lambda char: _is_graphic(char) and not _is_alphanumeric(char),
    ("end_of_file", 0): lambda char: False,
    ("end_of_line", 0): lambda char: char in "\n\v\f\r",
    ("newline", 0): lambda char: char == "\n",
    ("period", 0): lambda char: char in ".!?",
    ("quote", 0): lambda char: char in "'\"`",
    ("lower", 1): lambda char: _changed(char, upper_case(char)),
    ("upper", 1): lambda char: _changed(char, lower_case(char)),
    ("to_lower", 1): upper_case,
    ("to_upper", 1): lower_case,
    ("paren", 1): {"(": ")", "[": "]", "{": "}"}.get,
    ("digit", 1): lambda char: _weight(char, 10),
    ("xdigit", 1): lambda char: _weight(char, 16),
}
WEIGHTS = ("decimal", "digit", "xdigit")
WITHIN_ASCII = ("ascii", "white", "digit", "xdigit", "end_of_line", "newline", "period", "quote", "paren")
# From the argument of a class back to the character.
INVERSES: dict[str, Callable[[str], str | None]] = {
    "lower": lambda char: _changed(char, lower_case(char)),
    "upper": lambda char: _changed(char, upper_case(char)),
    "to_lower": lower_case,
    "to_upper": upper_case,
}


def _code_of(value: Term) -> int | None:
    """The code of a character given as a char, a code or a string of one."""
    if isinstance(value, String):
        value = value.text
    if isinstance(value, str):
        return ord(value) if len(value) == 1 else END_OF_FILE if value == "end_of_file" else None
    return value if isinstance(value, int) and END_OF_FILE <= value <= MAX_CODE else None


def _character(code: int, as_code: bool) -> Term:
    return code if as_code else "end_of_file" if code == END_OF_FILE else chr(code)


def _membership(code: int, name: str, arity: int, as_code: bool) -> Term | None:
    """The class as a term, with its argument filled in, if the character is in it."""
    if code == END_OF_FILE:
        return name if name == "end_of_file" else None
    found = CLASSES[name, arity](chr(code))
    if not arity:
        return name if found else None
    if found is None:
        return None
    return Struct(name, (found if isinstance(found, int) else _character(ord(found), as_code),))


def _matching(code: int, wanted: str | Struct, as_code: bool) -> Term | None:
    """The wanted class, or an instance of it, if the character is in it."""
    if isinstance(wanted, str):
        return _membership(code, wanted, 0, as_code)
    found = _membership(code, wanted.name, 1, as_code)
    argument = wanted.args[0]
    if not isinstance(found, Struct) or isinstance(argument, Var):
        return found
    if wanted.name in WEIGHTS:
        return wanted if found == wanted else None
    other = _code_of(argument)
    if _code_of(found.args[0]) == other:
        return wanted
    return wanted if wanted.name in INVERSES and _inverse(wanted.name, other) == chr(code) else None


def _inverse(name: str, code: int | None) -> str | None:
    return None if code is None or code == END_OF_FILE else INVERSES[name](chr(code))


def _members(wanted: str | Struct, as_code: bool) -> Iterator[tuple[Term, Term]]:
    name = wanted if isinstance(wanted, str) else wanted.name
    if isinstance(wanted, Struct) and not isinstance(wanted.args[0], Var):
        argument = wanted.args[0]
        if name in INVERSES:
            char = _inverse(name, _code_of(argument))
            if char is not None:
                yield _character(ord(char), as_code), wanted
            return
        if name == "xdigit":
            if isinstance(argument, int) and 0 <= argument < 16:
                yield _character(ord(f"{argument:x}"), as_code), wanted
            return
    codes = range(ASCII_CODES if name in WITHIN_ASCII else MAX_CODE + 1)
    for code in (END_OF_FILE,) if name == "end_of_file" else codes:
        found = _matching(code, wanted, as_code)
        if found is not None:
            yield _character(code, as_code), found


def _classify(
    character: Term | None, wanted: Term | None, as_code: bool
) -> tuple[Term, Term] | Iterator[tuple[Term, Term]] | None:
    if wanted is not None:
        key = (wanted.name, len(wanted.args)) if isinstance(wanted, Struct) else (wanted, 0)
        if not isinstance(wanted, str | Struct) or key not in CLASSES:
            raise errors.type_error("char_type", wanted)
    if character is None:
        if wanted is None:
            raise errors.instantiation_error()
        if isinstance(wanted, Struct) and isinstance(wanted.args[0], Var):
            # The iterator outlives the variable's word.
            wanted = Struct(wanted.name, (Var(),))
        return _members(wanted, as_code)
    code = _code_of(character)
    if code is None:
        raise errors.type_error("character", character)
    if wanted is None:
        classes = (_membership(code, name, arity, as_code) for name, arity in CLASSES)
        return ((character, found) for found in classes if found is not None)
    found = _matching(code, wanted, as_code)
    return None if found is None else (character, found)


class KnownClasses:
    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.lines = [0 for _ in range(6 * CACHE_LINES)]
        """Lines of a class, a character, and the outcome: the argument of the class, or any word if it
        has none, or 0 if the character is not in it. The second half is for code_type/2."""

    def classify(self, character: Word, wanted: Word, as_code: bool) -> bool:
        heap = self.heap
        functor = inlined.functor_of(heap, wanted)
        is_open = inlined.functor_arity(functor) == 1 and inlined.is_variable(inlined.arg(heap, wanted, 0))
        if not (is_open or inlined.is_atom(wanted)) or not inlined.is_immediate(character):
            found = _classify(given(heap, character), given(heap, wanted), as_code)
            return answer_with(heap, [character, wanted], found)
        line = 3 * ((inlined.hash_of(functor, character) & CACHE_LINES - 1) + as_code * CACHE_LINES)
        if self.lines[line] != functor or self.lines[line + 1] != character:
            found = _classify(heap.constant(character), transfer.get(heap, wanted), as_code)
            outcome = wanted if found else 0
            if isinstance(found, tuple) and isinstance(found[1], Struct):
                outcome = heap.make_constant(found[1].args[0])
            self.lines[line + 2] = heap.keep(outcome)
            self.lines[line] = heap.keep(functor)
            self.lines[line + 1] = heap.keep(character)
        outcome = self.lines[line + 2]
        return outcome != 0 and (not is_open or inlined.unify(heap, heap.arg(wanted, 0), outcome))


@builtin("char_type(?Char, ?Category) is nondet", part=KnownClasses)
def char_type(known: KnownClasses, char: Word, category: Word) -> bool:
    """The character is of this class. The characters that it gives are atoms.

    The classes are alnum, alpha, csym, csymf, ascii, white, cntrl, digit, space, print, graph, lower, upper,
    punct, end_of_file, end_of_line, newline, period, quote, decimal, prolog_var_start, prolog_atom_start,
    prolog_identifier_continue, prolog_symbol, digit(Weight), xdigit(Weight), decimal(Weight), paren(Closing),
    lower(Upper), upper(Lower), to_lower(Upper) and to_upper(Lower).
    """
    return known.classify(char, category, False)


@builtin("code_type(?Code, ?Category) is nondet", part=KnownClasses)
def code_type(known: KnownClasses, code: Word, category: Word) -> bool:
    """Like char_type/2, but the characters that it gives are codes."""
    return known.classify(code, category, True)
