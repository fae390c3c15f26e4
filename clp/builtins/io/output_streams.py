"""Streams, and output to files, to the standard two and to memory."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any

from clp.terms import Struct, errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from subprocess import Popen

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
DIRECT_CODES = {"utf-8": 128, "ascii": 128, "latin-1": 256}
"""How many of the first codes a codec writes as one byte of the same value."""
MOST_HELD = 2048
KILLED_BY_CLOSED_PIPE = 141


def next_column(character: str, column: int) -> int:
    if character > "\r":
        return column + 1
    if character == "\n" or character == "\r":
        return 0
    if character == "\t":
        return (column | 7) + 1
    return max(column - 1, 0) if character == "\b" else column + 1


def column_after(text: str, column: int) -> int:
    for character in text:
        column = next_column(character, column)
    return column


def encodable(text: str, codec: str) -> str:
    """The text, with an escape for each character that the codec lacks."""
    return "".join([one if one.encode(codec, "ignore") else f"\\x{ord(one):X}\\" for one in text])


class Stream(Opaque):
    """What input and output share. `file` is a binary Python file, or None."""

    def __init__(self, file: Any, mode: str) -> None:
        self.begin(file, mode)

    def begin(self, file: Any, mode: str) -> None:
        self.file = file
        self.mode = mode
        self.file_name: str | None = None
        self.process: Popen[bytes] | None = None  # At the other end, if it is a pipe.
        self.encoding = "utf8"
        self.codec = "utf-8"
        self.direct_codes = 128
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
        line, column = self.line, self.column
        for character in text:
            line += character == "\n"
            column = next_column(character, column)
        self.line, self.column = line, column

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
        self.direct_codes = DIRECT_CODES.get(self.codec, 0)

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
    """Short texts gather in the first `held` bytes of `buffer`, as each call of the file's is costly."""

    def __init__(self, file: Any, mode: str) -> None:
        self.begin(file, mode)
        self.buffer = bytearray(0 if file is None else MOST_HELD)
        self.held = 0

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
        if not self.hold(text):
            self.release()
            self.file.write(text.encode(self.codec))

    def hold(self, text: str) -> bool:
        """Keeps the text in the buffer, if there is room and each character is its own byte."""
        buffer = self.buffer
        end = self.held
        if end + len(text) > len(buffer):
            return False
        for character in text:
            code = ord(character)
            if code >= self.direct_codes:
                return False
            buffer[end] = code
            end += 1
        self.held = end
        return True

    def release(self) -> None:
        """Passes what is held to the file."""
        if self.held:
            data = self.buffer[: self.held]
            self.held = 0
            try:
                self.file.write(data)
            except (OSError, ValueError) as error:
                raise self.failure(error) from None

    def flush(self) -> None:
        self.release()
        try:
            if self.file is not None:
                self.file.flush()
        except OSError as error:
            raise self.failure(error) from None

    def byte_offset(self) -> int:
        return self.file.tell() + self.held if self.can_seek() else self.characters

    def seek(self, offset: int, origin: int) -> int:
        self.release()
        return Stream.seek(self, offset, origin)

    def close(self) -> None:
        try:
            self.release()
        finally:
            self.buffer = bytearray()
            Stream.close(self)


class Capture(Output):
    """Collects text in memory."""

    def __init__(self) -> None:
        self.begin(None, "write")
        self.held = 0
        self.pieces: list[str] = []

    def send(self, text: str) -> None:
        self.pieces.append(text)

    def text(self) -> str:
        return "".join(self.pieces)

    def close(self) -> None:
        self.closed = True


class StandardOutput(Output):
    """Whatever `sys.stdout` or `sys.stderr` is at the time, so that Python's own output stays in order."""

    def __init__(self, name: str, ahead: Output | None = None) -> None:
        Output.__init__(self, None, "write")
        self.name = name
        self.ahead = ahead  # Flushed before each write here.
        self.system = vars(sys)

    def send(self, text: str) -> None:
        if self.ahead is not None:
            self.ahead.flush()
        target = self.system[self.name]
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
