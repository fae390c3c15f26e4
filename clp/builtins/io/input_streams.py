"""Streams that are read: files, pipes, text in memory and standard input."""

from __future__ import annotations

import codecs
import sys
from typing import TYPE_CHECKING, Any

from clp.builtins.io.output_streams import Stream
from clp.syntax import native
from clp.syntax.reader import Reader, ReadError

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.syntax.forms import Builder
    from clp.syntax.reader import Reading, ReadOptions
    from clp.terms import Struct

CHUNK = 1 << 16
BYTE_ORDER_MARKS = (
    ("utf8", codecs.BOM_UTF8),
    ("utf16le", codecs.BOM_UTF16_LE),
    ("utf16be", codecs.BOM_UTF16_BE),
)
CLAUSE_ENDINGS = (".\n", ". ", ".\r", ".\t", ".%")
STRAY_BYTES = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}
"""Bytes that are invalid in the encoding are read as Latin-1."""


def is_among(code: int, characters: str) -> bool:
    for index in range(len(characters)):
        if ord(native.character_at(characters, index)) == code:
            return True
    return False


def end_of_run(text: str, start: int, separators: str) -> int:
    """Where the next separator or carriage return is, or else the text ends."""
    for index in range(max(start, 0), len(text)):
        code = ord(native.character_at(text, index))
        if code == 13 or is_among(code, separators):
            return index
    return len(text)


def without_stray_bytes(text: str) -> str:
    for character in text:
        if 0xDC80 <= ord(character) <= 0xDCFF:
            return text.translate(STRAY_BYTES)
    return text


