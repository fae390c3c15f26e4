"""Reading and writing characters, codes and bytes. Without a stream, each uses the current one."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from clp.builtins.io.input_streams import Input
from clp.builtins.io.stream_table import StreamPrimitive, Streams
from clp.builtins.modes import MAX_CODE, mismatch, spell, type_named
from clp.builtins.registry import builtin
from clp.machine import inlined, kind
from clp.machine.heap import Heap, Ref, Word
from clp.terms import Number, Struct, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.machine import Machine

LONGEST_PADDING = 1 << 28


def evaluated(machine: Machine, expression: Word) -> Number:
    """The value of an expression. An error in it is that of is/2."""
    heap = machine.heap
    if not heap.kind(expression) & kind.NUMBER:
        try:
            expression = machine.evaluator.evaluate(expression)
        except errors.PrologError as problem:
            if isinstance(problem.term, Struct) and problem.term.name == "error":
                raise errors.error_in(problem, "is", 2) from None
            raise
    return heap.constant(expression)  # type: ignore[no-any-return]


def within_reach(count: int) -> int:
    """A number of characters that is small enough to write."""
    if count > LONGEST_PADDING:
        raise errors.resource_error("memory", f"cannot write more than {LONGEST_PADDING} characters at once")
    return max(count, 0)


def check_in_character(heap: Heap, term: Word) -> None:
    if heap.iso and not heap.is_variable(term):
        value = heap.constant(term)
        if not isinstance(value, str) or (len(value) != 1 and value != "end_of_file"):
            raise errors.type_error("in_character", Ref(term))


def check_in_code(heap: Heap, term: Word) -> None:
    if heap.iso and not heap.is_variable(term):
        value = heap.constant(term)
        if not isinstance(value, int):
            raise errors.type_error("integer", Ref(term))
        if not -1 <= value <= MAX_CODE:
            raise errors.representation_error("in_character_code")


def check_in_byte(heap: Heap, term: Word) -> None:
    if heap.iso and not heap.is_variable(term) and not (heap.is_small(term) and -1 <= heap.small(term) < 256):
        raise errors.type_error("in_byte", Ref(term))


def character_of(heap: Heap, term: Word) -> str:
    """The character that a code, a char or a string of one stands for. The term is dereferenced."""
    if inlined.is_small(term) and 0 <= inlined.small(term) <= MAX_CODE:
        return chr(inlined.small(term))
    text = heap.text(term)
    if text is None or len(text) != 1:
        raise mismatch(heap, "character", term)
    return text


def unify_character(heap: Heap, term: Word, code: int) -> bool:
    return inlined.unify(heap, term, heap.atom("end_of_file") if code < 0 else heap.character(code))


class GetChar(StreamPrimitive):
    """Reads a character, or end_of_file."""

    signatures = ("get_char(+term)", "get_char(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, character = self.source(), self.operand(0)
        check_in_character(self.heap, character)
        return unify_character(self.heap, character, stream.get())


class PeekChar(StreamPrimitive):
    """Gives the next character, or end_of_file, and leaves it to be read."""

    signatures = ("peek_char(+term)", "peek_char(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, character = self.source(), self.operand(0)
        check_in_character(self.heap, character)
        return unify_character(self.heap, character, stream.peek())


class GetCode(StreamPrimitive):
    """Reads a character and gives its code, or -1 at the end."""

    signatures = ("get_code(+term)", "get_code(+term, +term)", "get0(+term)", "get0(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, code = self.source(), self.operand(0)
        check_in_code(self.heap, code)
        return inlined.unify(self.heap, code, inlined.make_small(stream.get()))


class PeekCode(StreamPrimitive):
    """Gives the code of the next character, or -1, and leaves it to be read."""

    signatures = ("peek_code(+term)", "peek_code(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, code = self.source(), self.operand(0)
        check_in_code(self.heap, code)
        return inlined.unify(self.heap, code, inlined.make_small(stream.peek()))


class GetByte(StreamPrimitive):
    """Reads a byte, or -1 at the end."""

    signatures = ("get_byte(+term)", "get_byte(+term, +term)")

    def run(self, module: Word) -> bool:
        byte = self.operand(0)
        check_in_byte(self.heap, byte)
        stream = self.streams.reading(self.stream_term(), True)
        return inlined.unify(self.heap, byte, inlined.make_small(stream.get()))


class PeekByte(StreamPrimitive):
    """Gives the next byte, or -1, and leaves it to be read."""

    signatures = ("peek_byte(+term)", "peek_byte(+term, +term)")

    def run(self, module: Word) -> bool:
        byte = self.operand(0)
        check_in_byte(self.heap, byte)
        stream = self.streams.reading(self.stream_term(), True)
        return inlined.unify(self.heap, byte, inlined.make_small(stream.peek()))


class GetVisible(StreamPrimitive):
    """Reads up to the next character that is not blank and gives its code, or -1 at the end."""

    signatures = ("get(+term)", "get(+term, +term)")

    def run(self, module: Word) -> bool:
        stream = self.source()
        while (code := stream.get()) >= 0 and chr(code).isspace():
            pass
        return inlined.unify(self.heap, self.operand(0), inlined.make_small(code))


class Skip(StreamPrimitive):
    """Reads up to and including a character, or to the end."""

    signatures = ("skip(+term)", "skip(+term, +term)")

    def run(self, module: Word) -> bool:
        stream = self.source()
        last = ord(character_of(self.heap, self.operand(0)))
        while (code := stream.get()) >= 0 and code != last:
            pass
        return True


@builtin("get_single_char(-integer)")
def get_single_char(engine: Engine) -> int:
    """The code of one key, without waiting for Enter. Off a terminal, of a line's first visible character."""
    streams = engine.part(Streams)
    stream = streams.user_input
    descriptor = stream.descriptor()
    if descriptor is None or not stream.is_terminal() or sys.platform == "win32":
        line = stream.read_line().lstrip(" \t")
        return ord(line[0]) if line else -1
    import termios
    import tty

    settings = termios.tcgetattr(descriptor)
    streams.next_prompt = ""
    if stream.text[stream.index :].isspace():  # The end of a line that read/1 left is not a key.
        stream.index = len(stream.text)
    try:
        tty.setcbreak(descriptor, termios.TCSANOW)
        return stream.get()
    finally:
        termios.tcsetattr(descriptor, termios.TCSADRAIN, settings)


