"""Streams: files, the standard three, and text in memory."""

from __future__ import annotations

import codecs
import os
import sys
from typing import TYPE_CHECKING, Any

from clp.syntax.reader import Reader, ReadError
from clp.terms import Struct, errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.syntax.reader import Reading, ReadOptions

CODECS = {
    "utf8": "utf-8",
    "text": "utf-8",
    "default": "utf-8",
    "octet": "latin-1",
    "iso_latin_1": "latin-1",
    "ascii": "ascii",
    "utf16be": "utf-16-be",
    "utf16le": "utf-16-le",
    "unicode_be": "utf-16-be",
    "unicode_le": "utf-16-le",
}
CHUNK = 1 << 16
CLAUSE_ENDINGS = (".\n", ". ", ".\r", ".\t", ".%")
STRAY_BYTES = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}
"""Bytes that are invalid in the encoding are read as Latin-1."""
KILLED_BY_CLOSED_PIPE = 141


def column_after(text: str, column: int) -> int:
    for character in text:
        if character == "\n" or character == "\r":
            column = 0
        elif character == "\t":
            column = (column | 7) + 1
        elif character != "\b":
            column += 1
        elif column:
            column -= 1
    return column


def encodable(text: str, codec: str) -> str:
    """The text, with an escape for each character that the codec lacks."""
    return "".join([one if one.encode(codec, "ignore") else f"\\x{ord(one):X}\\" for one in text])


class Stream(Opaque):
    """What input and output share. `file` is a binary Python file, or None."""

    def __init__(self, file: Any, mode: str) -> None:
        self.file = file
        self.mode = mode
        self.file_name: str | None = None
        self.process: Any = None  # At the other end, if it is a pipe.
        self.encoding = "utf8"
        self.codec = "utf-8"
        self.binary = False
        self.eof_action = "eof_code"
        self.buffering = "full"
        self.newline = "posix"
        self.has_mark = False  # Whether it starts with a byte order mark.
        self.closed = False
        self.characters = 0
        self.line = 1
        self.column = 0

    def kind(self) -> str:
        return "stream"

    def count(self, text: str) -> None:
        self.characters += len(text)
        for character in text:
            if character == "\n":
                self.line += 1
        self.column = column_after(text, self.column)

    def catch_up(self) -> None:
        """Brings `characters`, `line` and `column` up to date."""

    def byte_offset(self) -> int:
        return self.characters

    def position(self) -> Struct:
        self.catch_up()
        return Struct("$stream_position", (self.characters, self.line, self.column, self.byte_offset()))

    def set_encoding(self, encoding: str) -> None:
        self.encoding = encoding
        self.codec = CODECS[encoding]

    def can_seek(self) -> bool:
        return self.file is not None and bool(self.file.seekable())

    def seek(self, offset: int, origin: int) -> int:
        """Moves to a byte offset from the start (origin 0) or the end (2), and gives the new offset."""
        try:
            return self.file.seek(offset, origin)  # type: ignore[no-any-return]
        except (OSError, OverflowError, ValueError):
            raise errors.domain_error("position", offset) from None

    def descriptor(self) -> int | None:
        try:
            return self.file.fileno()  # type: ignore[no-any-return]
        except (AttributeError, OSError, ValueError):
            return None

    def is_terminal(self) -> bool:
        descriptor = self.descriptor()
        return descriptor is not None and os.isatty(descriptor)

    def close(self) -> None:
        self.closed = True
        try:
            if self.file is not None:
                self.file.close()
        except OSError as error:
            raise self.failure(error) from None
        finally:
            if self.process is not None:
                self.process.wait()

    def failure(self, error: Exception) -> BaseException:
        action = "read" if self.mode == "read" else "write"
        return errors.error(
            Struct("io_error", (action, self)), getattr(error, "strerror", None) or str(error)
        )


class Output(Stream):
    def write(self, text: str) -> None:
        self.count(text)
        try:
            self.send(text)
            if self.buffering != "full" and (self.buffering == "false" or "\n" in text):
                self.flush()
        except (OSError, ValueError) as error:
            raise self.failure(error) from None

    def send(self, text: str) -> None:
        if self.newline == "dos":
            text = text.replace("\n", "\r\n")
        self.file.write(text.encode(self.codec))

    def flush(self) -> None:
        try:
            if self.file is not None:
                self.file.flush()
        except OSError as error:
            raise self.failure(error) from None

    def byte_offset(self) -> int:
        return self.file.tell() if self.can_seek() else self.characters


