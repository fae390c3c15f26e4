"""Reading and writing characters, codes and bytes. Without a stream, each uses the current one."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from clp.builtins.modes import MAX_CODE, mismatch, spell
from clp.builtins.registry import builtin
from clp.builtins.streams import Input, Output, Streams
from clp.machine.heap import Heap, Ref, Word
from clp.terms import Number, String, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

LONGEST_PADDING = 1 << 28


def evaluated(engine: Engine, expression: Word) -> Number:
    heap = engine.heap
    value = heap.constant(expression)
    if not isinstance(value, Number):
        result = heap.make_variable()
        engine.solve(heap.make_compound("is", [result, expression]))
        value = heap.constant(result)
    return value  # type: ignore[no-any-return]


def within_reach(count: int) -> int:
    """A number of characters that is small enough to write."""
    if count > LONGEST_PADDING:
        raise errors.resource_error("memory", f"cannot write more than {LONGEST_PADDING} characters at once")
    return max(count, 0)


def source(engine: Engine, first: Word, second: Word | None, binary: bool = False) -> tuple[Input, Word]:
    """The stream and the remaining argument of a predicate that may or may not name a stream."""
    streams = engine.part(Streams)
    if second is None:
        return streams.reading(None, binary), first
    return streams.reading(first, binary), second


def sink(engine: Engine, first: Word, second: Word | None, binary: bool = False) -> tuple[Output, Word]:
    streams = engine.part(Streams)
    if second is None:
        return streams.writing(None, binary), first
    return streams.writing(first, binary), second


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
    """The character that a code, a char or a string of one stands for."""
    value = heap.constant(term)
    if isinstance(value, int) and 0 <= value <= MAX_CODE:
        return chr(value)
    text = value.text if isinstance(value, String) else value
    if not isinstance(text, str) or len(text) != 1:
        raise mismatch(heap, "character", term)
    return text


def unify_character(heap: Heap, term: Word, code: int) -> bool:
    return heap.unify(term, heap.atom("end_of_file" if code < 0 else chr(code)))


@builtin("get_char(+term)")
@builtin("get_char(+term, +term)")
def get_char(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Reads a character, or end_of_file."""
    stream, character = source(engine, first, second)
    check_in_character(engine.heap, character)
    return unify_character(engine.heap, character, stream.get())


