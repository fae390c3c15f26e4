"""Text to tokens."""

from __future__ import annotations

from clp.syntax import kinds, native
from clp.syntax.numerals import parse_integer
from clp.terms import Number, Struct, Term, rational

CURLY_QUOTES = "‘’‚‛“”„‟"
INVISIBLE_SPACES = "\u200b\u2060\ufeff"
ESCAPES = dict(zip("abfnrtv\\'\"`", "\a\b\f\n\r\t\v\\'\"`", strict=True))
DIALECT_ESCAPES = {"e": "\x1b", "s": " "}
INFINITY = float("inf")


class Fault(Exception):
    """A syntax error at an offset in the text. The reader turns it into a Prolog error."""

    def __init__(self, cause: Term, message: str, offset: int) -> None:
        super().__init__(message)
        self.cause = cause
        self.message = message
        self.offset = offset


def classify(character: str) -> int:
    if "a" <= character <= "z":
        return kinds.LOWER
    if "A" <= character <= "Z" or character == "_":
        return kinds.UPPER
    if "0" <= character <= "9":
        return kinds.DIGIT
    if character in "()[]{},|%":
        return kinds.PUNCTUATION
    if character in " \n\t\r\f\v":
        return kinds.LAYOUT
    if character in "+-*/\\^<>=~:.?@#&$":
        return kinds.SYMBOL
    if character in "'\"`":
        return kinds.QUOTE
    if character in "!;":
        return kinds.SOLO
    return kinds.ILLEGAL if character <= "\x7f" else classify_unicode(character)


def classify_unicode(character: str) -> int:
    if character.isidentifier():
        return kinds.UPPER if character.isupper() else kinds.LOWER
    if character.isspace() or character in INVISIBLE_SPACES:
        return kinds.LAYOUT
    if ("a" + character).isidentifier():
        return kinds.DIGIT
    if character in CURLY_QUOTES or not character.isprintable():
        return kinds.ILLEGAL
    return kinds.SOLO if character.isalnum() else kinds.SYMBOL


def digit_value(character: str) -> int:
    """The weight of a digit; beyond every radix for another character."""
    if "0" <= character <= "9":
        return ord(character) - 48
    if "a" <= character <= "z":
        return ord(character) - 87
    if "A" <= character <= "Z":
        return ord(character) - 55
    return 99


