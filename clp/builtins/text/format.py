"""format/2 and its kin, and output that is collected as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.io.character_io import evaluated, within_reach
from clp.builtins.io.output_streams import Output, column_after
from clp.builtins.io.stream_table import Streams
from clp.builtins.io.term_output import TermTexts
from clp.builtins.modes import MAX_CODE, mismatch, spell, text_of
from clp.builtins.registry import builtin
from clp.machine import inlined, kind, query
from clp.machine.heap import Heap, Ref, Word
from clp.syntax.numerals import format_decimal, format_fixed, format_integer, format_scientific, grouped
from clp.terms import Struct, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

MOST_PLACES = 5_000_000
SINK_ARITIES = {"atom": 1, "string": 1, "codes": 2, "chars": 2}

Directive = tuple[str, int | str | None, str]
"""The text before a directive, its numeric argument ("*" for the next of the list), and its letter."""


class Formats:
    """What the calls of format/2 share: the format strings seen lately, parsed, and the means to write."""

    LIMIT = 500

    def __init__(self, engine: Engine) -> None:
        self.parsed: dict[str, list[Directive]] = {}
        self.machine = engine.machine
        self.streams = engine.part(Streams)
        self.texts = engine.part(TermTexts)

    def directives(self, template: str) -> list[Directive]:
        directives = self.parsed.get(template)
        if directives is None:
            if len(self.parsed) >= self.LIMIT:
                self.parsed.clear()
            directives = self.parsed[template] = parse_template(template)
        return directives


def parse_template(template: str) -> list[Directive]:
    """The last directive has only text, and no letter."""
    directives: list[Directive] = []
    start = 0
    while (tilde := template.find("~", start)) >= 0:
        index = tilde + 1
        argument: int | str | None = None
        if template.startswith("*", index):
            argument, index = "*", index + 1
        elif template.startswith("`", index) and index + 1 < len(template):
            argument, index = ord(template[index + 1]), index + 2
        else:
            while "0" <= template[index : index + 1] <= "9":
                index += 1
            argument = int(template[tilde + 1 : min(index, tilde + 20)]) if index > tilde + 1 else None
        index += template.startswith(":", index)
        if index >= len(template):
            raise format_error("the format ends in the middle of a directive")
        directives.append((template[start:tilde], argument, template[index]))
        start = index + 1
    return [*directives, (template[start:], None, "")]


def format_error(message: str) -> errors.PrologError:
    return errors.error(Struct("format", (message,)))


def argument_error(letter: str, argument: Word) -> errors.PrologError:
    return errors.error(Struct("format_argument_type", (letter, Ref(argument))))


class Formatter:
    """One call of format/2. Text waits in `pending` until the next column stop says how to pad it."""

    def start(self, formats: Formats, stream: Output | None, arguments: Word, module: Word) -> None:
        """With no stream, the text stays in `pending`."""
        self.formats = formats
        self.heap: Heap = formats.machine.heap
        self.stream = stream
        self.arguments = arguments
        """Those not used yet, as a proper list."""
        self.module = module
        self.pending: list[str] = []
        self.fills: list[tuple[int, str]] = []  # Where in `pending` padding may go, and of what.
        self.last_stop = 0

    def run(self, directives: list[Directive]) -> bool:
        try:
            for text, argument, letter in directives:
                if text:
                    self.pending.append(text)
                if not letter or (argument is None and self.write_constant(letter[0])):
                    pass
                elif letter[0] in "wqpk":
                    self.pending.append(self.term_text(letter[0], self.next_argument()))
                elif letter == "@":
                    if not self.call(self.next_argument()):
                        return False
                else:
                    self.directive(
                        letter[0], self.count_argument() if isinstance(argument, str) else argument
                    )
            if self.arguments != self.heap.nil:
                raise format_error("too many arguments")
            return True
        finally:
            if self.stream is not None:
                self.stream.write("".join(self.pending))

    def write_constant(self, letter: str) -> bool:
        """Writes the next argument, if it is an atom, a string or a small integer that goes out as it is."""
        heap = self.heap
        if letter not in "wad" or self.arguments == heap.nil:
            return False
        term = inlined.arg(heap, self.arguments, 0)
        text = (
            f"{inlined.small(term)}" if inlined.is_small(term) else None if letter == "d" else heap.text(term)
        )
        if text is None:
            return False
        self.pending.append(text)
        self.next_argument()
        return True

    def term_text(self, letter: str, term: Word) -> str:
        texts = self.formats.texts
        if letter in "wq":
            return texts.plain(term) if letter == "w" else texts.quoted(term)
        return texts.printed(term) if letter == "p" else texts.canonical(term)

    def next_argument(self) -> Word:
        if self.arguments == self.heap.nil:
            raise format_error("not enough arguments")
        term = inlined.arg(self.heap, self.arguments, 0)
        self.arguments = inlined.arg(self.heap, self.arguments, 1)
        return term

    def count_argument(self) -> int:
        count = self.heap.constant(self.next_argument())
        if not isinstance(count, int) or count < 0:
            raise format_error("no or negative integer for `*' argument")
        return count

    def column(self) -> int:
        return column_after("".join(self.pending), 0 if self.stream is None else self.stream.column)

    def call(self, goal: Word) -> bool:
        goal = self.heap.make_pair(self.heap.colon, self.module, goal)
        text = output_of(self.formats.streams, goal, self.column())
        self.pending.append(text or "")
        return text is not None

    def directive(self, letter: str, count: int | None) -> None:
        if count is not None:
            within_reach(count)
        if letter == "n":
            self.pending.append("\n" * (1 if count is None else count))
        elif letter in "as":
            self.pending.append(self.text(letter, self.next_argument()))
        elif letter in "dDIrR":
            self.pending.append(self.integer(letter, count, self.next_argument()))
        elif letter in "efg":
            self.pending.append(self.real(letter, 6 if count is None else count, self.next_argument()))
        elif letter == "t":
            self.fills.append((len(self.pending), " " if count is None else chr(min(count, MAX_CODE))))
        elif letter == "|":
            self.column_stop(self.column() if count is None else count)
        elif letter == "+":
            self.column_stop(self.last_stop + (8 if count is None else count))
        elif letter == "c":
            code = self.next_argument()
            if not self.heap.is_small(code) or not 0 <= self.heap.small(code) <= MAX_CODE:
                raise argument_error(letter, code)
            self.pending.append(chr(self.heap.small(code)) * (1 if count is None else count))
        elif letter == "~":
            self.pending.append("~")
        elif letter == "N":
            if self.column():
                self.directive("n", 1)
        elif letter == "W":
            term = self.next_argument()
            self.pending.append(self.formats.texts.with_options(term, self.next_argument(), False))
        elif letter == "i":
            self.next_argument()
        else:
            raise errors.existence_error("format_character", letter)

    def text(self, letter: str, argument: Word) -> str:
        heap = self.heap
        if letter == "a" and heap.kind(argument) & kind.ATOMIC:
            return self.formats.texts.plain(argument)
        if letter == "s" and not heap.kind(argument) & kind.NUMBER:
            try:
                return "" if heap.deref(argument) == heap.nil else text_of(heap, argument)
            except errors.PrologError:
                pass
        raise argument_error(letter, argument)

    def integer(self, letter: str, count: int | None, argument: Word) -> str:
        value = evaluated(self.formats.machine, argument)
        if not isinstance(value, int):
            raise argument_error(letter, argument)
        if letter == "d" and not count:
            return format_integer(value)
        if letter in "dD":
            return format_decimal(value, count or 0, "," if letter == "D" else "")
        if letter == "I":
            return "-" * (value < 0) + grouped(format_integer(abs(value)), "_", count or 3)
        radix = 8 if count is None else count
        if not 2 <= radix <= 36:
            raise errors.domain_error("radix", radix)
        return format_integer(value, radix).upper() if letter == "R" else format_integer(value, radix)

    def real(self, letter: str, places: int, argument: Word) -> str:
        if places > MOST_PLACES:
            raise errors.resource_error("memory", f"cannot write more than {MOST_PLACES} decimal places")
        value = evaluated(self.formats.machine, argument)
        if letter == "f":
            return format_fixed(value, places)
        if letter == "e":
            return format_scientific(value, places)
        try:
            return f"{float(value):.{places}g}"
        except OverflowError:
            return format_scientific(value, max(places - 1, 0))

    def column_stop(self, stop: int) -> None:
        column = self.column()
        fills = self.fills or [(len(self.pending), " ")]
        share, remainder = divmod(max(stop - column, 0), len(fills))
        for place in range(len(fills) - 1, -1, -1):
            # The odd characters go to the middle fill, then to those on its right and left in turn.
            distance = place - len(fills) // 2
            rank = 2 * abs(distance) - (distance > 0)
            index, fill = fills[place]
            self.pending.insert(index, fill * (share + (rank < remainder)))
        self.fills = []
        self.last_stop = max(stop, column)


def is_sink(heap: Heap, term: Word) -> bool:
    """Whether output is to be collected in the term, as opposed to written to it as a stream."""
    if heap.kind(term) & (kind.ATOM | kind.OPAQUE):
        return False
    if not heap.is_compound(term) or not 0 < heap.arity(term) <= SINK_ARITIES.get(heap.name(term), 0):
        raise mismatch(heap, "output", term)
    return True


def fill_sink(heap: Heap, sink: Word, text: str) -> bool:
    form = heap.name(sink)
    if form in ("atom", "string"):
        result = heap.make_atom(text) if form == "atom" else heap.make_string(text)
    else:
        result = spell(heap, text, form == "codes", heap.arg(sink, 1) if heap.arity(sink) == 2 else heap.nil)
    return heap.unify(heap.arg(sink, 0), result)


def write_to(engine: Engine, target: Word, text: str) -> bool:
    """Sends text to a stream, or to a sink such as atom(A)."""
    if is_sink(engine.heap, target):
        return fill_sink(engine.heap, target, text)
    engine.part(Streams).writing(target).write(text)
    return True


def output_of(streams: Streams, goal: Word, column: int) -> str | None:
    """What a goal writes to the current output, or None if it fails."""
    previous = streams.output
    capture = streams.begin_capture(column)
    try:
        return capture.text() if query.solve(streams.machine, goal) else None
    finally:
        streams.end_capture(capture, previous)


def _format(formats: Formats, stream: Output | None, template: Word, arguments: Word) -> list[str] | None:
    """The pieces of the text, or None if a goal of ~@ fails."""
    heap = formats.machine.heap
    if heap.kind(template) & kind.NUMBER:
        raise mismatch(heap, "text", template)
    arguments = arguments or heap.nil
    if heap.skip_list(arguments) != heap.nil:
        arguments = heap.make_pair(heap.cons, arguments, heap.nil)
    formatter = Formatter.__new__(Formatter)
    formatter.start(formats, stream, arguments, formats.machine.context)
    directives = formats.directives("" if template == heap.nil else text_of(heap, template))
    return formatter.pending if formatter.run(directives) else None


@builtin("format(+Template)")
@builtin("format(+Template, +Arguments)")
@builtin("format(+Target, +Template, +Arguments)", part=Formats)
def format_to(formats: Formats, target: Word, template: Word, arguments: Word) -> bool:
    """Writes text in which each directive, ~ and a letter, stands for the next of a list of arguments.

    Terms: ~w write, ~q writeq, ~p print, ~k write_canonical, ~W write_term with options, ~a atomic,
    ~s text, ~c code, ~i ignore, ~@ the output of a goal. Numbers: ~d, ~D with commas, ~I with
    underscores, ~Nf, ~Ne, ~Ng, ~Nr and ~NR in radix N. Layout: ~n newline, ~N newline if needed,
    ~t padding goes here, ~N| column N, ~N+ N columns on, ~~ a tilde. N may be * or `c.

    format/3 writes to a stream, or to atom(A), string(S), codes(Cs), codes(Cs, Tail) or chars(Cs).
    """
    heap = formats.machine.heap
    if not (target and is_sink(heap, target)):
        return _format(formats, formats.streams.writing(target, False), template, arguments) is not None
    pieces = _format(formats, None, template, arguments)
    return pieces is not None and fill_sink(heap, target, "".join(pieces))


@builtin("sformat(-String, +Template)")
@builtin("sformat(-String, +Template, +Arguments)", part=Formats)
def sformat(formats: Formats, string: Word, template: Word, arguments: Word) -> bool:
    """The first argument is the string that format/2 would write."""
    return format_to(formats, formats.machine.heap.make_compound("string", [string]), template, arguments)


@builtin("with_output_to(+Target, :Goal)", part=Streams)
def with_output_to(streams: Streams, target: Word, goal: Word) -> bool:
    """Runs a goal once, and sends what it writes to the current output to a target as in format/3."""
    heap = streams.heap
    collects = is_sink(heap, target)
    if not collects:
        streams.writing(target)
    text = output_of(streams, inlined.make_pair(heap, heap.colon, streams.machine.context, goal), 0)
    if text is None:
        return False
    if collects:
        return fill_sink(heap, target, text)
    streams.writing(target).write(text)
    return True