class Capture(Output):
    """Collects text in memory."""

    def __init__(self) -> None:
        Output.__init__(self, None, "write")
        self.pieces: list[str] = []

    def send(self, text: str) -> None:
        self.pieces.append(text)

    def text(self) -> str:
        return "".join(self.pieces)


class StandardOutput(Output):
    """Whatever `sys.stdout` or `sys.stderr` is at the time, so that Python's own output stays in order."""

    def __init__(self, name: str, ahead: Output | None = None) -> None:
        Output.__init__(self, None, "write")
        self.name = name
        self.ahead = ahead  # Flushed before each write here.

    def send(self, text: str) -> None:
        if self.ahead is not None:
            self.ahead.flush()
        target = getattr(sys, self.name)
        if target is None:
            return
        if self.encoding != "utf8" and hasattr(target, "buffer"):
            target.flush()
            target.buffer.write(encodable(text, self.codec).encode(self.codec))
            return
        try:
            target.write(text)
        except UnicodeEncodeError:
            target.write(encodable(text, target.encoding))

    def flush(self) -> None:
        target = getattr(sys, self.name)
        try:
            if target is not None and not target.closed:
                target.flush()
        except OSError as error:
            raise self.failure(error) from None

    def descriptor(self) -> int | None:
        try:
            return getattr(sys, self.name).fileno()  # type: ignore[no-any-return]
        except (AttributeError, OSError, ValueError):
            return None

    def failure(self, error: Exception) -> BaseException:
        """What cannot be written is dropped, or Python would complain of it again as it exits."""
        descriptor = self.descriptor()
        if descriptor is not None:
            with open(os.devnull, "wb") as sink:
                os.dup2(sink.fileno(), descriptor)
        if isinstance(error, BrokenPipeError):
            return errors.Halt(KILLED_BY_CLOSED_PIPE)
        return Output.failure(self, error)


class Input(Stream):
    """Decodes a chunk at a time into `text`, of which `index` characters have been read.

    A binary stream is one in Latin-1. Reading only moves `index`; the counts follow on demand.
    """

    def __init__(self, file: Any) -> None:
        Stream.__init__(self, file, "read")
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
        decoder = codecs.getincrementaldecoder(self.codec)(self.error_handler())
        try:
            exact = decoder.decode(data, self.exhausted)
        except UnicodeDecodeError as error:
            self.undecoded = b""
            raise self.failure(error) from None
        self.undecoded = decoder.getstate()[0]
        self.text = self.text[self.index :] + (exact if exact.isascii() else exact.translate(STRAY_BYTES))
        self.exact = self.exact[self.index :] + exact
        self.index = self.counted = 0

    def catch_up(self) -> None:
        if self.counted < self.index:
            passed = self.exact[self.counted : self.index]
            self.count(passed)
            self.bytes_counted += len(passed.encode(self.codec, self.error_handler()))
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
        for encoding in ("utf8", "utf16le", "utf16be"):
            mark = "\ufeff".encode(CODECS[encoding])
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
                return self.read_text(end + 1 - self.index)
            searched = len(self.text) - self.index
            if not self.fill():
                if not searched:
                    self.reach_end()
                return self.read_text(searched)

    def read_clause(self, options: ReadOptions) -> Reading | None:
        """The next term, or None at the end. A ReadError skips the faulty clause."""
        while True:
            self.catch_up()
            reader = Reader(self.text, self.file_name or "user_input", self.line)
            reader.position = reader.located = self.index
            reader.line_start = self.index - self.column
            try:
                reading = reader.read(options)
            except ReadError as error:
                if self.exhausted or (not error.incomplete and reader.position < len(self.text)):
                    self.index = reader.position
                    raise
            else:
                # A full stop that ends the buffer may turn out to be part of another token.
                if self.exhausted or reader.position < len(self.text):
                    self.index = reader.position
                    if reading is None:
                        self.reach_end()
                    return reading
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