class Lexer:
    """Holds one token: its `kind`, its `name` or `number`, and its extent from `start` to `position`.

    After a fault `position` is past the offending text, so that scanning can go on.
    """

    def __init__(self, text: str) -> None:
        self.restart(text)
        self.iso = False
        self.escapes = True
        self.single_line_quotes = False
        self.kind = kinds.END
        self.name = ""
        self.number: Number = 0
        self.start = 0
        self.position = 0
        self.previous_end = 0
        # Where the first quoted item that spans lines began and the last one ended: often a missing quote.
        self.long_quote_start = -1
        self.long_quote_end = -1

    def restart(self, text: str) -> None:
        self.text = text
        self.original = text  # Quoted items come from here, as character conversion spares them.
        self.length = len(text)

    def at(self, index: int) -> str:
        if 0 <= index < self.length:
            return native.character_at(self.text, index)
        return "\0"

    def advance(self) -> None:
        """Moves to the next token."""
        self.previous_end = self.position
        self.kind = kinds.NAME
        start = self.skip_layout(self.position)
        self.start = start
        if start >= self.length:
            self.position = start
            self.kind = kinds.END_OF_TEXT
            return
        character = self.at(start)
        group = classify(character)
        end = start + 1
        self.position = end
        if group == kinds.PUNCTUATION:
            self.punctuation(character)
        elif group <= kinds.UPPER:
            while classify(self.at(end)) <= kinds.DIGIT:
                end += 1
            self.position = end
            self.name = self.text[start:end]
            if group == kinds.UPPER:
                self.kind = kinds.VARIABLE
        elif "0" <= character <= "9":
            self.kind = kinds.NUMBER
            self.numeral(start)
        elif group == kinds.SYMBOL:
            self.symbols(start)
        elif group == kinds.QUOTE:
            self.quoted(start, character)
        elif group == kinds.SOLO:
            self.name = self.text[start:end]
        else:
            raise illegal_character(self.text[start:end], start)

    def skip_layout(self, index: int) -> int:
        while True:
            character = self.at(index)
            if character == "%":
                index = self.text.find("\n", index)
                if index < 0:
                    return self.length
            elif character == "/" and self.at(index + 1) == "*":
                end = self.text.find("*/", index + 2)
                if end < 0:
                    self.position = self.length
                    raise Fault("end_of_file_in_block_comment", "this /* comment is never closed", index)
                index = end + 2
            elif classify(character) == kinds.LAYOUT:
                index += 1
            else:
                return index

    def punctuation(self, character: str) -> None:
        if character == ",":
            self.kind = kinds.COMMA
        elif character == "(":
            self.kind = kinds.OPEN
        elif character == ")":
            self.kind = kinds.CLOSE
        elif character == "[":
            self.kind = kinds.OPEN_LIST
        elif character == "]":
            self.kind = kinds.CLOSE_LIST
        elif character == "{":
            self.kind = kinds.OPEN_CURLY
        elif character == "}":
            self.kind = kinds.CLOSE_CURLY
        else:
            self.kind = kinds.BAR

    def symbols(self, start: int) -> None:
        end = start + 1
        if self.at(start) == "." and (
            end == self.length or self.at(end) == "%" or classify(self.at(end)) == kinds.LAYOUT
        ):
            self.kind = kinds.END
            return
        while classify(self.at(end)) == kinds.SYMBOL:
            end += 1
        self.position = end
        self.name = self.text[start:end]

    def numeral(self, start: int) -> None:
        if self.at(start) == "0" and self.prefixed_numeral(start):
            return
        integer = self.digits(start, 10)
        self.number = integer
        end = self.position
        follower = self.at(end)
        if follower == "." and digit_value(self.at(end + 1)) < 10:
            self.floating(start, self.end_of_digits(end + 1, 10))
        elif self.iso:
            return
        elif follower in "eE" and self.end_of_exponent(end) > end:
            self.floating(start, end)
        elif follower == "r" and digit_value(self.at(end + 1)) < 10:
            denominator = self.digits(end + 1, 10)
            if denominator == 0:
                raise Fault("illegal_number", "the denominator of a rational number cannot be 0", start)
            self.number = rational(integer, denominator)
        elif follower == "'" and 2 <= integer <= 36 and digit_value(self.at(end + 1)) < integer:
            self.number = self.digits(end + 1, integer)

    def prefixed_numeral(self, start: int) -> bool:
        """Reads 0'c, 0x, 0o or 0b if that is what starts here."""
        mark = self.at(start + 1)
        if mark == "'":
            return self.character_code(start + 2)
        radix = 16 if mark == "x" else 8 if mark == "o" else 2 if mark == "b" else 0
        if digit_value(self.at(start + 2)) >= radix:
            return False
        self.number = self.digits(start + 2, radix)
        return True

    def character_code(self, index: int) -> bool:
        self.position = index
        if index >= self.length:
            raise Fault("end_of_file", "a character must follow 0'", self.start)
        character = self.original[index]
        self.position = index + 1
        if character == "\\" and self.escapes:
            escaped = self.escape(index)
            if not escaped:
                return False
            character = escaped[0]
        elif character == "'" and self.at(index + 1) == "'":
            self.position = index + 2
        elif self.iso and (character == "'" or character < " "):
            return False
        self.number = ord(character)
        return True

    def end_of_digits(self, index: int, radix: int) -> int:
        while digit_value(self.at(index)) < radix:
            index += 1
        return index

    def end_of_exponent(self, index: int) -> int:
        if self.at(index) not in "eE":
            return index
        first = index + 2 if self.at(index + 1) in "+-" else index + 1
        end = self.end_of_digits(first, 10)
        return end if end > first else index

    def next_digit_group(self, index: int, radix: int) -> int:
        """Where the digits resume after a separator, as in 1_000 or 1 000; 0 if they do not."""
        separator = self.at(index)
        if separator == "_" and not self.iso:
            index += 1
            while classify(self.at(index)) == kinds.LAYOUT:
                index += 1
            return index if digit_value(self.at(index)) < radix else 0
        if separator == " " and radix == 10 and not self.iso:
            return index + 1 if self.end_of_digits(index + 1, 10) == index + 4 else 0
        return 0

    def digits(self, start: int, radix: int) -> int:
        end = self.end_of_digits(start, radix)
        self.position = end
        resumed = self.next_digit_group(end, radix)
        if not resumed and end - start <= 12:  # Twelve digits of any radix fit a word.
            word = 0
            for index in range(start, end):
                word = word * radix + digit_value(self.at(index))
            return word
        groups = [self.text[start:end]]
        while resumed:
            self.position = self.end_of_digits(resumed, radix)
            groups.append(self.text[resumed : self.position])
            resumed = self.next_digit_group(self.position, radix)
        return parse_integer("".join(groups), radix)

    def floating(self, start: int, end_of_mantissa: int) -> None:
        end = self.end_of_exponent(end_of_mantissa)
        self.position = end
        written = self.text[start:end]
        if self.at(end) in "IN":
            special = self.text[start : end + 3]
            if special == "1.0Inf" or (special.startswith("1.") and special.endswith("NaN")):
                self.position = end + 3
                self.number = INFINITY if special == "1.0Inf" else float("nan")
                return
        try:
            self.number = float(written)
        except ValueError:
            raise Fault("illegal_number", "a float cannot have digit groups", start) from None
        if self.number == INFINITY:
            raise Fault("float_overflow", "this number is too large for a float", start)

    def quoted(self, start: int, quote: str) -> None:
        self.kind = (
            kinds.QUOTED_NAME if quote == "'" else kinds.DOUBLE_QUOTED if quote == '"' else kinds.BACK_QUOTED
        )
        pieces = []
        fault = None
        spans_lines = False
        index = run = start + 1
        while True:
            if index >= self.length:
                self.position = self.length
                self.note_long_quote(start)
                raise unclosed_quote(self.text[start : start + 1], start)
            character = native.character_at(self.original, index)
            if character == quote:
                if self.at(index + 1) != quote:
                    break
                pieces.append(self.original[run:index])
                run = index + 1
                index += 2
            elif character == "\\" and self.escapes:
                pieces.append(self.original[run:index])
                try:
                    pieces.append(self.escape(index))
                except Fault as bad_escape:  # Reported after the closing quote, where scanning can go on.
                    fault = fault or bad_escape
                index = run = self.position
            elif character == "\n" and (self.iso or self.single_line_quotes):
                self.position = start + 1
                raise unclosed_quote(self.text[start : start + 1], start)
            else:
                if character == "\n":
                    spans_lines = True
                elif character < " " and self.iso:
                    fault = Fault("illegal_character", "write a control character as an escape", index)
                index += 1
        self.position = index + 1
        self.name = self.original[run:index]
        if pieces:
            self.name = "".join(pieces) + self.name
        if spans_lines:
            self.note_long_quote(start)
        if fault is not None:
            raise fault

    def note_long_quote(self, start: int) -> None:
        if self.long_quote_start < 0:
            self.long_quote_start = start
        self.long_quote_end = self.position

    def escape(self, backslash: int) -> str:
        """The text that an escape sequence stands for, which may be none."""
        letter = self.original[backslash + 1 : backslash + 2]
        self.position = min(backslash + 2, self.length)
        if letter in ESCAPES:
            return ESCAPES[letter]
        if letter == "\n":
            return ""
        if letter == "x":
            return self.numeric_escape(backslash, backslash + 2, 16)
        if "0" <= letter <= "7":
            return self.numeric_escape(backslash, backslash + 1, 8)
        if not self.iso:
            if letter in DIALECT_ESCAPES:
                return DIALECT_ESCAPES[letter]
            if letter == "c":
                while classify(self.at(self.position)) == kinds.LAYOUT:
                    self.position += 1
                return ""
            if letter == "u" or letter == "U":
                return self.unicode_escape(backslash, 4 if letter == "u" else 8)
        message = f"unknown escape \\{letter}; a backslash is written \\\\"
        raise Fault(Struct("undefined_char_escape", (letter,)), message, backslash)

    def numeric_escape(self, backslash: int, first: int, radix: int) -> str:
        end = self.end_of_digits(first, radix)
        if end == first:
            raise Fault(Struct("undefined_char_escape", ("x",)), "digits must follow \\x", backslash)
        self.position = end
        if self.at(end) == "\\":
            self.position = end + 1
        elif self.iso:
            raise Fault("illegal_escape", "a numeric escape must end with a backslash", backslash)
        return escaped_character(int(self.text[first:end], radix), backslash)

    def unicode_escape(self, backslash: int, width: int) -> str:
        first = backslash + 2
        if self.end_of_digits(first, 16) < first + width:
            raise Fault("illegal_escape", f"this escape needs {width} hexadecimal digits", backslash)
        self.position = first + width
        return escaped_character(int(self.text[first : first + width], 16), backslash)


def escaped_character(code: int, offset: int) -> str:
    if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        raise Fault("illegal_character_code", "no character has this code", offset)
    return chr(code)


def illegal_character(character: str, offset: int) -> Fault:
    if character in CURLY_QUOTES:
        straight = "'" if character in CURLY_QUOTES[:4] else '"'
        return Fault(
            "illegal_character", f"curly quote {character}; use the straight quote {straight}", offset
        )
    return Fault(
        "illegal_character", f"character U+{ord(character):04X} cannot be used outside quotes", offset
    )


def unclosed_quote(quote: str, offset: int) -> Fault:
    return Fault(
        Struct("end_of_file_in_quoted", (quote,)), f"the quote {quote} opened here is not closed", offset
    )
