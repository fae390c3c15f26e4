"""Reading and writing characters, codes and bytes. Without a stream, each uses the current one."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from clp.builtins.io.input_streams import Input
from clp.builtins.io.stream_table import Streams
from clp.builtins.modes import MAX_CODE, mismatch, spell, text_of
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


@builtin("get_char(-Char)")
@builtin("get_char(+Stream, -Char)", part=Streams)
def get_char(streams: Streams, stream: Word, char: Word) -> bool:
    """Reads a character, or end_of_file."""
    source = streams.reading(stream, False)
    check_in_character(streams.heap, char)
    return unify_character(streams.heap, char, source.get())


@builtin("peek_char(-Char)")
@builtin("peek_char(+Stream, -Char)", part=Streams)
def peek_char(streams: Streams, stream: Word, char: Word) -> bool:
    """Gives the next character, or end_of_file, and leaves it to be read."""
    source = streams.reading(stream, False)
    check_in_character(streams.heap, char)
    return unify_character(streams.heap, char, source.peek())


@builtin("get_code(-Code)")
@builtin("get_code(+Stream, -Code)")
@builtin("get0(-Code)")
@builtin("get0(+Stream, -Code)", part=Streams)
def get_code(streams: Streams, stream: Word, code: Word) -> bool:
    """Reads a character and gives its code, or -1 at the end."""
    source = streams.reading(stream, False)
    check_in_code(streams.heap, code)
    return inlined.unify(streams.heap, code, inlined.make_small(source.get()))


@builtin("peek_code(-Code)")
@builtin("peek_code(+Stream, -Code)", part=Streams)
def peek_code(streams: Streams, stream: Word, code: Word) -> bool:
    """Gives the code of the next character, or -1, and leaves it to be read."""
    source = streams.reading(stream, False)
    check_in_code(streams.heap, code)
    return inlined.unify(streams.heap, code, inlined.make_small(source.peek()))


@builtin("get_byte(-Byte)")
@builtin("get_byte(+Stream, -Byte)", part=Streams)
def get_byte(streams: Streams, stream: Word, byte: Word) -> bool:
    """Reads a byte, or -1 at the end."""
    check_in_byte(streams.heap, byte)
    return inlined.unify(streams.heap, byte, inlined.make_small(streams.reading(stream, True).get()))


@builtin("peek_byte(-Byte)")
@builtin("peek_byte(+Stream, -Byte)", part=Streams)
def peek_byte(streams: Streams, stream: Word, byte: Word) -> bool:
    """Gives the next byte, or -1, and leaves it to be read."""
    check_in_byte(streams.heap, byte)
    return inlined.unify(streams.heap, byte, inlined.make_small(streams.reading(stream, True).peek()))


@builtin("get(-Code)")
@builtin("get(+Stream, -Code)", part=Streams)
def get_visible(streams: Streams, stream: Word, code: Word) -> bool:
    """Reads up to the next character that is not blank and gives its code, or -1 at the end."""
    source = streams.reading(stream, False)
    while (found := source.get()) >= 0 and chr(found).isspace():
        pass
    return inlined.unify(streams.heap, code, inlined.make_small(found))


@builtin("skip(+Char)")
@builtin("skip(+Stream, +Char)", part=Streams)
def skip(streams: Streams, stream: Word, char: Word) -> bool:
    """Reads up to and including a character, or to the end."""
    source = streams.reading(stream, False)
    last = ord(character_of(streams.heap, char))
    while (code := source.get()) >= 0 and code != last:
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


@builtin("at_end_of_stream")
@builtin("at_end_of_stream(+Stream)", part=Streams)
def at_end_of_stream(streams: Streams, stream: Word) -> bool:
    """Nothing is left to read. On a terminal or a pipe it waits to find out."""
    if stream and streams.heap.iso and not isinstance(streams.find(stream), Input):
        return False
    source = streams.find_input(stream) if stream else streams.input
    return source.at_end()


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


@builtin("read_string(+Stream, +Separators, +Padding, -Separator, -String)", part=Streams)
def read_field(
    streams: Streams, stream: Word, separators: Word, padding: Word, separator: Word, string: Word
) -> bool:
    """Reads up to one of the separators; gives its code, or -1, and the text stripped of the padding."""
    heap = streams.heap
    endings = "" if separators == heap.nil else text_of(heap, separators)
    pad = "" if padding == heap.nil else text_of(heap, padding)
    text, code = streams.reading(stream, False).read_field(endings, pad)
    if pad:
        text = text.rstrip(pad)
    return inlined.unify(heap, separator, inlined.make_small(code)) and inlined.unify(
        heap, string, heap.make_string(text)
    )


@builtin("read_pending_codes(+term, +term, +term)")
def read_pending_codes(engine: Engine, term: Word, codes: Word, tail: Word) -> bool:
    """Reads what has already arrived, as a list of codes that ends in the tail; at the end both are []."""
    heap = engine.heap
    stream = engine.part(Streams).reading(term)
    if stream.at_end():
        return heap.unify(codes, heap.nil) and heap.unify(tail, heap.nil)
    return heap.unify(codes, spell(heap, stream.read_text(len(stream.text) - stream.index), True, tail))


@builtin("put_char(+Char)")
@builtin("put_char(+Stream, +Char)", part=Streams)
def put_char(streams: Streams, stream: Word, char: Word) -> bool:
    """Writes a character."""
    sink = streams.writing(stream, False)
    if streams.heap.iso and not inlined.is_atom(char):
        raise mismatch(streams.heap, "character", char)
    sink.write(character_of(streams.heap, char))
    return True


@builtin("put_code(+Code)")
@builtin("put_code(+Stream, +Code)")
@builtin("put(+Code)")
@builtin("put(+Stream, +Code)", part=Streams)
def put_code(streams: Streams, stream: Word, code: Word) -> bool:
    """Writes the character that has a code."""
    heap = streams.heap
    sink = streams.writing(stream, False)
    if heap.iso:
        if not isinstance(heap.constant(code), int):
            raise mismatch(heap, "integer", code)
        if not 0 <= heap.constant(code) <= MAX_CODE:
            raise errors.representation_error("character_code")
    sink.write(character_of(heap, code))
    return True


@builtin("put_byte(+Byte)")
@builtin("put_byte(+Stream, +Byte)", part=Streams)
def put_byte(streams: Streams, stream: Word, byte: Word) -> bool:
    """Writes a byte."""
    sink = streams.writing(stream, True)
    if not inlined.is_small(byte) or not 0 <= inlined.small(byte) < 256:
        raise mismatch(streams.heap, "byte", byte)
    sink.write(chr(inlined.small(byte)))
    return True


@builtin("nl")
@builtin("nl(+Stream)", part=Streams)
def nl(streams: Streams, stream: Word) -> bool:
    """Ends the line."""
    streams.writing(stream, False).write("\n")
    return True


@builtin("tab(+Count)")
@builtin("tab(+Stream, +Count)", part=Streams)
def tab(streams: Streams, stream: Word, count: Word) -> bool:
    """Writes as many spaces as an integer expression says."""
    sink = streams.writing(stream, False)
    value = evaluated(streams.machine, count)
    if not isinstance(value, int):
        raise errors.type_error("integer", value)
    sink.write(" " * within_reach(value))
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


def _next_line(streams: Streams, stream: Word, line: Word, as_codes: bool) -> bool:
    """The next line without its ending, as a string or as codes, or end_of_file."""
    heap = streams.heap
    text = streams.reading(stream, False).read_line()
    end = len(text)
    if end == 0:
        return inlined.unify(heap, line, heap.atom("end_of_file"))
    end -= text[end - 1] == "\n"
    end -= end > 0 and text[end - 1] == "\r"
    text = text[:end]
    return inlined.unify(
        heap, line, spell(heap, text, True, heap.nil) if as_codes else heap.make_string(text)
    )


@builtin("$read_line(+Stream, -Line)", part=Streams)
def read_line(streams: Streams, stream: Word, line: Word) -> bool:
    return _next_line(streams, stream, line, False)


@builtin("$read_line_codes(+Stream, -Line)", part=Streams)
def read_line_codes(streams: Streams, stream: Word, line: Word) -> bool:
    return _next_line(streams, stream, line, True)


@builtin("$read_line_codes(+Stream, -Line, ?Tail)", part=Streams)
def read_whole_line(streams: Streams, stream: Word, line: Word, tail: Word) -> bool:
    """The codes of the next line with its ending, before a tail that is [] if the stream ends first."""
    heap = streams.heap
    text, code = streams.reading(stream, False).read_field("\n", "")
    if code >= 0:
        tail = inlined.make_pair(heap, heap.cons, inlined.make_small(code), tail)
    elif not inlined.unify(heap, tail, heap.nil):
        return False
    return inlined.unify(heap, line, spell(heap, text, True, tail))
