"""Terms to text. What remains to be written waits on a stack, so depth costs no recursion."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.syntax import kinds, lexer
from clp.syntax.numerals import format_number
from clp.terms import CONS, NIL, Opaque, Rational, Term
from clp.terms.values import String, Struct, Var

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.syntax.operators import Operators

__all__ = [
    "WriteOptions",
    "format_number",
    "format_term",
    "lettered_variables",
    "quote_atom",
    "quote_text",
    "variable_name",
    "with_full_stop",
]

ESCAPES = dict(zip("\a\b\f\n\r\t\v\\", "abfnrtv\\", strict=True))
# Programs that know nothing of constraints use these as plain atoms, and expect in-1, not (in)-1.
EVERYDAY_WORDS = ("in", "ins")

SHORT = 10**18

# What a task on the stack writes.
ARGUMENT, OPERAND, REST_OF_LIST, INFIX_NAME, TOKEN = range(5)


class WriteOptions:
    """The options of write_term/2."""

    def __init__(
        self,
        operators: Operators,
        quoted: bool = False,
        ignore_ops: bool = False,
        numbervars: bool = False,
        max_depth: int = 0,
        priority: int = 1200,
        spacing_next_argument: bool = False,
        variable_names: dict[Var, str] | None = None,
        iso: bool = False,
    ) -> None:
        self.operators = operators
        self.quoted = quoted
        self.ignore_ops = ignore_ops
        self.numbervars = numbervars
        self.max_depth = max_depth
        self.priority = priority
        self.spacing_next_argument = spacing_next_argument
        self.variable_names = variable_names
        self.iso = iso
        self.brace_terms = True  # {a}, as opposed to {}(a).
        self.list_functor: str | None = None  # If set, lists are written as compound terms of this name.
        self.portray: Callable[[Term], str | None] | None = None  # May give the text of any subterm.


def format_term(term: Term, options: WriteOptions) -> str:
    return Writer(options).write(term)


def quote_atom(name: str) -> str:
    """The atom as writeq/1 writes it."""
    return quote_text(name, "'") if needs_quotes(name) else name


def needs_quotes(name: str) -> bool:
    if not name:
        return True
    group = lexer.classify(name[0])
    if group == kinds.LOWER:
        for character in name:
            if lexer.classify(character) > kinds.DIGIT:
                return True
        return False
    if group == kinds.SYMBOL:
        for character in name:
            if lexer.classify(character) != kinds.SYMBOL:
                return True
        return name == "." or name.startswith("/*")
    if group == kinds.SOLO:
        return len(name) > 1
    return name != NIL and name != "{}"


def quote_text(text: str, quote: str) -> str:
    if quote in text or "\\" in text or not text.isprintable():
        text = "".join([escaped(character, quote) for character in text])
    return quote + text + quote


def escaped(character: str, quote: str) -> str:
    if character == quote or character in ESCAPES:
        return "\\" + ESCAPES.get(character, quote)
    return character if character.isprintable() else f"\\x{ord(character):X}\\"


def variable_name(number: int) -> str:
    """A, B, ..., Z, A1, and so on."""
    letter = chr(65 + number % 26)
    return letter if number < 26 else letter + format_number(number // 26)


def lettered_variables(term: Term, given: dict[Var, str], numbervars: bool) -> dict[Var, str]:
    """A, B, ... for the variables that occur more than once, and `_` for the others."""
    repeated: dict[Var, bool] = {}
    taken = set(given.values())
    pending = [term]
    while pending:
        term = pending.pop()
        if isinstance(term, Var):
            repeated[term] = term in repeated
        elif isinstance(term, Struct):
            label = term.args[0] if numbervars and term.name == "$VAR" and len(term.args) == 1 else None
            if isinstance(label, (int, str)):
                taken.add(label if isinstance(label, str) else variable_name(label))
            pending.extend(reversed(term.args))
    names = dict.fromkeys(repeated, "_") | given
    number = 0
    for variable in repeated:
        if repeated[variable] and variable not in given:
            while variable_name(number) in taken:
                number += 1
            names[variable] = variable_name(number)
            number += 1
    return names


def with_full_stop(text: str) -> str:
    return text + (" ." if text and would_fuse(text[len(text) - 1], ".") else ".")


def would_fuse(last: str, first: str) -> bool:
    """Whether two tokens need a space between them, given the characters that would touch."""
    group = lexer.classify(last)
    if group <= kinds.DIGIT:
        return lexer.classify(first) <= kinds.DIGIT or (first == "'" and group == kinds.DIGIT)
    if group == kinds.SYMBOL:
        return lexer.classify(first) == kinds.SYMBOL
    return group == kinds.QUOTE and first == last


class Writer:
    """Writes one term."""

    def __init__(self, options: WriteOptions) -> None:
        self.options = options
        self.pieces: list[str] = []
        self.last = " "
        self.prefix_operator: str | None = None  # Set while it is the last thing written.
        self.tasks: list[tuple[int, Term, int, int]] = []
        self.comma = ", " if options.spacing_next_argument else ","

    def write(self, whole: Term) -> str:
        self.term(whole, self.options.priority, 1, False)
        while self.tasks:
            task, term, priority, depth = self.tasks.pop()
            if task == TOKEN:
                self.token(str(term))
            elif task == REST_OF_LIST:
                self.rest_of_list(term, depth)
            elif task == INFIX_NAME:
                self.infix_name(str(term))
            else:
                self.term(term, priority, depth, task == OPERAND)
        return "".join(self.pieces)

    def token(self, text: str) -> bool:
        """Writes a token, after a space if it needs one, and says whether it did."""
        if not text:
            return False
        first = text[0]
        spaced = would_fuse(self.last, first)
        if self.prefix_operator is not None:
            spaced = spaced or first in "({" or (self.prefix_operator == "-" and "0" <= first <= "9")
            self.prefix_operator = None
        if spaced:
            self.pieces.append(" ")
        self.pieces.append(text)
        self.last = text[len(text) - 1]
        return spaced

    def later(self, text: str) -> None:
        self.tasks.append((TOKEN, text, 0, 0))

    def spelling(self, name: str) -> str:
        return quote_text(name, "'") if self.options.quoted and needs_quotes(name) else name

    def term(self, term: Term, priority: int, depth: int, is_operand: bool) -> None:
        options = self.options
        if 0 < options.max_depth < depth:
            self.token("...")
        elif options.portray is not None and self.portrayed(term):
            return
        elif isinstance(term, str):
            self.atom(term, is_operand)
        elif isinstance(term, int) and -SHORT < term < SHORT:
            self.token(str(term))
        elif isinstance(term, Struct):
            self.compound(term, priority, depth + 1)
        elif isinstance(term, Var):
            names = options.variable_names
            self.token(names.get(term, term.name) if names else term.name)
        elif isinstance(term, String):
            self.token(quote_text(term.text, '"') if options.quoted else term.text)
        elif isinstance(term, Opaque):
            self.last = " "  # It cannot be read back, so needs no space to set it off.
            self.token(f"<{term.kind()}>({id(term):#x})")
        else:
            self.token(format_number(term))

    def portrayed(self, term: Term) -> bool:
        portray = self.options.portray
        text = None if portray is None or isinstance(term, Var) else portray(term)
        if text is not None:
            self.token(text)
        return text is not None

    def atom(self, name: str, is_operand: bool) -> None:
        operators = self.options.operators
        if is_operand and operators.is_operator(name):
            harmless = name in EVERYDAY_WORDS and self.prefix_operator is None and not operators.prefix(name)
            if not harmless:
                self.bracket()
        self.token(self.spelling(name))

    def bracket(self) -> None:
        self.token("(")
        self.later(")")

    def compound(self, term: Struct, priority: int, depth: int) -> None:
        """`depth` is that of the arguments."""
        options = self.options
        name = term.name
        arguments = term.args
        arity = len(arguments)
        if arity == 2 and name == CONS:
            if options.list_functor is None:
                self.token("[")
                self.element(term, depth)
                return
            name = options.list_functor
        elif arity == 1 and name == "{}" and options.brace_terms:
            self.token("{")
            self.later("}")
            self.tasks.append((ARGUMENT, arguments[0], 1200, depth))
            return
        elif arity == 1 and name == "$VAR" and options.numbervars and self.numbered(arguments[0]):
            return
        elif 1 <= arity <= 2 and not options.ignore_ops and self.operation(term, priority, depth):
            return
        self.token(self.spelling(name))
        self.bracket()
        for index in range(arity - 1, -1, -1):
            self.tasks.append((ARGUMENT, arguments[index], 999, depth))
            if index:
                self.later(self.comma)

    def numbered(self, label: Term) -> bool:
        """Writes '$VAR'(Label) as a variable, if the label suits one."""
        if isinstance(label, int) and label >= 0:
            self.token(variable_name(label))
        elif isinstance(label, str) and label.isidentifier() and not self.options.iso:
            if lexer.classify(label[0]) != kinds.UPPER:
                return False
            self.token(label)
        else:
            return False
        return True

    def element(self, cell: Struct, depth: int) -> None:
        self.tasks.append((REST_OF_LIST, cell.args[1], 0, depth))
        self.tasks.append((ARGUMENT, cell.args[0], 999, depth))

    def rest_of_list(self, rest: Term, depth: int) -> None:
        if isinstance(rest, str) and rest == NIL:
            self.token("]")
        elif 0 < self.options.max_depth <= depth:
            self.token("|...]")
        elif isinstance(rest, Struct) and rest.name == CONS and len(rest.args) == 2:
            self.token(self.comma)
            self.element(rest, depth + 1)
        else:
            self.token("|")
            self.later("]")
            self.tasks.append((ARGUMENT, rest, 999, depth + 1))

    def notation(self, term: Term) -> tuple[int, str] | None:
        """The operator with which a term is written, if any."""
        if not isinstance(term, Struct):
            return None
        operators = self.options.operators
        if len(term.args) == 2:
            return operators.infix(term.name)
        if len(term.args) != 1:
            return None
        prefix = operators.prefix(term.name)
        if prefix is not None:
            return prefix
        postfix = operators.postfix(term.name)
        # A reader could take it for the infix operator of the same name.
        return None if postfix is None or operators.infix(term.name) else postfix

    def operation(self, term: Struct, limit: int, depth: int) -> bool:
        definition = self.notation(term)
        if definition is None:
            return False
        priority, kind = definition
        if priority > limit:
            self.bracket()
        right_limit = priority if kind.endswith("y") else priority - 1
        if kind[0] == "f":
            self.token(self.spelling(term.name))
            self.prefix_operator = term.name
            if self.options.iso and term.name == "-" and self.starts_with_digit(term.args[0]):
                self.bracket()
                right_limit = 1200
            self.tasks.append((OPERAND, term.args[0], right_limit, depth))
            return True
        if len(kind) == 3:
            self.tasks.append((OPERAND, term.args[1], right_limit, depth))
            self.tasks.append((INFIX_NAME, term.name, 0, 0))
        else:
            self.later(self.spelling(term.name))
        left = term.args[0]
        left_limit = priority - 1
        if kind[0] == "y":
            # An operand that ends in a right-associative operator of this priority would swallow this one.
            inner = self.notation(left)
            if inner is None or not inner[1].endswith("y"):
                left_limit = priority
        self.tasks.append((OPERAND, left, left_limit, depth))
        return True

    def starts_with_digit(self, term: Term) -> bool:
        while isinstance(term, Struct):
            definition = self.notation(term)
            if definition is None or definition[1][0] == "f":
                return False
            term = term.args[0]
        return isinstance(term, (int, float, Rational)) and not format_number(term).startswith("-")

    def infix_name(self, name: str) -> None:
        if name == ",":
            self.token(self.comma)
        elif name == "|":
            self.token(name)
        elif self.token(self.spelling(name)):
            self.token(" ")
