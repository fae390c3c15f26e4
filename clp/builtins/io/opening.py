"""Opening streams, in the standard way and in that of Edinburgh Prolog."""

from __future__ import annotations

import io
import os
from typing import TYPE_CHECKING

from clp.builtins.environment.files import file_error, path_of, temporary_name
from clp.builtins.io.input_streams import Input
from clp.builtins.io.output_streams import CODECS, Output, Stream
from clp.builtins.io.stream_table import Streams
from clp.builtins.modes import mismatch, text_of
from clp.builtins.options import Option, option_list
from clp.builtins.registry import builtin
from clp.machine.heap import Ref, Word
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

FILE_MODES = {"read": "rb", "write": "wb", "append": "ab", "update": "wb"}
SETTINGS = {
    "type": ("text", "binary"),
    "encoding": CODECS,
    "eof_action": ("eof_code", "error", "reset"),
    "buffer": ("full", "line", "false"),
    "newline": ("posix", "dos", "detect"),
}
"""The options that open/4 and set_stream/2 share, with their values."""


def configure(stream: Stream, name: str, value: str) -> None:
    """Applies one of the SETTINGS."""
    if name == "type":
        stream.binary = value == "binary"
        stream.set_encoding("octet" if stream.binary else "utf8")
    elif name == "encoding":
        stream.set_encoding(value)
    elif name == "eof_action":
        stream.eof_action = value
    elif name == "buffer":
        stream.buffering = value
    else:
        stream.newline = "dos" if value == "detect" and isinstance(stream, Input) else value


class Request:
    """The options of open/4, all checked before any file is touched."""

    def __init__(self, streams: Streams, options: list[Option]) -> None:
        self.settings: dict[str, str] = {}
        if options or streams.heap.iso:  # The type comes first, as it sets an encoding.
            self.settings = {"type": "text", "eof_action": "error" if streams.heap.iso else "eof_code"}
        self.aliases: list[str] = []
        self.reposition = False
        self.mark: bool | None = None
        for option in options:
            if option.name in SETTINGS:
                self.settings[option.name] = option.choice(SETTINGS[option.name])
            elif option.name == "alias":
                self.aliases.append(option.atom())
                if option.atom() in streams.aliases:
                    raise errors.permission_error("open", "source_sink", Ref(option.term))
            elif option.name == "reposition":
                self.reposition = option.boolean()
            elif option.name == "bom":
                self.mark = option.boolean()
            else:
                option.ignore()

    def apply(self, stream: Stream) -> None:
        if self.reposition and not stream.can_seek():
            raise errors.permission_error("open", "source_sink", Struct("reposition", ("true",)))
        for name, value in self.settings.items():
            configure(stream, name, value)
        if isinstance(stream, Input):
            is_unicode_file = stream.codec.startswith("utf") and stream.can_seek()
            if is_unicode_file if self.mark is None else self.mark:
                stream.skip_byte_order_mark()
        elif isinstance(stream, Output) and self.mark and stream.codec.startswith("utf"):
            stream.file.write("\ufeff".encode(stream.codec))
            stream.has_mark = True


def without_truncating(path: str, flags: int) -> int:
    return os.open(path, flags & ~os.O_TRUNC, 0o666)


def open_file(path: str, mode: str, culprit: Term) -> Stream:
    opener = without_truncating if mode == "update" else None
    try:
        # Given a size, Python does not ask whether the file is a terminal.
        file = open(path, FILE_MODES[mode], io.DEFAULT_BUFFER_SIZE, opener=opener)
    except OSError as error:
        raise file_error(error, "open", "source_sink", culprit) from None
    stream = Input(file) if mode == "read" else Output(file, mode)
    stream.file_name = path
    return stream


def open_pipe(command: str, mode: str) -> Stream:
    from subprocess import PIPE, Popen

    reads = mode == "read"
    try:
        process = Popen(command, shell=True, stdin=None if reads else PIPE, stdout=PIPE if reads else None)
    except (OSError, ValueError) as error:
        raise errors.permission_error("open", "source_sink", Struct("pipe", (command,)), str(error)) from None
    stream = Input(process.stdout) if reads else Output(process.stdin, mode)
    stream.process = process
    return stream


def open_source(engine: Engine, source: Word, mode: str, request: Request) -> Stream:
    heap, streams = engine.heap, engine.part(Streams)
    if heap.iso and not heap.is_atom(source) and not heap.is_variable(source):
        raise errors.domain_error("source_sink", Ref(source))
    is_pipe = heap.functor_of(source) == heap.functor("pipe", 1)
    if streams.sink is not None and (is_pipe or mode != "read"):
        stream = open_file(os.devnull, mode, Ref(source))
    elif is_pipe:
        streams.flush_all()
        stream = open_pipe(text_of(heap, heap.arg(source, 0)), mode)
    else:
        stream = open_file(path_of(heap, source), mode, Ref(source))
    try:
        request.apply(stream)
    except errors.PrologError:
        stream.close()
        raise
    streams.add(stream)
    for alias in request.aliases:
        streams.set_alias(alias, stream)
    return stream


