"""Reading terms from streams, and converting between terms and text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.character_io import source
from clp.builtins.modes import text_of
from clp.builtins.options import option_list
from clp.builtins.registry import builtin
from clp.builtins.streams import Input, Streams
from clp.builtins.term_output import text_with_options
from clp.machine.heap import Ref, Word
from clp.machine.transfer import put
from clp.syntax import reader
from clp.syntax.reader import ReadError, Reading
from clp.terms import String, Struct, Term, Var, errors, make_list, variables

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

TEXT_FORMS = ("codes", "chars", "atom", "string")
START = Struct("$stream_position", (0, 1, 0, 0))
OUTPUTS = ("variables", "variable_names", "singletons", "term_position")


class Request:
    """One call of read_term/2 or its kin: how to read, and what is to be told of the term."""

    def __init__(self, engine: Engine, listed: Word | None = None, on_error: str = "error") -> None:
        self.engine = engine
        self.on_error = on_error
        self.outputs: list[tuple[str, Word]] = []
        self.position = START
        options = [] if listed is None else option_list(engine.heap, listed, "read_option")
        module = None
        for option in options:
            if option.name == "module":
                module = engine.machine.module(option.atom())
        self.options = engine.read_options(module)
        for option in options:
            if option.name in OUTPUTS:
                self.outputs.append((option.name, option.value))
            elif option.name == "double_quotes":
                self.options.double_quotes = option.choice(TEXT_FORMS)
            elif option.name == "back_quotes":
                self.options.back_quotes = option.choice(TEXT_FORMS)
            elif option.name == "character_escapes":
                self.options.character_escapes = option.boolean()
            elif option.name == "syntax_errors":
                self.on_error = option.choice(("error", "fail", "quiet", "dec10"))
            elif option.name in ("comments", "subterm_positions"):
                raise errors.domain_error("read_option", Ref(option.term), "this option is not supported")
            elif option.name != "module":
                option.ignore()

    def from_stream(self, stream: Input, term: Word) -> bool:
        while True:
            try:
                reading = stream.read_clause(self.options)
                break
            except ReadError as error:
                offset = stream.characters + error.offset - stream.counted
                place = (stream.file_name or stream, error.line, error.column - 1, offset)
                context = Struct("file" if stream.file_name else "stream", place)
                error.term = Struct("error", (Struct("syntax_error", (error.cause,)), context))
                self.complain(error)
                if self.on_error != "dec10":
                    return False
        if reading is not None and self.outputs:
            self.position = stream.position_at(reading.offset)
        return self.deliver(reading or Reading("end_of_file", {}, [], 1, 1, 0), term)

    def from_text(self, text: str, term: Word) -> bool:
        try:
            reading = reader.read_term(text, self.options)
        except ReadError as error:
            self.complain(error)
            return False
        return self.deliver(reading, term)

    def complain(self, error: ReadError) -> None:
        if self.on_error == "error":
            raise error
        if self.on_error != "quiet":
            self.engine.part(Streams).user_error.write(error.report() + "\n")

    def deliver(self, reading: Reading, term: Word) -> bool:
        heap = self.engine.heap
        words: dict[Var, Word] = {}
        return heap.unify(term, put(heap, reading.term, words)) and all(
            heap.unify(value, put(heap, self.output(name, reading), words)) for name, value in self.outputs
        )

    def output(self, name: str, reading: Reading) -> Term:
        if name == "term_position":
            return self.position
        if name == "variables":
            return make_list(variables(reading.term))
        labels = reading.unrepeated if name == "singletons" else reading.variable_names
        return make_list([Struct("=", (label, reading.variable_names[label])) for label in labels])


@builtin("read(+term)")
@builtin("read(+term, +term)")
def read(engine: Engine, first: Word, second: Word | None = None) -> bool:
    """Reads a term that ends in a full stop, or end_of_file, from a stream or the current input."""
    return Request(engine).from_stream(*source(engine, first, second))


@builtin("read_term(+term, +term)")
@builtin("read_term(+term, +term, +term)")
def read_term(engine: Engine, first: Word, second: Word, third: Word | None = None) -> bool:
    """Reads a term under a list of options.

    variables(Vars), variable_names(Pairs), singletons(Pairs) and term_position(Position) describe it.
    double_quotes(Form), back_quotes(Form), module(M) and syntax_errors(error, fail, quiet or dec10)
    say how to read.
    """
    request = Request(engine, second if third is None else third)
    return request.from_stream(*source(engine, first, None if third is None else second))


@builtin("read_clause(+term, +term, +term)")
def read_clause(engine: Engine, stream: Word, term: Word, options: Word) -> bool:
    """Like read_term/3, but a syntax error is printed and the next clause is read instead."""
    request = Request(engine, options, "dec10")
    return request.from_stream(engine.part(Streams).reading(stream), term)


@builtin("read_term_from_atom(+text, +term, +term)")
def read_term_from_atom(engine: Engine, text: str, term: Word, options: Word) -> bool:
    """Reads a term from text, under the options of read_term/2. The full stop is optional."""
    return Request(engine, options).from_text(text, term)


@builtin("atom_to_term(+text, +term, +term)")
def atom_to_term(engine: Engine, text: str, term: Word, bindings: Word) -> bool:
    """Reads a term from text, and gives its variables as a list of Name = Var."""
    request = Request(engine)
    request.outputs.append(("variable_names", bindings))
    return request.from_text(text, term)


@builtin("term_to_atom(+term, +term)")
def term_to_atom(engine: Engine, term: Word, atom: Word) -> bool:
    """The atom is the term as written with quotes. If the atom is given, it is read."""
    heap = engine.heap
    if heap.is_variable(atom):
        return heap.unify(atom, heap.atom(text_with_options(engine, term, [], quoted=True)))
    return Request(engine).from_text(text_of(heap, atom), term)


@builtin("term_string(+term, +term)")
@builtin("term_string(+term, +term, +term)")
def term_string(engine: Engine, term: Word, string: Word, options: Word | None = None) -> bool:
    """Like term_to_atom/2 for a string, under the options of read_term/2 or write_term/2."""
    heap = engine.heap
    if not heap.is_variable(string):
        return Request(engine, options).from_text(text_of(heap, string), term)
    listed = [] if options is None else option_list(heap, options, "write_option")
    return heap.unify(
        string, heap.make_constant(String(text_with_options(engine, term, listed, quoted=True)))
    )