class AtEndOfStream(StreamPrimitive):
    """Nothing is left to read. On a terminal or a pipe it waits to find out."""

    signatures = ("at_end_of_stream", "at_end_of_stream(+term)")

    def run(self, module: Word) -> bool:
        streams, term = self.streams, self.stream_term()
        if term and self.heap.iso and not isinstance(streams.find(term), Input):
            return False
        stream = streams.find_input(term) if term else streams.input
        return stream.at_end()


@builtin("peek_string(+term, +natural, -string)")
def peek_string(engine: Engine, stream: Word, length: int) -> str:
    """Gives up to so many of the next characters, and leaves them to be read."""
    return engine.part(Streams).reading(stream).peek_text(min(length, sys.maxsize >> 1))


@builtin("read_string(+term, ?natural, -string)")
def read_string(engine: Engine, term: Word, length: int | None) -> tuple[int, str]:
    """Reads up to so many characters; if the number is unbound, reads to the end and gives it."""
    stream = engine.part(Streams).reading(term)
    text = stream.read_text() if length is None else stream.read_text(min(length, sys.maxsize >> 1))
    return len(text) if length is None else length, text


class ReadField(StreamPrimitive):
    """Reads up to one of the separators; gives its code, or -1, and the text stripped of the padding."""

    signatures = ("read_string(+term, +codes, +codes, -integer, -string)",)

    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.codes = type_named("codes")

    def run(self, module: Word) -> bool:
        heap = self.heap
        separators = self.codes.take(heap, inlined.argument(heap, 1))
        padding = self.codes.take(heap, inlined.argument(heap, 2))
        stream = self.streams.reading(inlined.argument(heap, 0), False)
        text, code = stream.read_field(separators, padding)
        if padding:
            text = text.rstrip(padding)
        return inlined.answer(heap, 3, inlined.make_small(code)) and inlined.answer(
            heap, 4, heap.make_string(text)
        )