@builtin("open(+term, +term, +term)")
@builtin("open(+term, +term, +term, +term)")
def open_stream(engine: Engine, source: Word, mode: Word, stream: Word, options: Word | None = None) -> bool:
    """Opens a file, or pipe(Command), to read, write, append or update; the third argument is the stream.

    Options: type(text or binary), alias(Atom), eof_action(eof_code, error or reset), encoding(Name),
    bom(Bool), newline(posix or dos), buffer(full, line or false) and reposition(Bool).
    """
    heap = engine.heap
    if heap.is_variable(source):
        raise errors.instantiation_error()
    if not heap.is_atom(mode):
        raise mismatch(heap, "atom", mode)
    listed = [] if options is None else option_list(heap, options, "stream_option")
    if not heap.is_variable(stream):
        raise errors.uninstantiation_error(Ref(stream))
    name = heap.name(mode)
    if name not in FILE_MODES or (heap.iso and name == "update"):
        raise errors.domain_error("io_mode", name)
    opened = open_source(engine, source, name, Request(engine.part(Streams), listed))
    return heap.unify(stream, heap.make_constant(opened))


@builtin("open_string(+codes, -value)")
def open_string(engine: Engine, text: str) -> Stream:
    """Opens a stream that reads the text."""
    stream = Input(io.BytesIO(text.encode("utf-8", "replace")))
    if text.isascii():
        stream.set_encoding("iso_latin_1")
    engine.part(Streams).add(stream)
    return stream


@builtin("open_null_stream(-value)")
def open_null_stream(engine: Engine) -> Stream:
    """Opens an output stream that counts what is written to it, and keeps nothing."""
    stream = open_file(os.devnull, "write", os.devnull)
    stream.file_name = None
    engine.part(Streams).add(stream)
    return stream


@builtin("tmp_file_stream(+term, -atom, -value)")
def tmp_file_stream(engine: Engine, how: Word) -> tuple[str, Stream]:
    """Creates a temporary file and opens it for writing.

    The first argument is an encoding, text, binary, or a list of encoding(Name) and extension(Text).
    """
    heap = engine.heap
    if heap.is_atom(how) and how != heap.nil:
        how = heap.make_list([heap.make_compound("encoding", [how])])
    encoding, extension = "utf8", ""
    for option in option_list(heap, how, "tmp_file_option"):
        if option.name == "encoding":
            encoding = option.choice([*CODECS, "binary"])
        elif option.name == "extension":
            extension = "." + option.text()
    path = temporary_name(engine, "") + extension
    stream = open_file(path, "write", path)
    configure(stream, "type" if encoding == "binary" else "encoding", encoding)
    engine.part(Streams).add(stream)
    return path, stream


def edinburgh_stream(engine: Engine, source: Word, mode: str) -> Word:
    """The stream that see/1 or tell/1 means: one that is open under this name, or else a new one."""
    heap, streams = engine.heap, engine.part(Streams)
    name = heap.constant(source)
    if name == "user" or isinstance(name, Stream) or streams.lookup(source) is not None:
        return source
    for stream in streams.named_by_file:
        if stream.file_name == name and (stream.mode == "read") == (mode == "read") and not stream.closed:
            return heap.make_constant(stream)
    stream = open_source(engine, source, mode, Request(streams, []))
    streams.named_by_file = [kept for kept in streams.named_by_file if not kept.closed] + [stream]
    return heap.make_constant(stream)


@builtin("see(+term)")
def see(engine: Engine, source: Word) -> None:
    """Makes a file or stream the current input, opening the file unless see/1 has it open."""
    streams = engine.part(Streams)
    stream = streams.find_input(edinburgh_stream(engine, source, "read"))
    if stream is not streams.input:
        streams.earlier_inputs.append(streams.input)
        streams.input = stream


def redirect_output(engine: Engine, sink: Word, mode: str) -> None:
    streams = engine.part(Streams)
    stream = streams.find_output(edinburgh_stream(engine, sink, mode))
    if stream is not streams.output:
        streams.earlier_outputs.append(streams.output)
        streams.output = stream


@builtin("tell(+term)")
def tell(engine: Engine, sink: Word) -> None:
    """Makes a file or stream the current output, opening the file unless tell/1 has it open."""
    redirect_output(engine, sink, "write")


@builtin("append(+term)")
def append(engine: Engine, sink: Word) -> None:
    """Like tell/1, but writes at the end of the file."""
    redirect_output(engine, sink, "append")


@builtin("seeing(-value)")
def seeing(engine: Engine) -> Term:
    """The current input, or `user` if that is user_input."""
    streams = engine.part(Streams)
    return "user" if streams.input is streams.user_input else streams.input


@builtin("telling(-value)")
def telling(engine: Engine) -> Term:
    """The current output, or `user` if that is user_output."""
    streams = engine.part(Streams)
    return "user" if streams.output is streams.user_output else streams.output


@builtin("seen")
def seen(engine: Engine) -> None:
    """Closes the current input, and goes back to the one before the last see/1."""
    streams = engine.part(Streams)
    streams.close(streams.input)
    earlier = streams.earlier_inputs.pop() if streams.earlier_inputs else streams.user_input
    streams.input = streams.user_input if earlier.closed else earlier


@builtin("told")
def told(engine: Engine) -> None:
    """Closes the current output, and goes back to the one before the last tell/1."""
    streams = engine.part(Streams)
    streams.close(streams.output)
    earlier = streams.earlier_outputs.pop() if streams.earlier_outputs else streams.user_output
    streams.output = streams.user_output if earlier.closed else earlier
