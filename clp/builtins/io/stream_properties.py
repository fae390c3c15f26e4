"""The properties and the position of a stream."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.io.input_streams import Input
from clp.builtins.io.opening import SETTINGS, configure
from clp.builtins.io.output_streams import Stream
from clp.builtins.io.stream_table import Streams
from clp.builtins.options import Option
from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine

PROPERTIES = frozenset(
    "file_name mode alias position end_of_stream eof_action reposition type file_no buffer encoding bom "
    "newline tty".split()
)
POSITION_FIELDS = ("char_count", "line_count", "line_position", "byte_count")
SEEK_ORIGINS = {"bof": 0, "current": 0, "eof": 2}
# Accepted for programs that set them; nothing here depends on them.
INERT_SETTINGS = ("buffer_size", "close_on_abort", "close_on_exec", "record_position", "tty")


def position_fields(position: Term) -> list[int]:
    if isinstance(position, Ref):
        raise errors.instantiation_error()
    if isinstance(position, Struct) and position.name == "$stream_position":
        fields = [field for field in position.args if isinstance(field, int) and 0 <= field < 1 << 60]
        if len(fields) == len(position.args) == len(POSITION_FIELDS):
            return fields
    raise errors.domain_error("stream_position", position)


def end_state(stream: Input) -> str:
    """Only a file is looked at, as a terminal or pipe would keep the caller waiting."""
    if stream.past_end:
        return "past"
    return "at" if (stream.exhausted or stream.can_seek()) and stream.at_end() else "not"


def properties_of(streams: Streams, stream: Stream) -> Iterator[Term]:
    reads = isinstance(stream, Input)
    if stream.file_name is not None:
        yield Struct("file_name", (stream.file_name,))
    yield Struct("mode", (stream.mode,))
    yield "input" if reads else "output"
    yield from [Struct("alias", (alias,)) for alias, named in streams.aliases.items() if named is stream]
    values: dict[str, Term | None] = {
        "position": stream.position(),
        "end_of_stream": end_state(stream) if isinstance(stream, Input) else None,
        "eof_action": stream.eof_action,
        "reposition": "true" if stream.can_seek() else "false",
        "type": "binary" if stream.binary else "text",
        "file_no": stream.descriptor(),
        "buffer": None if reads else stream.buffering,
        "encoding": stream.encoding,
        "bom": "true" if stream.has_mark else None,
        "newline": stream.newline,
        "tty": "true" if stream.is_terminal() else None,
    }
    yield from [Struct(name, (value,)) for name, value in values.items() if value is not None]


def may_match(pattern: Term, actual: Term) -> bool:
    """Sifting the results first spares the caller a choice point."""
    if isinstance(pattern, Struct) and isinstance(actual, Struct):
        argument = pattern.args[0]
        return pattern.name == actual.name and (isinstance(argument, Ref | Struct) or pattern == actual)
    return pattern == actual


@builtin("stream_property(?value, ?value) is nondet")
def stream_property(engine: Engine, given: Term | None, wanted: Term | None) -> Iterator[tuple[Term, Term]]:
    """An open stream has a property: input, output, or Name(Value) for file_name, mode, alias, position,
    end_of_stream, eof_action, reposition, type, file_no, buffer, encoding, bom, newline and tty.
    """
    heap, streams = engine.heap, engine.part(Streams)
    if given is not None and not isinstance(given, Stream) and (heap.iso or not isinstance(given, str)):
        raise errors.domain_error("stream", given)
    if wanted is not None and wanted not in ("input", "output"):
        if not (isinstance(wanted, Struct) and wanted.name in PROPERTIES and len(wanted.args) == 1):
            raise errors.domain_error("stream_property", wanted)
    candidates = list(streams.open) if given is None else [streams.find(heap.make_constant(given))]
    results: list[tuple[Term, Term]] = [
        (stream if given is None else given, actual)
        for stream in candidates
        for actual in properties_of(streams, stream)
        if wanted is None or may_match(wanted, actual)
    ]
    return iter(results)


@builtin("set_stream(+term, +term)")
def set_stream(engine: Engine, term: Word, attribute: Word) -> None:
    """Changes a stream's alias, type, encoding, eof_action, buffer, newline, file_name or line_position."""
    streams = engine.part(Streams)
    stream = streams.find(term)
    option = Option(engine.heap, attribute, "stream_attribute")
    if option.name in SETTINGS:
        configure(stream, option.name, option.choice(SETTINGS[option.name]))
    elif option.name == "alias":
        streams.set_alias(option.atom(), stream)
    elif option.name == "file_name":
        stream.file_name = option.text()
    elif option.name == "line_position":
        stream.catch_up()
        stream.column = max(option.integer(), 0)
    elif option.name not in INERT_SETTINGS:
        raise option.invalid()


def seekable(engine: Engine, term: Word) -> Stream:
    stream = engine.part(Streams).find(term)
    if not stream.can_seek():
        raise errors.permission_error("reposition", "stream", Ref(term))
    return stream


@builtin("set_stream_position(+term, +value)")
def set_stream_position(engine: Engine, term: Word, position: Term) -> None:
    """Moves a stream to a position that stream_property/2 gave."""
    if engine.heap.is_variable(term):
        raise errors.instantiation_error()
    characters, line, column, offset = position_fields(position)
    stream = seekable(engine, term)
    stream.seek(offset, 0)
    stream.characters, stream.line, stream.column = characters, line, column


@builtin("seek(+term, +integer, +atom, -integer)")
def seek(engine: Engine, term: Word, offset: int, origin: str) -> int:
    """Moves a stream so many bytes from bof, current or eof, and gives the new offset from the start."""
    if origin not in SEEK_ORIGINS:
        raise errors.domain_error("seek_method", origin)
    stream = seekable(engine, term)
    offset = stream.seek(offset + (stream.byte_offset() if origin == "current" else 0), SEEK_ORIGINS[origin])
    stream.characters = offset
    if offset == 0:
        stream.line, stream.column = 1, 0
    return offset


@builtin("stream_position_data(?atom, +value, -integer) is nondet")
def stream_position_data(field: str | None, position: Term) -> Iterator[tuple[str, int]]:
    """A position has this char_count, line_count, line_position or byte_count."""
    pairs = zip(POSITION_FIELDS, position_fields(position), strict=True)
    return iter([pair for pair in pairs if field in (None, pair[0])])


def counted(engine: Engine, term: Word) -> Stream:
    stream = engine.part(Streams).find(term)
    stream.catch_up()
    return stream


@builtin("line_count(+term, -integer)")
def line_count(engine: Engine, stream: Word) -> int:
    """The line that a stream has reached, from 1."""
    return counted(engine, stream).line


@builtin("line_position(+term, -integer)")
def line_position(engine: Engine, stream: Word) -> int:
    """The column that a stream has reached, from 0."""
    return counted(engine, stream).column


@builtin("character_count(+term, -integer)")
def character_count(engine: Engine, stream: Word) -> int:
    """The number of characters read from or written to a stream."""
    return counted(engine, stream).characters


@builtin("byte_count(+term, -integer)")
def byte_count(engine: Engine, stream: Word) -> int:
    """The offset in bytes that a stream has reached."""
    return counted(engine, stream).byte_offset()
