"""Terms to text. What remains to be written waits on a stack, so depth costs no recursion."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.syntax import kinds, lexer, native
from clp.syntax.buffer import TextBuffer
from clp.syntax.forms import View
from clp.syntax.numerals import format_number
from clp.terms import CONS, NIL, Term, Var, errors
from clp.terms.values import Opaque, Rational, String

if TYPE_CHECKING:
    from collections.abc import Callable, Hashable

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
TASKS_KEPT = 1000
LONGEST_TEXT = 1 << 28
# `check_progress` follows each so many bytes.
STRIDE = 1 << 16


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
        variable_names: dict[Any, str] | None = None,
        iso: bool = False,
    ) -> None:
        self.operators = operators
        self.quoted = quoted
        self.ignore_ops = ignore_ops
        self.numbervars = numbervars
        self.max_depth = max_depth
        self.priority = priority
        self.spacing_next_argument = spacing_next_argument
        self.variable_names = variable_names  # By `View.key`, which is the Var itself in a Python term.
        self.iso = iso
        self.brace_terms = True  # {a}, as opposed to {}(a).
        self.list_functor: str | None = None  # If set, lists are written as compound terms of this name.
        self.portray: Callable[[Term], str | None] | None = None  # May give the text of any subterm.
        self.poll: Callable[[], None] | None = None  # Called now and then, and may raise an exception.


def check_progress(options: WriteOptions, size: int) -> None:
    """A term that shares its subterms can be exponentially longer as text."""
    if options.poll is not None:
        options.poll()
    native.check_signals()
    if size > LONGEST_TEXT:
        raise errors.resource_error("memory", f"a term may be written in at most {LONGEST_TEXT:,} bytes")


def format_term(term: Term, options: WriteOptions) -> str:
    return Writer().write(View(term), options)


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
    if not is_plain(text, quote[0]):
        text = "".join([escaped(character, quote) for character in text])
    return f"{quote}{text}{quote}"


def is_plain(text: str, quote: str) -> bool:
    """Whether it can stand between quotes with no escape."""
    is_ascii = True
    for character in text:
        if character == quote or character == "\\" or character < " ":
            return False
        is_ascii = is_ascii and character <= "~"
    return is_ascii or text.isprintable()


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
    return lettered_in(View(term), given, numbervars)


def lettered_in(view: View, given: dict[Any, str], numbervars: bool) -> dict[Any, str]:
    repeated: dict[Hashable, bool] = {}
    taken = set(given.values()) if given else set()
    visits: dict[int, int] = {}
    steps = 0
    pending = [view.root]
    while pending:
        node = pending.pop()
        kind = view.look(node)
        steps += 1
        if kind == kinds.COMPOUND and steps > STRIDE:
            # It may be shared, and a third visit would show nothing new.
            identity = view.identity(node)
            visits[identity] = visits.get(identity, 0) + 1
            if visits[identity] > 2:
                continue
        if kind == kinds.UNBOUND:
            variable = view.key(node)
            repeated[variable] = variable in repeated
        elif kind == kinds.COMPOUND:
            if numbervars and view.arity == 1 and view.name == "$VAR":
                label = view.value(view.argument(node, 0))
                if isinstance(label, (int, str)):
                    taken.add(label if isinstance(label, str) else variable_name(label))
            for index in range(view.arity - 1, -1, -1):
                pending.append(view.argument(node, index))
    names = dict(given)
    number = 0
    for variable, is_repeated in repeated.items():
        if variable in given:
            continue
        name = "_"
        while is_repeated and (name == "_" or name in taken):
            name = variable_name(number)
            number += 1
        names[variable] = name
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


class Task:
    """Something left to write."""

    def __init__(self) -> None:
        self.kind = kinds.ARGUMENT
        self.node = 0
        self.number = 0  # A limit on priority, the index of an argument, or the kind of a bracket.
        self.depth = 0


class Writer:
    """Writes one term at a time."""

    def __init__(self) -> None:
        self.text = TextBuffer()
        self.tasks: list[Task] = []  # Kept for reuse beyond `waiting`.

    def write(self, view: View, options: WriteOptions) -> str:
        self.view = view
        self.options = options
        self.last = " "
        self.prefix_operator: str | None = None  # Set while it is the last thing written.
        self.text.size = self.waiting = 0
        self.term(view.root, options.priority, 1, False)
        check_at = STRIDE
        while self.waiting:
            if self.text.size > check_at:
                check_at = self.text.size + STRIDE
                self.check()
            self.waiting -= 1
            task = self.tasks[self.waiting]
            if task.kind == kinds.REST_OF_ARGUMENTS:
                self.rest_of_arguments(task.node, task.number, task.depth)
            elif task.kind == kinds.REST_OF_LIST:
                self.rest_of_list(task.node, task.depth)
            elif task.kind == kinds.REST_OF_OPERATION:
                self.rest_of_operation(task.node, task.number, task.depth)
            elif task.kind == kinds.CLOSING_BRACKET:
                self.mark(
                    ")" if task.number == kinds.CLOSE else "]" if task.number == kinds.CLOSE_LIST else "}"
                )
            else:
                self.term(task.node, task.number, task.depth, task.kind == kinds.OPERAND)
        if len(self.tasks) > TASKS_KEPT:
            self.tasks = []
        return self.text.take()

    def check(self) -> None:
        try:
            check_progress(self.options, self.text.size + 8 * len(self.view.terms))
        except BaseException:
            self.text = TextBuffer()
            raise

    def later(self, kind: int, node: int, number: int, depth: int) -> None:
        if self.waiting == len(self.tasks):
            self.tasks.append(Task.__new__(Task))
        task = self.tasks[self.waiting]
        self.waiting += 1
        task.kind = kind
        task.node = node
        task.number = number
        task.depth = depth

    def begin_token(self, first: str, last: str) -> bool:
        """Writes a space if a token with these characters at its ends needs one, and says whether it did."""
        spaced = would_fuse(self.last, first)
        if self.prefix_operator is not None:
            spaced = spaced or first in "({" or (self.prefix_operator == "-" and "0" <= first <= "9")
            self.prefix_operator = None
        if spaced:
            self.text.add_character(" ")
        self.last = last
        return spaced

    def token(self, text: str) -> bool:
        """Writes a token, after a space if it needs one, and says whether it did."""
        if not text:
            return False
        spaced = self.begin_token(native.character_at(text, 0), native.character_at(text, len(text) - 1))
        self.text.add(text)
        return spaced

    def mark(self, character: str) -> None:
        """Writes punctuation or a space, which fuses with nothing."""
        if self.prefix_operator is not None:
            self.begin_token(character, character)
        self.last = character
        self.text.add_character(character)

    def comma(self) -> None:
        self.mark(",")
        if self.options.spacing_next_argument:
            self.mark(" ")

    def bracket(self) -> None:
        self.mark("(")
        self.later(kinds.CLOSING_BRACKET, 0, kinds.CLOSE, 0)

    def name(self, name: str) -> bool:
        return self.token(quote_text(name, "'") if self.options.quoted and needs_quotes(name) else name)

    def term(self, node: int, priority: int, depth: int, is_operand: bool) -> None:
        """It leaves the arguments of a compound term to tasks."""
        view = self.view
        kind = view.look(node)
        if 0 < self.options.max_depth < depth:
            self.token("...")
        elif kind == kinds.UNBOUND:
            self.variable(node)
        elif self.options.portray is not None and self.portrayed(self.options.portray(view.value(node))):
            return
        elif kind == kinds.ATOM:
            self.atom(view.name, is_operand)
        elif kind == kinds.COMPOUND:
            self.compound(node, view.name, view.arity, priority, depth + 1)
        elif kind == kinds.SMALL_INTEGER and view.integer >= 0:
            self.begin_token("0", "0")
            self.text.add_digits(view.integer)
        else:
            self.constant(view.value(node))

    def variable(self, node: int) -> None:
        view, names = self.view, self.options.variable_names
        given = names.get(view.key(node)) if names else None
        self.token(view.name if given is None else given)
        if given is None and view.integer >= 0:
            self.text.add_digits(view.integer)
            self.last = "0"

    def constant(self, value: Term) -> None:
        if isinstance(value, String):
            string = value
            self.token(quote_text(string.text, '"') if self.options.quoted else string.text)
        elif isinstance(value, Opaque):
            self.last = " "  # It cannot be read back, so needs no space to set it off.
            self.token(f"<{value.kind()}>({id(value):#x})")
        elif isinstance(value, (int, float, Rational)):
            self.token(format_number(value))

    def portrayed(self, text: str | None) -> bool:
        if text is not None:
            self.token(text)
        return text is not None

    def atom(self, name: str, is_operand: bool) -> None:
        operators = self.options.operators
        if is_operand and operators.is_operator(name):
            harmless = name in EVERYDAY_WORDS and self.prefix_operator is None and not operators.prefix(name)
            if not harmless:
                self.bracket()
        self.name(name)

    def compound(self, node: int, name: str, arity: int, priority: int, depth: int) -> None:
        """`depth` is that of the arguments."""
        options = self.options
        if arity == 2 and name == CONS:
            if options.list_functor is None:
                self.mark("[")
                self.later(kinds.REST_OF_LIST, self.view.argument(node, 1), 0, depth)
                self.later(kinds.ARGUMENT, self.view.argument(node, 0), 999, depth)
                return
            name = options.list_functor
        elif arity == 1 and name == "{}" and options.brace_terms:
            self.mark("{")
            self.later(kinds.CLOSING_BRACKET, 0, kinds.CLOSE_CURLY, 0)
            self.later(kinds.ARGUMENT, self.view.argument(node, 0), 1200, depth)
            return
        elif arity == 1 and name == "$VAR" and options.numbervars and self.numbered(node):
            return
        elif 1 <= arity <= 2 and not options.ignore_ops and self.operation(node, name, priority, depth):
            return
        self.name(name)
        self.bracket()
        if arity:
            self.later(kinds.REST_OF_ARGUMENTS, node, 0, depth)

    def rest_of_arguments(self, node: int, index: int, depth: int) -> None:
        view = self.view
        view.look(node)
        if index + 1 < view.arity:
            self.later(kinds.REST_OF_ARGUMENTS, node, index + 1, depth)
        if index:
            self.comma()
        self.term(view.argument(node, index), 999, depth, False)

    def numbered(self, node: int) -> bool:
        """Writes '$VAR'(Label) as a variable, if the label suits one."""
        node = self.view.argument(node, 0)
        label = None if self.view.look(node) == kinds.COMPOUND else self.view.value(node)
        if isinstance(label, int) and label >= 0:
            self.token(variable_name(label))
        elif isinstance(label, str) and label.isidentifier() and not self.options.iso:
            if lexer.classify(label[0]) != kinds.UPPER:
                return False
            self.token(label)
        else:
            return False
        return True

    def rest_of_list(self, rest: int, depth: int) -> None:
        view = self.view
        kind = view.look(rest)
        if kind == kinds.ATOM and view.name == NIL:
            self.mark("]")
        elif 0 < self.options.max_depth <= depth:
            self.token("|...]")
        elif kind == kinds.COMPOUND and view.arity == 2 and view.name == CONS:
            self.comma()
            self.later(kinds.REST_OF_LIST, view.argument(rest, 1), 0, depth + 1)
            self.term(view.argument(rest, 0), 999, depth + 1, False)
        else:
            self.mark("|")
            self.later(kinds.CLOSING_BRACKET, 0, kinds.CLOSE_LIST, 0)
            self.term(rest, 999, depth + 1, False)

    def notation(self, node: int) -> tuple[int, str] | None:
        """The operator with which a term is written, if any."""
        view = self.view
        if view.look(node) != kinds.COMPOUND:
            return None
        operators = self.options.operators
        if view.arity == 2:
            return operators.infix(view.name)
        if view.arity != 1:
            return None
        prefix = operators.prefix(view.name)
        if prefix is not None:
            return prefix
        postfix = operators.postfix(view.name)
        # A reader could take it for the infix operator of the same name.
        return None if postfix is None or operators.infix(view.name) else postfix

    def operation(self, node: int, name: str, limit: int, depth: int) -> bool:
        definition = self.notation(node)
        if definition is None:
            return False
        priority, kind = definition
        if priority > limit:
            self.bracket()
        right_limit = priority if kind[len(kind) - 1] == "y" else priority - 1
        first = self.view.argument(node, 0)
        if kind[0] == "f":
            self.name(name)
            self.prefix_operator = name
            if self.options.iso and name == "-" and self.starts_with_digit(first):
                self.bracket()
                right_limit = 1200
            self.later(kinds.OPERAND, first, right_limit, depth)
            return True
        self.later(kinds.REST_OF_OPERATION, node, right_limit, depth)
        left_limit = priority - 1
        if kind[0] == "y":
            left_limit = priority
            inner = self.notation(first)
            if inner is not None:
                # An operand ending in a right-associative operator of this priority would swallow this one.
                kind = inner[1]
                left_limit -= kind[len(kind) - 1] == "y"
        self.later(kinds.OPERAND, first, left_limit, depth)
        return True

    def starts_with_digit(self, node: int) -> bool:
        while self.view.look(node) == kinds.COMPOUND:
            definition = self.notation(node)
            if definition is None or definition[1][0] == "f":
                return False
            node = self.view.argument(node, 0)
        value = self.view.value(node)
        return isinstance(value, (int, float, Rational)) and not format_number(value).startswith("-")

    def rest_of_operation(self, node: int, limit: int, depth: int) -> None:
        """Writes an infix or postfix operator, and any operand that follows it."""
        view = self.view
        view.look(node)
        if view.arity == 1:
            self.name(view.name)
            return
        if view.name == ",":
            self.comma()
        elif view.name == "|":
            self.mark("|")
        elif self.name(view.name):
            self.mark(" ")
        self.term(view.argument(node, 1), limit, depth, True)
