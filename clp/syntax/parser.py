"""Tokens to terms, by operator precedence. Open constructs wait on a stack, so depth costs no recursion."""

from __future__ import annotations

from clp.syntax import kinds
from clp.syntax.forms import Builder
from clp.syntax.lexer import Fault, Lexer
from clp.syntax.mistakes import missing_operand, missing_operator, unsupported_dict
from clp.syntax.operators import NONSTANDARD_NAMES, Operators
from clp.syntax.writer import quote_atom
from clp.terms import CONS, NIL, Number, Rational
from clp.terms.values import String


class ReadOptions:
    """What a module's flags and operators say about reading."""

    def __init__(
        self,
        operators: Operators,
        double_quotes: str = "string",
        back_quotes: str = "codes",
        iso: bool = False,
        character_escapes: bool = True,
    ) -> None:
        self.operators = operators
        self.double_quotes = double_quotes
        self.back_quotes = back_quotes
        self.iso = iso
        self.character_escapes = character_escapes
        self.conversions: dict[int, int] | None = None  # Replacements for unquoted characters, by code.

    def copy(self) -> ReadOptions:
        copy = ReadOptions(
            self.operators, self.double_quotes, self.back_quotes, self.iso, self.character_escapes
        )
        copy.conversions = self.conversions
        return copy


class Frame:
    """A construct that awaits a term, and the terms to which that one must keep."""

    def __init__(self) -> None:
        self.kind = kinds.CLAUSE
        self.start = 0
        self.name = ""
        self.priority = 0  # Of the finished construct.
        self.limit = 1200  # On the priority of the awaited term.
        self.bracket = kinds.CLAUSE  # The innermost bracket, which says whether "," and "|" are operators.
        self.count = 0  # Of the arguments or elements that are finished.


