"""Reading terms from streams, and converting between terms and text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.io.input_streams import Input
from clp.builtins.io.stream_table import Streams
from clp.builtins.io.term_output import TermTexts
from clp.builtins.modes import text_of
from clp.builtins.options import Option, option_list
from clp.builtins.registry import builtin
from clp.machine import inlined, transfer, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Words
from clp.syntax.forms import Builder
from clp.syntax.parser import ReadOptions
from clp.syntax.reader import Reader, ReadError
from clp.terms import Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine
    from clp.machine.program.procedures import Module

TEXT_FORMS = ("codes", "chars", "atom", "string")
START = Struct("$stream_position", (0, 1, 0, 0))
OUTPUTS = ("variables", "variable_names", "singletons", "term_position")


class HeapBuilder(Builder):
    """Makes terms on the heap."""

    def __init__(self, heap: Heap) -> None:
        super().__init__()
        self.heap = heap
        self.words = Words()

    def start(self) -> None:
        self.words.top = 0
        if self.variables:
            self.variables.clear()
            self.repeated.clear()

    def atom(self, name: str) -> None:
        inlined.push(self.words, self.heap.make_atom(name))

    def constant(self, value: Term) -> None:
        inlined.push(self.words, self.heap.make_constant(value))

    def new_variable(self, name: str) -> Word:
        return inlined.make_variable(self.heap)

    def push_variable(self, variable: Word) -> None:
        inlined.push(self.words, variable)

    def compound(self, name: str, arity: int) -> None:
        heap = self.heap
        compound = heap.make_open(heap.make_functor(heap.make_atom(name), arity))
        for index in range(arity - 1, -1, -1):
            heap.fill(compound, index, inlined.pop(self.words))
        inlined.push(self.words, compound)

    def cells(self, count: int) -> None:
        heap = self.heap
        tail = inlined.pop(self.words)
        for _ in range(count):
            tail = inlined.make_pair(heap, heap.cons, inlined.pop(self.words), tail)
        inlined.push(self.words, tail)

    def bindings(self, names: list[str]) -> Word:
        """The list of Name = Var for these variables."""
        heap = self.heap
        equals = heap.functor("=", 2)
        for name in names:
            inlined.push(
                self.words, inlined.make_pair(heap, equals, heap.make_atom(name), self.variables[name])
            )
        inlined.push(self.words, heap.nil)
        self.cells(len(names))
        return inlined.pop(self.words)


class TermReader:
    """Reads terms onto the heap. `begin` sets up one call of read_term/2 or its kin, which runs no goal."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.heap: Heap = engine.heap
        self.streams = engine.part(Streams)
        self.texts = engine.part(TermTexts)
        self.engine_flags = engine.flags
        self.builder = HeapBuilder(engine.heap)
        self.reader = Reader("")
        self.usual: ReadOptions | None = None
        self.settings: list[object] = []
        """What `usual` was made from: the flag char_conversion, then the flags of each module in scope."""

    def usual_options(self) -> ReadOptions:
        """Those of the source module, which are made again only if they may have changed."""
        module: Module | None = self.engine.source_module
        if self.usual is None or not self.is_current(self.usual, module):
            self.usual = self.engine.read_options()
            self.settings = [self.engine_flags.get("char_conversion")]
            while module is not None:
                self.settings.append(dict(module.flags))
                module = module.parent
        return self.usual

    def is_current(self, options: ReadOptions, module: Module | None) -> bool:
        if module is None or options.operators is not module.operators or options.iso != self.heap.iso:
            return False
        for index in range(1, len(self.settings)):
            if module is None or module.flags != self.settings[index]:
                return False
            module = module.parent
        return module is None and self.settings[0] is self.engine_flags.get("char_conversion")

    def begin(self, listed: Word, on_error: str) -> None:
        self.on_error = on_error
        self.outputs = self.heap.nil
        """A list that has the OUTPUTS wanted, as Name(Value)."""
        if self.has_only_outputs(listed):
            self.options = self.usual_options()
            self.outputs = listed
        else:
            self.follow(option_list(self.heap, listed, "read_option"))

    def has_only_outputs(self, listed: Word) -> bool:
        heap = self.heap
        if heap.skip_list(listed) != heap.nil:
            return False
        while listed != heap.nil:
            option = inlined.arg(heap, listed, 0)
            if heap.arity(option) != 1 or heap.name(option) not in OUTPUTS:
                return False
            listed = inlined.arg(heap, listed, 1)
        return True

    def follow(self, options: list[Option]) -> None:
        module = None
        for option in options:
            if option.name == "module":
                module = self.engine.machine.module(option.atom())
        self.options = self.usual_options().copy() if module is None else self.engine.read_options(module)
        outputs = []
        for option in options:
            name = option.name
            if name in OUTPUTS:
                outputs.append(self.heap.make_compound(name, [option.value]))
            elif name == "double_quotes":
                self.options.double_quotes = option.choice(TEXT_FORMS)
            elif name == "back_quotes":
                self.options.back_quotes = option.choice(TEXT_FORMS)
            elif name == "character_escapes":
                self.options.character_escapes = option.boolean()
            elif name == "syntax_errors":
                self.on_error = option.choice(("error", "fail", "quiet", "dec10"))
            elif name in ("comments", "subterm_positions"):
                raise errors.domain_error("read_option", Ref(option.term), "this option is not supported")
            elif name != "module":
                option.ignore()
        self.outputs = self.heap.make_list(outputs)

    def from_stream(self, stream: Input, term: Word) -> bool:
        while True:
            try:
                found = stream.parse_clause(self.reader, self.options, self.builder)
                break
            except ReadError as error:
                offset = stream.characters + error.offset - stream.counted
                place = (stream.file_name or stream, error.line, error.column - 1, offset)
                context = Struct("file" if stream.file_name else "stream", place)
                error.term = Struct("error", (Struct("syntax_error", (error.cause,)), context))
                self.complain(error)
                if self.on_error != "dec10":
                    return False
        return self.deliver(found, term, stream)

    def from_text(self, text: str, term: Word) -> bool:
        try:
            found = self.reader.parse_text(text, self.options, self.builder)
        except ReadError as error:
            self.complain(error)
            return False
        finally:
            self.reader.restart("")
        return self.deliver(found, term, None)

    def complain(self, error: ReadError) -> None:
        if self.on_error == "error":
            raise error
        if self.on_error != "quiet":
            self.streams.user_error.write(error.report() + "\n")

    def deliver(self, found: bool, term: Word, stream: Input | None) -> bool:
        heap, builder = self.heap, self.builder
        if not found:
            builder.start()
            builder.atom("end_of_file")
        # The outputs describe the term as it was read, so all are made before any is unified.
        given, wanted = inlined.pop(builder.words), term
        read = given
        outputs = self.outputs
        while outputs != heap.nil:
            option = inlined.arg(heap, outputs, 0)
            output = self.output(heap.name(option), read, stream if found else None)
            given = inlined.make_pair(heap, heap.comma, given, output)
            wanted = inlined.make_pair(heap, heap.comma, wanted, inlined.arg(heap, option, 0))
            outputs = inlined.arg(heap, outputs, 1)
        return inlined.unify(heap, wanted, given)

    def output(self, name: str, read: Word, stream: Input | None) -> Word:
        if name == "term_position":
            position = START if stream is None else stream.position_at(self.reader.start)
            return transfer.put(self.heap, position)
        if name == "variables":
            return self.heap.make_list(walks.term_variables(self.heap, read))
        builder = self.builder
        return builder.bindings(builder.unrepeated() if name == "singletons" else list(builder.variables))