class Input(Stream):
    """Decodes a chunk at a time into `text`, of which `index` characters have been read.

    A binary stream is one in Latin-1. Reading only moves `index`; the counts follow on demand.
    """

    def __init__(self, file: Any) -> None:
        self.begin(file, "read")
        self.text = ""
        self.exact = ""  # Like `text`, but it encodes back to the very bytes.
        self.index = 0
        self.counted = 0
        self.bytes_counted = 0
        self.undecoded = b""
        self.exhausted = False
        self.past_end = False

    def receive(self, size: int) -> bytes:
        return self.file.read1(size)  # type: ignore[no-any-return]

    def fill(self) -> bool:
        """Takes in more, and says whether there was any. Offsets from `index` stay good."""
        if self.exhausted:
            return False
        try:
            data = self.receive(max(CHUNK, len(self.text) - self.index))
        except (OSError, ValueError) as error:
            raise self.failure(error) from None
        self.exhausted = not data
        data = self.undecoded + data
        self.append(data)
        return bool(data)

    def error_handler(self) -> str:
        return "surrogatepass" if self.codec.startswith("utf-16") else "surrogateescape"

    def append(self, data: bytes) -> None:
        self.catch_up()
        self.undecoded = b""
        if self.direct_codes == 256 or (self.direct_codes and data.isascii()):
            text = exact = data.decode("latin-1")
        else:
            decoder = codecs.getincrementaldecoder(self.codec)(self.error_handler())
            try:
                exact = decoder.decode(data, self.exhausted)
            except UnicodeDecodeError as error:
                raise self.failure(error) from None
            self.undecoded = decoder.getstate()[0]
            text = without_stray_bytes(exact)
        self.text = self.text[self.index :] + text
        self.exact = self.exact[self.index :] + exact
        self.index = self.counted = 0

    def catch_up(self) -> None:
        if self.counted < self.index:
            passed = self.exact[self.counted : self.index]
            self.count(passed)
            is_direct = self.direct_codes and passed.isascii()
            self.bytes_counted += len(
                passed if is_direct else passed.encode(self.codec, self.error_handler())
            )
            self.counted = self.index

    def byte_offset(self) -> int:
        self.catch_up()
        return self.bytes_counted

    def position_at(self, index: int) -> Struct:
        """The position of a character in `text` that the counts have not passed."""
        reached, self.index = self.index, index
        position = self.position()
        self.index = reached
        return position

    def discard(self) -> None:
        self.catch_up()
        self.text = self.exact = ""
        self.index = self.counted = 0
        self.undecoded = b""

    def set_encoding(self, encoding: str) -> None:
        data = self.exact[self.index :].encode(self.codec, self.error_handler()) + self.undecoded
        self.discard()
        Stream.set_encoding(self, encoding)
        self.append(data)

    def skip_byte_order_mark(self) -> None:
        """Call it before anything is read."""
        try:
            start = self.file.peek(3)
        except OSError as error:
            raise self.failure(error) from None
        for encoding, mark in BYTE_ORDER_MARKS:
            if start.startswith(mark):
                self.set_encoding(encoding)
                self.bytes_counted = len(self.file.read(len(mark)))
                self.has_mark = True

    def seek(self, offset: int, origin: int) -> int:
        offset = Stream.seek(self, offset, origin)
        self.discard()
        self.bytes_counted = offset
        self.exhausted = self.past_end = False
        return offset

    def at_end(self) -> bool:
        while self.index >= len(self.text):
            if not self.fill():
                return True
        return False

    def reach_end(self) -> None:
        """A read has been told that the stream has ended."""
        if self.eof_action == "reset":
            self.exhausted = False
        else:
            self.past_end = True

    def peek(self) -> int:
        """The next code, or -1."""
        return -1 if self.at_end() else ord(self.text[self.index])

    def get(self) -> int:
        code = self.peek()
        if code < 0:
            self.reach_end()
            return code
        self.index += 1
        return self.get() if code == 13 and self.newline == "dos" and self.peek() == 10 else code

    def peek_text(self, length: int) -> str:
        while len(self.text) - self.index < length and self.fill():
            pass
        return self.text[self.index : self.index + length]

    def read_text(self, length: int = sys.maxsize >> 1) -> str:
        """Up to so many characters."""
        text = self.peek_text(length)
        self.index += len(text)
        return text

    def read_line(self) -> str:
        """The next line with its newline; nothing at the end."""
        searched = 0
        while True:
            end = self.text.find("\n", self.index + searched)
            if end >= 0:
                start = self.index
                self.index = end + 1
                return self.text[start : end + 1]
            searched = len(self.text) - self.index
            if not self.fill():
                if not searched:
                    self.reach_end()
                return self.read_text(searched)

    def read_field(self, separators: str, padding: str) -> tuple[str, int]:
        """The text before the next separator, less any padding in front, and the separator's code or -1."""
        while (code := self.get()) >= 0 and is_among(code, padding):
            pass
        pieces = []
        while code >= 0 and not is_among(code, separators):
            if code == 13:  # Only `get` knows whether a return is half of a line ending.
                pieces.append("\r")
            else:
                start = self.index - 1
                self.index = end_of_run(self.text, self.index, separators)
                pieces.append(self.text[start : self.index])
            code = self.get()
        return pieces[0] if len(pieces) == 1 else "".join(pieces), code

    def read_clause(self, options: ReadOptions) -> Reading | None:
        """The next term, or None at the end. A ReadError skips the faulty clause."""
        reader = Reader("")
        return reader.reading() if self.parse_clause(reader, options, reader.values) else None

    def parse_clause(self, reader: Reader, options: ReadOptions, builder: Builder) -> bool:
        """Like `read_clause`, but leaves the term with a builder. False at the end."""
        reader.source = self.file_name or "user_input"
        while True:
            self.catch_up()
            if reader.text is not self.text:
                reader.restart(self.text)
            reader.position = reader.located = self.index
            reader.line = self.line
            reader.line_start = self.index - self.column
            try:
                found = reader.parse(options, builder, False)
            except ReadError as error:
                if self.exhausted or (not error.incomplete and reader.position < len(self.text)):
                    self.index = reader.position
                    raise
            else:
                # A full stop that ends the buffer may turn out to be part of another token.
                if self.exhausted or reader.position < len(self.text):
                    self.index = reader.position
                    if not found:
                        self.reach_end()
                    return found
            self.await_clause_end()

    def await_clause_end(self) -> None:
        """Takes in text until some of it may end a clause, so that a long term is parsed only once."""
        while True:
            seen = max(len(self.text) - self.index - 1, 0)
            if not self.fill():
                return
            for ending in CLAUSE_ENDINGS:
                if self.text.find(ending, self.index + seen) >= 0:
                    return


class StandardInput(Input):
    """Whatever `sys.stdin` is at the time."""

    def __init__(self, before_waiting: Callable[[], None]) -> None:
        Input.__init__(self, None)
        self.eof_action = "reset"
        self.before_waiting = before_waiting

    def receive(self, size: int) -> bytes:
        self.before_waiting()
        source: Any = sys.stdin
        if source is None:
            return b""
        if hasattr(getattr(source, "buffer", None), "read1"):
            return source.buffer.read1(size)  # type: ignore[no-any-return]
        return source.readline().encode(self.codec, "replace")  # type: ignore[no-any-return]

    def descriptor(self) -> int | None:
        try:
            return sys.stdin.fileno()
        except (AttributeError, OSError, ValueError):
            return None