class Parser:
    """Reads one term at a time from a lexer, and tells a builder of its parts, arguments first.

    Each step says whether it has finished a term. If not, an operand is awaited.
    """

    def __init__(self, lexer: Lexer) -> None:
        self.lexer = lexer
        self.frame = Frame()
        self.frames = [self.frame]  # Kept for reuse beyond `depth`.
        self.depth = 0
        self.clause_start = 0
        self.priority = 0  # Of the term just read.

    def parse(self, options: ReadOptions, builder: Builder) -> None:
        """Reads from the lexer's token up to a full stop or the end of the text, and stays on that."""
        self.options = options
        self.builder = builder
        builder.start()
        self.depth = 0
        self.frame = self.frames[0]
        self.clause_start = self.frame.start = self.lexer.start
        while True:
            finished = self.operand()
            while finished:
                kind = self.lexer.kind
                if self.depth == 0 and kind >= kinds.END:
                    return
                finished = self.proceed(kind)

    def open(self, kind: int, name: str, priority: int, limit: int) -> None:
        bracket = self.frame.bracket if kind == kinds.PREFIX or kind == kinds.INFIX else kind
        self.depth += 1
        if self.depth == len(self.frames):
            self.frames.append(Frame())
        frame = self.frames[self.depth]
        frame.kind = kind
        frame.start = self.lexer.start
        frame.name = name
        frame.priority = priority
        frame.limit = limit
        frame.bracket = bracket
        frame.count = 0
        self.frame = frame

    def close(self) -> None:
        self.priority = self.frame.priority
        self.depth -= 1
        self.frame = self.frames[self.depth]

    def operand(self) -> bool:
        """Reads a simple term, or opens a construct."""
        lexer = self.lexer
        kind = lexer.kind
        self.priority = 0
        if kind == kinds.NAME or kind == kinds.QUOTED_NAME:
            return self.named(lexer.name)
        if kind == kinds.NUMBER:
            self.builder.constant(lexer.number)
        elif kind == kinds.VARIABLE:
            if lexer.at(lexer.position) == "{" and not lexer.iso:
                raise unsupported_dict(lexer.start)
            self.builder.variable(lexer.name)
        elif kind == kinds.DOUBLE_QUOTED:
            self.text(lexer.name, self.options.double_quotes)
        elif kind == kinds.BACK_QUOTED and not lexer.iso:
            self.text(lexer.name, self.options.back_quotes)
        elif kind == kinds.OPEN:
            self.open(kinds.PARENTHESES, "", 0, 1200)
            lexer.advance()
            return False
        elif kind == kinds.OPEN_LIST:
            self.open(kinds.ELEMENTS, NIL, 0, 999 if lexer.iso else 1200)
            return self.empty_brackets(kinds.CLOSE_LIST)
        elif kind == kinds.OPEN_CURLY:
            self.open(kinds.BRACES, "{}", 0, 1200)
            return self.empty_brackets(kinds.CLOSE_CURLY)
        else:
            raise missing_operand(lexer, self.clause_start)
        lexer.advance()
        return True

    def text(self, text: str, form: str) -> None:
        """Quoted text as the flag double_quotes or back_quotes wants it."""
        if form == "string":
            self.builder.constant(String(text))
        elif form != "codes" and form != "chars":
            self.builder.atom(text)
        else:
            as_codes = form == "codes"
            for character in text:
                self.builder.constant(ord(character) if as_codes else str(character))
            self.builder.atom(NIL)
            self.builder.cells(len(text))

    def empty_brackets(self, closer: int) -> bool:
        self.lexer.advance()
        if self.lexer.kind != closer:
            return False
        name = self.frame.name
        self.close()
        return self.named(name)

    def named(self, name: str) -> bool:
        """A name starts a compound term, a negative number or a prefix operation, or else is an atom."""
        lexer = self.lexer
        start = lexer.start
        quoted = lexer.kind == kinds.QUOTED_NAME
        lexer.advance()
        kind = lexer.kind
        adjacent = lexer.start == lexer.previous_end
        if kind == kinds.OPEN and adjacent:
            return self.open_arguments(name)
        if kind == kinds.NUMBER and name == "-" and (lexer.iso or (adjacent and not quoted)):
            self.builder.constant(negated(lexer.number))
            lexer.advance()
            return True
        if kind <= kinds.OPEN_CURLY:
            definition = self.options.operators.prefix(name)
            # Quotes that a name does not need mark it as a plain atom, as in '-'-1.
            if quoted and definition is not None and not lexer.iso and quote_atom(name) == name:
                definition = None
            if definition is not None and self.open_prefix(name, definition[0], definition[1], start):
                return False
            if kind == kinds.OPEN_CURLY and adjacent and not lexer.iso:
                raise unsupported_dict(start)
        if lexer.iso:
            self.forbid_bare_operator(name, start)
        self.builder.atom(name)
        return True

    def forbid_bare_operator(self, name: str, start: int) -> None:
        """The standard wants brackets round an operator that is the operand of another."""
        kind = self.lexer.kind
        is_operand = (
            self.frame.kind == kinds.PREFIX
            or self.frame.kind == kinds.INFIX
            or kind <= kinds.QUOTED_NAME
            or (kind == kinds.COMMA and not self.separates(kind))
        )
        if is_operand and name not in NONSTANDARD_NAMES and self.options.operators.is_operator(name):
            raise Fault("operator_clash", f"as an operand, the operator {name} needs brackets", start)

    def open_arguments(self, name: str) -> bool:
        lexer = self.lexer
        self.open(kinds.ARGUMENTS, name, 0, 999 if lexer.iso else 1200)
        lexer.advance()
        if lexer.kind == kinds.CLOSE and not lexer.iso:
            self.close()
            lexer.advance()
            self.builder.compound(name, 0)
            return True
        return False

    def open_prefix(self, name: str, priority: int, kind: str, start: int) -> bool:
        """Opens a prefix operation, unless the operator turns out to be the left operand of the next."""
        limit = priority if kind == "fy" else priority - 1
        too_high = priority > self.frame.limit
        if self.lexer.kind == kinds.NAME and self.at_infix(-1 if too_high else limit):
            return False
        if too_high:
            if self.lexer.iso:
                raise Fault("operator_clash", f"operator priority clash: {name} needs brackets here", start)
            priority = self.frame.limit
            limit = min(limit, priority)
        self.open(kinds.PREFIX, name, priority, limit)
        return True

    def at_infix(self, limit: int) -> bool:
        """Whether the name after a prefix operator is infix, rather than the start of its operand."""
        lexer = self.lexer
        operators = self.options.operators
        name = lexer.name
        follower = lexer.at(lexer.position)
        if operators.infix(name) is None:
            return False
        if limit >= 0 and (follower == "(" or (name == "-" and "0" <= follower <= "9")):
            return False
        definition = operators.prefix(name)
        if definition is not None and definition[0] <= limit:
            return False
        return self.operand_follows()

    def operand_follows(self) -> bool:
        """Whether the tokens after the current one start with an operand. The lexer stays where it is.

        Infix operators can be operands too, and alternate with them: compare `in/2` and `= * / 2`.
        """
        lexer = self.lexer
        operators = self.options.operators
        saved = (lexer.kind, lexer.name, lexer.start, lexer.position, lexer.previous_end)
        expects_operand = True
        lexer.advance()
        for _ in range(3):
            if lexer.kind != kinds.NAME or lexer.at(lexer.position) == "(":
                break
            if operators.infix(lexer.name) is None or operators.prefix(lexer.name) is not None:
                break
            expects_operand = not expects_operand
            lexer.advance()
        follows = expects_operand == (lexer.kind <= kinds.OPEN_CURLY)
        lexer.kind, lexer.name, lexer.start, lexer.position, lexer.previous_end = saved
        return follows

    def separates(self, kind: int) -> bool:
        """Whether a comma or bar is punctuation here, rather than an operator."""
        bracket = self.frame.bracket
        if bracket == kinds.ELEMENTS or bracket == kinds.TAIL:
            return True
        return bracket == kinds.ARGUMENTS and kind == kinds.COMMA

    def proceed(self, kind: int) -> bool:
        """Applies an operator to the term just read, or gives the term to the open construct."""
        if kind == kinds.COMMA:
            if not self.separates(kind) and self.open_infix(",", 1000, "xfy"):
                return False
        elif kind <= kinds.QUOTED_NAME or (kind == kinds.BAR and not self.separates(kind)):
            name = "|" if kind == kinds.BAR else self.lexer.name
            infix = self.options.operators.infix(name)
            postfix = self.options.operators.postfix(name)
            if infix is not None and (postfix is None or self.operand_follows()):
                if self.open_infix(name, infix[0], infix[1]):
                    return False
            elif postfix is not None and self.takes_left(postfix[0], postfix[1]):
                self.priority = postfix[0]
                self.lexer.advance()
                self.builder.compound(name, 1)
                return True
        return self.deliver(kind)

    def takes_left(self, priority: int, kind: str) -> bool:
        if priority > self.frame.limit:
            return False
        return self.priority < priority or (self.priority == priority and kind[0] == "y")

    def open_infix(self, name: str, priority: int, kind: str) -> bool:
        if not self.takes_left(priority, kind):
            return False
        self.open(kinds.INFIX, name, priority, priority if kind[2] == "y" else priority - 1)
        self.lexer.advance()
        return True

    def deliver(self, kind: int) -> bool:
        frame = self.frame
        construct = frame.kind
        builder = self.builder
        if construct == kinds.INFIX or construct == kinds.PREFIX:
            self.close()
            builder.compound(frame.name, 2 if construct == kinds.INFIX else 1)
            return True
        frame.count += 1
        if (kind == kinds.COMMA and (construct == kinds.ARGUMENTS or construct == kinds.ELEMENTS)) or (
            kind == kinds.BAR and construct == kinds.ELEMENTS
        ):
            if kind == kinds.BAR:
                frame.kind = kinds.TAIL
            self.lexer.advance()
            return False
        if kind == kinds.CLOSE and construct == kinds.ARGUMENTS:
            is_cell = self.lexer.iso and frame.count == 2 and frame.name == "."
            builder.compound(CONS if is_cell else frame.name, frame.count)
        elif kind == kinds.CLOSE_LIST and construct == kinds.ELEMENTS:
            builder.atom(NIL)
            builder.cells(frame.count)
        elif kind == kinds.CLOSE_LIST and construct == kinds.TAIL:
            builder.cells(frame.count - 1)
        elif kind == kinds.CLOSE_CURLY and construct == kinds.BRACES:
            builder.compound("{}", 1)
        elif kind != kinds.CLOSE or construct != kinds.PARENTHESES:
            raise missing_operator(self.lexer, self.options.operators, construct, frame.start)
        self.close()
        self.lexer.advance()
        return True


def negated(number: Number) -> Number:
    if isinstance(number, Rational):
        return Rational(-number.numerator, number.denominator)
    return -number