@builtin("read(-Term)")
@builtin("read(+Stream, -Term)", part=TermReader)
def read(reader: TermReader, stream: Word, term: Word) -> bool:
    """Reads a term that ends in a full stop, or end_of_file, from a stream or the current input."""
    reader.begin(reader.heap.nil, "error")
    return reader.from_stream(reader.streams.reading(stream, False), term)


@builtin("read_term(-Term, +Options)")
@builtin("read_term(+Stream, -Term, +Options)", part=TermReader)
def read_term(reader: TermReader, stream: Word, term: Word, options: Word) -> bool:
    """Reads a term under a list of options.

    variables(Vars), variable_names(Pairs), singletons(Pairs) and term_position(Position) describe it.
    double_quotes(Form), back_quotes(Form), module(M) and syntax_errors(error, fail, quiet or dec10)
    say how to read.
    """
    reader.begin(options, "error")
    return reader.from_stream(reader.streams.reading(stream, False), term)


@builtin("read_clause(+Stream, -Term, +Options)", part=TermReader)
def read_clause(reader: TermReader, stream: Word, term: Word, options: Word) -> bool:
    """Like read_term/3, but a syntax error is printed and the next clause is read instead."""
    reader.begin(options, "dec10")
    return reader.from_stream(reader.streams.reading(stream, False), term)


@builtin("read_term_from_atom(+Text, -Term, +Options)", part=TermReader)
def read_term_from_atom(reader: TermReader, text: Word, term: Word, options: Word) -> bool:
    """Reads a term from text, under the options of read_term/2. The full stop is optional."""
    source = text_of(reader.heap, text)
    reader.begin(options, "error")
    return reader.from_text(source, term)


@builtin("atom_to_term(+Text, -Term, -Bindings)", part=TermReader)
def atom_to_term(reader: TermReader, text: Word, term: Word, bindings: Word) -> bool:
    """Reads a term from text, and gives its variables as a list of Name = Var."""
    heap = reader.heap
    source = text_of(heap, text)
    option = heap.make_open(heap.functor("variable_names", 1))
    heap.fill(option, 0, bindings)
    reader.begin(inlined.make_pair(heap, heap.cons, option, heap.nil), "error")
    return reader.from_text(source, term)


@builtin("term_to_atom(?Term, ?Atom)", part=TermReader)
def term_to_atom(reader: TermReader, term: Word, atom: Word) -> bool:
    """The atom is the term as written with quotes. If the atom is given, it is read."""
    heap = reader.heap
    if inlined.is_variable(atom):
        return inlined.unify(heap, atom, heap.make_atom(reader.texts.simple(term, True, False)))
    reader.begin(heap.nil, "error")
    return reader.from_text(text_of(heap, atom), term)


@builtin("term_string(?Term, ?String)")
@builtin("term_string(?Term, ?String, +Options)", part=TermReader)
def term_string(reader: TermReader, term: Word, string: Word, options: Word) -> bool:
    """Like term_to_atom/2 for a string, under the options of read_term/2 or write_term/2."""
    heap = reader.heap
    options = options or heap.nil
    if inlined.is_variable(string):
        return inlined.unify(heap, string, heap.make_string(reader.texts.with_options(term, options, True)))
    reader.begin(options, "error")
    return reader.from_text(text_of(heap, string), term)
