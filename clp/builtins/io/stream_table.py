"""The table of open streams, and the choice of current input and output."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING
from weakref import finalize, ref

from clp.builtins.io.input_streams import Input, StandardInput
from clp.builtins.io.output_streams import Capture, Output, StandardOutput, Stream
from clp.builtins.modes import text_of
from clp.builtins.options import option_list
from clp.builtins.registry import builtin
from clp.machine import inlined
from clp.machine.heap import Ref, Word
from clp.terms import errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine


def flush_quietly(outputs: dict[Output, None]) -> None:
    for output in outputs:
        try:
            output.flush()
        except (errors.PrologError, ValueError):
            continue


def _show_prompt(owner: ref[Streams]) -> None:
    """The reference is weak, so that a dropped engine is freed at once."""
    streams = owner()
    if streams is not None:
        streams.show_prompt()


class Streams:
    """Get it with `engine.part(Streams)`.

    Where a method takes the word of a stream or alias, 0 stands for the current stream.
    """

    def __init__(self, engine: Engine) -> None:
        self.heap = engine.heap
        self.machine = engine.machine
        self.prompt = "|: "
        self.next_prompt: str | None = None
        output = StandardOutput("stdout")
        error = StandardOutput("stderr", output)
        error.buffering = "false"
        self.standard: dict[str, Stream] = {
            "user_input": StandardInput(partial(_show_prompt, ref(self))),
            "user_output": output,
            "user_error": error,
        }
        self.aliases = dict(self.standard)
        self.open: dict[Stream, None] = dict.fromkeys(self.standard.values())
        self.files_written: dict[Output, None] = {}
        finalize(self, flush_quietly, self.files_written)  # For a Python program that leaves them open.
        self.input = self.user_input
        self.output = self.user_output
        # While there is one, it gets all that is written, other than to memory, and no file is changed.
        self.sink: Output | None = None
        # The files that see/1 and tell/1 opened, and the streams that were current before each call.
        self.named_by_file: list[Stream] = []
        self.earlier_inputs: list[Input] = []
        self.earlier_outputs: list[Output] = []

    @property
    def user_input(self) -> Input:
        return self.aliases["user_input"]  # type: ignore[return-value]

    @property
    def user_output(self) -> Output:
        return self.aliases["user_output"]  # type: ignore[return-value]

    @property
    def user_error(self) -> Output:
        return self.aliases["user_error"]  # type: ignore[return-value]

    def show_prompt(self) -> None:
        output = self.user_output
        if self.user_input.is_terminal():
            if self.next_prompt is not None or output.column == 0:
                output.write(self.prompt if self.next_prompt is None else self.next_prompt)
            self.next_prompt = None
            output.column = 0  # The terminal will echo the newline that ends the reply.
        output.flush()

    def flush_all(self) -> None:
        """Flushes every output stream. A failure is reported, not raised, as this is done on the way out."""
        for stream in list(self.open):
            try:
                if isinstance(stream, Output):
                    stream.flush()
            except errors.Halt:
                continue
            except errors.PrologError:
                if stream is not self.user_error:
                    self.user_error.write(f"Warning: output to {stream.file_name or 'a stream'} was lost\n")

    def add(self, stream: Stream) -> None:
        self.open[stream] = None
        if stream.file is not None and isinstance(stream, Output):
            self.files_written[stream] = None

    def set_alias(self, alias: str, stream: Stream) -> None:
        if alias in self.standard and isinstance(stream, Input) != (alias == "user_input"):
            raise errors.permission_error("input" if alias == "user_input" else "output", "stream", stream)
        self.aliases[alias] = stream

    def close(self, stream: Stream) -> None:
        """Closing a standard stream only flushes it."""
        if isinstance(stream, (StandardInput, StandardOutput)):
            if isinstance(stream, Output):
                stream.flush()
            return
        self.open.pop(stream, None)
        if stream.file is not None and isinstance(stream, Output):
            self.files_written.pop(stream, None)
        for named in self.aliases.values():
            if named is stream:
                others = {alias: kept for alias, kept in self.aliases.items() if kept is not stream}
                self.aliases = self.standard | others
                break
        if self.input is stream:
            self.input = self.user_input
        if self.output is stream:
            self.output = self.user_output
        stream.close()

    def lookup(self, term: Word) -> Stream | None:
        """The open stream that a term is or names, if any."""
        term = inlined.deref(self.heap, term)
        value = inlined.boxed(self.heap, term) if inlined.is_box(term) else None
        if isinstance(value, Stream):
            stream = value
            return None if stream.closed else stream
        if not inlined.is_atom(term):
            return None
        name = self.heap.name(term)
        found = self.aliases.get(name)
        if found is not None:
            return found
        return self.input if name == "current_input" else self.output if name == "current_output" else None

    def find(self, term: Word) -> Stream:
        stream = self.lookup(term)
        if stream is not None:
            return stream
        if self.heap.is_variable(term):
            raise errors.instantiation_error()
        if isinstance(self.heap.constant(term), str | Stream):
            raise errors.existence_error("stream", Ref(term))
        raise errors.domain_error("stream_or_alias", Ref(term))

    def means_user(self, term: Word) -> bool:
        term = inlined.deref(self.heap, term)
        return inlined.is_atom(term) and self.heap.text(term) == "user"

    def find_input(self, term: Word) -> Input:
        stream = self.user_input if self.means_user(term) else self.find(term)
        if not isinstance(stream, Input):
            raise errors.permission_error("input", "stream", Ref(term))
        return stream

    def find_output(self, term: Word) -> Output:
        stream = self.user_output if self.means_user(term) else self.find(term)
        if not isinstance(stream, Output):
            raise errors.permission_error("output", "stream", Ref(term))
        return stream

    def reading(self, term: Word = 0, binary: bool = False) -> Input:
        """A stream from which text, or else bytes, can be read now."""
        stream = self.input if term == 0 else self.find_input(term)
        if stream.binary != binary:
            self.check_type(stream, term, "input")
        if stream.past_end and stream.eof_action == "error":
            raise errors.permission_error("input", "past_end_of_stream", stream if term == 0 else Ref(term))
        return stream

    def writing(self, term: Word = 0, binary: bool = False) -> Output:
        """A stream to which text, or else bytes, can be written."""
        stream = self.output if term == 0 else self.find_output(term)
        if stream.binary != binary:
            self.check_type(stream, term, "output")
        return stream if self.sink is None or isinstance(stream, Capture) else self.sink

    def check_type(self, stream: Stream, term: Word, direction: str) -> None:
        """Outside the standard, text and bytes mix on a stream whose characters are its bytes."""
        if self.heap.iso or stream.codec != "latin-1":
            kind = "binary_stream" if stream.binary else "text_stream"
            raise errors.permission_error(direction, kind, stream if term == 0 else Ref(term))

    def captured(self, action: Callable[[], bool], column: int = 0) -> str | None:
        """What an action writes to the current output, or None if it fails."""
        previous = self.output
        capture = self.begin_capture(column)
        try:
            return capture.text() if action() else None
        finally:
            self.end_capture(capture, previous)

    def begin_capture(self, column: int) -> Capture:
        capture = Capture()
        capture.column = column
        self.output = capture
        self.add(capture)
        return capture

    def end_capture(self, capture: Capture, previous: Output) -> None:
        self.output = previous
        self.close(capture)
        if previous.closed:
            self.output = self.user_output


def is_current(streams: Streams, term: Word, current: Stream) -> bool:
    heap = streams.heap
    if heap.is_variable(term):
        return heap.unify(term, heap.make_constant(current))
    if heap.iso and (heap.is_atom(term) or streams.lookup(term) is None):
        raise errors.domain_error("stream", Ref(term))
    return streams.find(term) is current


@builtin("current_input(?Stream)", part=Streams)
def current_input(streams: Streams, stream: Word) -> bool:
    """The argument is the stream that is read when none is named."""
    return is_current(streams, stream, streams.input)


@builtin("current_output(?Stream)", part=Streams)
def current_output(streams: Streams, stream: Word) -> bool:
    """The argument is the stream that is written when none is named."""
    return is_current(streams, stream, streams.output)


@builtin("set_input(+Stream)", part=Streams)
def set_input(streams: Streams, stream: Word) -> bool:
    """Makes a stream the current input."""
    streams.input = streams.find_input(stream)
    return True


@builtin("set_output(+Stream)", part=Streams)
def set_output(streams: Streams, stream: Word) -> bool:
    """Makes a stream the current output."""
    streams.output = streams.find_output(stream)
    return True


@builtin("is_stream(+term)")
def is_stream(engine: Engine, term: Word) -> bool:
    """The argument is an open stream or the alias of one."""
    return engine.part(Streams).lookup(term) is not None


@builtin("close(+term)")
@builtin("close(+term, +term)")
def close(engine: Engine, stream: Word, options: Word | None = None) -> None:
    """Closes a stream. With the option force(true), errors are ignored."""
    heap, streams = engine.heap, engine.part(Streams)
    force = False
    for option in [] if options is None else option_list(heap, options, "close_option"):
        if option.name == "force":
            force = option.boolean()
        else:
            option.ignore()
    try:
        streams.close(streams.find(stream))
    except errors.PrologError:
        if not force or not isinstance(heap.constant(stream), str | Stream):
            raise


@builtin("flush_output")
@builtin("flush_output(+Stream)", part=Streams)
def flush_output(streams: Streams, stream: Word) -> bool:
    """Sends on what has been written to a stream, by default the current output."""
    output = streams.find_output(stream) if stream else streams.output
    output.flush()
    return True


@builtin("ttyflush")
def ttyflush(engine: Engine) -> None:
    """Flushes user_output."""
    engine.part(Streams).user_output.flush()


@builtin("prompt(+term, +term)")
def prompt(engine: Engine, old: Word, new: Word) -> bool:
    """Gives and replaces the prompt that is shown when a program reads from the terminal."""
    heap, streams = engine.heap, engine.part(Streams)
    if not heap.unify(old, heap.atom(streams.prompt)):
        return False
    streams.prompt = text_of(heap, new)
    return True


@builtin("prompt1(+text)")
def prompt1(engine: Engine, text: str) -> None:
    """Sets the prompt for the next line read from the terminal, and that line only."""
    engine.part(Streams).next_prompt = text