@builtin("peek_char(+term)")
@builtin("peek_char(+term, +term)")
def peek_char(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Gives the next character, or end_of_file, and leaves it to be read."""
    stream, character = source(engine, first, second)
    check_in_character(engine.heap, character)
    return unify_character(engine.heap, character, stream.peek())


@builtin("get_code(+term)")
@builtin("get_code(+term, +term)")
@builtin("get0(+term)")
@builtin("get0(+term, +term)")
def get_code(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Reads a character and gives its code, or -1 at the end."""
    heap = engine.heap
    stream, code = source(engine, first, second)
    check_in_code(heap, code)
    return heap.unify(code, heap.make_small(stream.get()))


@builtin("peek_code(+term)")
@builtin("peek_code(+term, +term)")
def peek_code(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Gives the code of the next character, or -1, and leaves it to be read."""
    heap = engine.heap
    stream, code = source(engine, first, second)
    check_in_code(heap, code)
    return heap.unify(code, heap.make_small(stream.peek()))


@builtin("get_byte(+term)")
@builtin("get_byte(+term, +term)")
def get_byte(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Reads a byte, or -1 at the end."""
    heap = engine.heap
    check_in_byte(heap, first if second is None else second)
    stream, byte = source(engine, first, second, binary=True)
    return heap.unify(byte, heap.make_small(stream.get()))


@builtin("peek_byte(+term)")
@builtin("peek_byte(+term, +term)")
def peek_byte(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Gives the next byte, or -1, and leaves it to be read."""
    heap = engine.heap
    check_in_byte(heap, first if second is None else second)
    stream, byte = source(engine, first, second, binary=True)
    return heap.unify(byte, heap.make_small(stream.peek()))


@builtin("get(+term)")
@builtin("get(+term, +term)")
def get_visible(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Reads up to the next character that is not blank and gives its code, or -1 at the end."""
    stream, result = source(engine, first, second)
    while (code := stream.get()) >= 0 and chr(code).isspace():
        pass
    return engine.heap.unify(result, engine.heap.make_small(code))


@builtin("skip(+term)")
@builtin("skip(+term, +term)")
def skip(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Reads up to and including a character, or to the end."""
    stream, character = source(engine, first, second)
    last = ord(character_of(engine.heap, character))
    while stream.get() not in (last, -1):
        pass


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


@builtin("at_end_of_stream")
@builtin("at_end_of_stream(+term)")
def at_end_of_stream(engine: Engine, term: Word | None = None) -> bool:
    """Nothing is left to read. On a terminal or a pipe it waits to find out."""
    streams = engine.part(Streams)
    stream = (
        streams.input if term is None else (streams.find if engine.heap.iso else streams.find_input)(term)
    )
    return isinstance(stream, Input) and stream.at_end()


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


@builtin("read_string(+term, +codes, +codes, -integer, -string)")
def read_field(engine: Engine, term: Word, separators: str, padding: str) -> tuple[int, str]:
    """Reads up to one of the separators; gives its code, or -1, and the text stripped of the padding."""
    stream = engine.part(Streams).reading(term)
    characters = []
    while (code := stream.get()) >= 0 and chr(code) in padding:
        pass
    while code >= 0 and chr(code) not in separators:
        characters.append(chr(code))
        code = stream.get()
    return code, "".join(characters).rstrip(padding)


@builtin("read_pending_codes(+term, +term, +term)")
def read_pending_codes(engine: Engine, term: Word, codes: Word, tail: Word) -> bool:
    """Reads what has already arrived, as a list of codes that ends in the tail; at the end both are []."""
    heap = engine.heap
    stream = engine.part(Streams).reading(term)
    if stream.at_end():
        return heap.unify(codes, heap.nil) and heap.unify(tail, heap.nil)
    return heap.unify(codes, spell(heap, stream.read_text(len(stream.text) - stream.index), True, tail))


@builtin("put_char(+term)")
@builtin("put_char(+term, +term)")
def put_char(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a character."""
    heap = engine.heap
    stream, character = sink(engine, first, second)
    if heap.iso and not heap.is_atom(character):
        raise mismatch(heap, "character", character)
    stream.write(character_of(heap, character))


@builtin("put_code(+term)")
@builtin("put_code(+term, +term)")
@builtin("put(+term)")
@builtin("put(+term, +term)")
def put_code(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes the character that has a code."""
    heap = engine.heap
    stream, code = sink(engine, first, second)
    if heap.iso:
        if not isinstance(heap.constant(code), int):
            raise mismatch(heap, "integer", code)
        if not 0 <= heap.constant(code) <= MAX_CODE:
            raise errors.representation_error("character_code")
    stream.write(character_of(heap, code))


@builtin("put_byte(+term)")
@builtin("put_byte(+term, +term)")
def put_byte(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a byte."""
    heap = engine.heap
    stream, byte = sink(engine, first, second, binary=True)
    if not heap.is_small(byte) or not 0 <= heap.small(byte) < 256:
        raise mismatch(heap, "byte", byte)
    stream.write(chr(heap.small(byte)))


@builtin("nl")
@builtin("nl(+term)")
def nl(engine: Engine, stream: Word | None = None) -> None:
    """Ends the line."""
    engine.part(Streams).writing(stream).write("\n")


@builtin("tab(+term)")
@builtin("tab(+term, +term)")
def tab(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes as many spaces as an integer expression says."""
    stream, expression = sink(engine, first, second)
    count = evaluated(engine, expression)
    if not isinstance(count, int):
        raise errors.type_error("integer", count)
    stream.write(" " * within_reach(count))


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


@builtin("$read_line(+term, -value)")
def read_line(engine: Engine, stream: Word) -> String | str:
    line = engine.part(Streams).reading(stream).read_line()
    return String(line.removesuffix("\n").removesuffix("\r")) if line else "end_of_file"