@builtin("read_pending_codes(+term, +term, +term)")
def read_pending_codes(engine: Engine, term: Word, codes: Word, tail: Word) -> bool:
    """Reads what has already arrived, as a list of codes that ends in the tail; at the end both are []."""
    heap = engine.heap
    stream = engine.part(Streams).reading(term)
    if stream.at_end():
        return heap.unify(codes, heap.nil) and heap.unify(tail, heap.nil)
    return heap.unify(codes, spell(heap, stream.read_text(len(stream.text) - stream.index), True, tail))


class PutChar(StreamPrimitive):
    """Writes a character."""

    signatures = ("put_char(+term)", "put_char(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, character = self.sink(), self.operand(0)
        if self.heap.iso and not inlined.is_atom(character):
            raise mismatch(self.heap, "character", character)
        stream.write(character_of(self.heap, character))
        return True


class PutCode(StreamPrimitive):
    """Writes the character that has a code."""

    signatures = ("put_code(+term)", "put_code(+term, +term)", "put(+term)", "put(+term, +term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        stream, code = self.sink(), self.operand(0)
        if heap.iso:
            if not isinstance(heap.constant(code), int):
                raise mismatch(heap, "integer", code)
            if not 0 <= heap.constant(code) <= MAX_CODE:
                raise errors.representation_error("character_code")
        stream.write(character_of(heap, code))
        return True


class PutByte(StreamPrimitive):
    """Writes a byte."""

    signatures = ("put_byte(+term)", "put_byte(+term, +term)")

    def run(self, module: Word) -> bool:
        stream, byte = self.streams.writing(self.stream_term(), True), self.operand(0)
        if not inlined.is_small(byte) or not 0 <= inlined.small(byte) < 256:
            raise mismatch(self.heap, "byte", byte)
        stream.write(chr(inlined.small(byte)))
        return True


class Newline(StreamPrimitive):
    """Ends the line."""

    signatures = ("nl", "nl(+term)")

    def run(self, module: Word) -> bool:
        self.sink().write("\n")
        return True


class Tab(StreamPrimitive):
    """Writes as many spaces as an integer expression says."""

    signatures = ("tab(+term)", "tab(+term, +term)")

    def run(self, module: Word) -> bool:
        stream = self.sink()
        count = evaluated(self.machine, self.operand(0))
        if not isinstance(count, int):
            raise errors.type_error("integer", count)
        stream.write(" " * within_reach(count))
        return True


@builtin("copy_stream_data(+term, +term)")
@builtin("copy_stream_data(+term, +term, +natural)")
def copy_stream_data(engine: Engine, origin: Word, target: Word, limit: int = sys.maxsize) -> None:
    """Copies the rest of one stream to another, or only so many characters."""
    streams = engine.part(Streams)
    reader, writer = streams.find_input(origin), streams.find_output(target)
    while limit and not reader.at_end():
        text = reader.read_text(min(limit, len(reader.text) - reader.index))
        writer.write(text)
        limit -= len(text)


class ReadLine(StreamPrimitive):
    """The next line without its ending, as a string or as codes, or end_of_file."""

    signatures = ("$read_line(+term, +term)", "$read_line_codes(+term, +term)")

    def run(self, module: Word) -> bool:
        heap = self.heap
        line = self.streams.reading(inlined.argument(heap, 0), False).read_line()
        end = len(line)
        if end == 0:
            return inlined.answer(heap, 1, heap.atom("end_of_file"))
        end -= line[end - 1] == "\n"
        end -= end > 0 and line[end - 1] == "\r"
        line = line[:end]
        return inlined.answer(
            heap, 1, spell(heap, line, True, heap.nil) if self.variant else heap.make_string(line)
        )


class ReadWholeLine(StreamPrimitive):
    """The codes of the next line with its ending, before a tail that is [] if the stream ends first."""

    signatures = ("$read_line_codes(+term, +term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        line, code = self.streams.reading(inlined.argument(heap, 0), False).read_field("\n", "")
        tail = inlined.argument(heap, 2)
        if code >= 0:
            tail = inlined.make_pair(heap, heap.cons, inlined.make_small(code), tail)
        elif not inlined.unify(heap, tail, heap.nil):
            return False
        return inlined.answer(heap, 1, spell(heap, line, True, tail))
