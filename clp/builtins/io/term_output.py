"""Writing terms. Without a stream, each predicate uses the current output."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from clp.builtins.io.stream_table import Streams
from clp.builtins.options import Option, option_list
from clp.builtins.registry import builtin
from clp.machine import inlined, transfer, walks
from clp.machine.heap import Heap, Ref, Word
from clp.syntax import kinds
from clp.syntax.forms import View
from clp.syntax.writer import WriteOptions, Writer, format_term, lettered_in, with_full_stop
from clp.terms import CONS, Struct, Term, Var, errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.program.procedures import Procedure
    from clp.syntax.operators import Operators

SWITCHES = ("quoted", "ignore_ops", "numbervars", "brace_terms")


class HeapView(View):
    """A term on the heap, which must not be cyclic. Its nodes are dereferenced words."""

    def __init__(self, heap: Heap) -> None:
        super().__init__("[]")
        self.heap = heap

    def look(self, node: Word) -> int:
        if inlined.is_small(node):
            self.integer = inlined.small(node)
            return kinds.SMALL_INTEGER
        if inlined.is_variable(node):
            self.name = "_G"  # As a Ref is named.
            self.integer = inlined.variable_number(node)
            return kinds.UNBOUND
        if not inlined.is_atom(node) and not inlined.is_compound(node):
            return kinds.CONSTANT
        functor = inlined.functor_of(self.heap, node)
        self.name = inlined.name_of(self.heap, functor)
        self.arity = inlined.functor_arity(functor)
        return kinds.ATOM if inlined.is_atom(node) else kinds.COMPOUND

    def argument(self, node: Word, index: int) -> Word:
        return inlined.arg(self.heap, node, index)

    def value(self, node: Word) -> Term:
        if inlined.is_compound(node) or inlined.is_variable(node):
            return transfer.get(self.heap, node)
        constant: Term = self.heap.constant(node)
        return constant

    def identity(self, node: Word) -> int:
        return node

    def key(self, node: Word) -> Word:
        return node


class TermTexts:
    """Terms as each predicate writes them. Get it with `engine.part(TermTexts)`."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.heap: Heap = engine.heap
        self.streams = engine.part(Streams)
        self.writer = Writer()
        self.on_heap = HeapView(engine.heap)
        self.poll = engine.heap.poll
        self.standard = WriteOptions(engine.source_module.operators)

    def view(self, term: Word) -> View:
        term = inlined.deref(self.heap, term)
        if inlined.is_compound(term) and not walks.is_acyclic(self.heap, term):
            return View(transfer.get(self.heap, term))
        self.on_heap.root = term
        return self.on_heap

    def text(self, term: Word, options: WriteOptions) -> str:
        """Any `variable_names` of the options are for Refs, and serve for this call only."""
        options.poll = self.poll
        if options.portray is not None:  # The hook may write terms itself.
            return format_term(transfer.get(self.heap, term), options)
        view = self.view(term)
        if options.variable_names and view is self.on_heap:
            options.variable_names = {each.word: name for each, name in options.variable_names.items()}
        return self.writer.write(view, options)

    def operators(self) -> Operators:
        module = self.engine.source_module
        return module.operators

    def new_options(self, quoted: bool) -> WriteOptions:
        options = WriteOptions(self.operators(), quoted)
        options.iso = self.heap.iso
        return options

    def simple(self, term: Word, quoted: bool, numbervars: bool) -> str:
        options = self.standard
        options.operators = self.operators()
        options.quoted = quoted
        options.numbervars = numbervars
        options.iso = self.heap.iso
        return self.text(term, options)

    def plain(self, term: Word) -> str:
        """As write/1 writes it."""
        text = self.heap.text(term)
        return self.simple(term, False, True) if text is None else text

    def quoted(self, term: Word) -> str:
        """As writeq/1 writes it."""
        return self.simple(term, True, True)

    def printed(self, term: Word) -> str:
        """As print/1 writes it."""
        hook = portray_hook(self.engine)
        if hook is None:
            return self.quoted(term)
        options = self.new_options(True)
        options.numbervars = True
        options.portray = hook
        return self.text(term, options)

    def canonical(self, term: Word) -> str:
        """As write_canonical/1 writes it."""
        view = self.view(term)
        options = WriteOptions(self.operators(), True, True)
        options.variable_names = lettered_in(view, {}, False)
        options.brace_terms = False
        options.poll = self.poll
        options.list_functor = "." if self.heap.iso else None
        return self.writer.write(view, options)

    def with_options(self, term: Word, listed: Word, quoted: bool) -> str:
        """As write_term/2 writes it."""
        options = self.new_options(quoted)
        if set_common_options(self.heap, listed, options):
            return self.text(term, options)
        return text_with_options(self.engine, term, option_list(self.heap, listed, "write_option"), quoted)


def set_common_options(heap: Heap, listed: Word, options: WriteOptions) -> bool:
    """Follows a list of options, if it has only the commonest in their plain form."""
    if heap.skip_list(listed) != heap.nil:
        return False
    listed = inlined.deref(heap, listed)
    while listed != heap.nil:
        option = inlined.arg(heap, listed, 0)
        if heap.arity(option) != 1:
            return False
        name, value = heap.name(option), inlined.arg(heap, option, 0)
        if name == "quoted" and value == heap.true:
            options.quoted = True
        elif name == "numbervars" and value == heap.true:
            options.numbervars = True
        elif name == "max_depth" and inlined.is_small(value):
            options.max_depth = inlined.small(value)
        else:
            return False
        listed = inlined.arg(heap, listed, 1)
    return True


def portray_hook(engine: Engine) -> Callable[[Term], str | None] | None:
    """Calls the program's portray/1, if it has one."""
    machine = engine.machine
    procedure = machine.user.procedures.get(machine.heap.functor("portray", 1))
    if procedure is None or not procedure.defined:
        return None
    if procedure.foreign is None and procedure.store().count == 0:
        return None
    return partial(portrayal, engine)


def portrayal(engine: Engine, term: Term) -> str | None:
    return engine.part(Streams).captured(partial(engine.run, Struct("portray", (term,))))


def named_variables(heap: Heap, option: Option) -> dict[Var, str]:
    """The option variable_names([Name = Var, ...]). A variable's first name is the one used."""
    names: dict[Var, str] = {}
    if heap.skip_list(option.value) != heap.nil and not heap.is_variable(heap.skip_list(option.value)):
        raise option.mistyped("list")
    for pair in heap.items(option.value):
        is_pair = heap.functor_of(pair) == heap.functor("=", 2)
        if heap.is_variable(heap.arg(pair, 0) if is_pair else pair):
            raise errors.instantiation_error()
        if not is_pair or not heap.is_atom(heap.arg(pair, 0)):
            raise option.invalid()
        if heap.is_variable(heap.arg(pair, 1)):
            names.setdefault(Ref(heap.arg(pair, 1)), heap.name(heap.arg(pair, 0)))
    return names


def text_with_options(engine: Engine, term: Word, listed: list[Option], quoted: bool = False) -> str:
    """As write_term/2 writes it."""
    heap = engine.heap
    options = WriteOptions(engine.source_module.operators, quoted, iso=heap.iso)
    full_stop = newline = False
    for option in listed:
        match option.name:
            case name if name in SWITCHES:
                setattr(options, name, option.boolean())
            case "variable_names":
                options.variable_names = named_variables(heap, option)
            case "max_depth":
                options.max_depth = option.integer()
            case "priority":
                if not 0 <= option.integer() <= 1200:
                    raise errors.domain_error("operator_priority", option.integer())
                options.priority = option.integer()
            case "spacing":
                options.spacing_next_argument = option.choice(("standard", "next_argument")) != "standard"
            case "portray" | "portrayed":
                options.portray = portray_hook(engine) if option.boolean() else None
                options.numbervars = options.numbervars or option.boolean()
            case "module":
                options.operators = engine.machine.module(option.atom()).operators
            case "dotlists" | "no_lists":
                options.list_functor = (
                    ("." if option.name == "dotlists" else CONS) if option.boolean() else None
                )
            case "cycles":
                if not option.boolean() and not walks.is_acyclic(heap, term):
                    raise errors.domain_error("cyclic_term", Ref(term))
            case "fullstop":
                full_stop = option.boolean()
            case "nl":
                newline = option.boolean()
            case _:
                option.ignore()
    if heap.iso and options.ignore_ops:
        options.list_functor, options.brace_terms = ".", False
    texts = engine.part(TermTexts)
    text = texts.text(term, options)
    if full_stop:
        return with_full_stop(text) + ("\n" if newline else " ")
    return text + "\n" if newline else text


@builtin("write(+Term)")
@builtin("write(+Stream, +Term)", part=TermTexts)
def write(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term with operators and without quotes."""
    sink = texts.streams.writing(stream, False)
    sink.write(texts.plain(term))
    return True


@builtin("writeln(+Term)")
@builtin("writeln(+Stream, +Term)", part=TermTexts)
def writeln(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term as write/1 does, and ends the line."""
    sink = texts.streams.writing(stream, False)
    sink.write(texts.plain(term) + "\n")
    return True


@builtin("writeq(+Term)")
@builtin("writeq(+Stream, +Term)", part=TermTexts)
def writeq(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term with the quotes that it needs to be read back."""
    sink = texts.streams.writing(stream, False)
    sink.write(texts.quoted(term))
    return True


@builtin("print(+Term)")
@builtin("print(+Stream, +Term)", part=TermTexts)
def print_term(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term as writeq/1 does, but lets portray/1 write any part for which it succeeds."""
    sink = texts.streams.writing(stream, False)
    sink.write(texts.printed(term))
    return True


@builtin("write_canonical(+Term)")
@builtin("write_canonical(+Stream, +Term)", part=TermTexts)
def write_canonical(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term so that it reads back whatever the operators."""
    sink = texts.streams.writing(stream, False)
    sink.write(texts.canonical(term))
    return True


@builtin("display(+Term)")
@builtin("display(+Stream, +Term)", part=TermTexts)
def display(texts: TermTexts, stream: Word, term: Word) -> bool:
    """Writes a term without operators, to show its structure."""
    sink = texts.streams.writing(stream, False)
    options = WriteOptions(texts.operators(), quoted=True, ignore_ops=True)
    options.list_functor = CONS
    sink.write(texts.text(term, options))
    return True


@builtin("write_term(+Term, +Options)")
@builtin("write_term(+Stream, +Term, +Options)", part=TermTexts)
def write_term(texts: TermTexts, stream: Word, term: Word, options: Word) -> bool:
    """Writes a term under a list of options.

    These take true or false: quoted, ignore_ops, numbervars, portray, dotlists, no_lists, brace_terms,
    cycles, fullstop and nl. The others are max_depth(N), priority(P), spacing(next_argument),
    module(M) and variable_names([Name = Var, ...]).
    """
    sink = texts.streams.writing(stream, False)
    sink.write(texts.with_options(term, options, False))
    return True


@builtin("write_length(+term, -integer, +term)")
def write_length(engine: Engine, term: Word, options: Word) -> int | None:
    """The number of characters that write_term/2 would write. Fails if that is above max_length(N)."""
    listed = option_list(engine.heap, options, "write_option")
    length = len(
        text_with_options(engine, term, [option for option in listed if option.name != "max_length"])
    )
    limits = [option.integer() for option in listed if option.name == "max_length"]
    return length if length <= min(limits, default=length) else None


def called_arguments(procedure: Procedure) -> list[int]:
    """The positions of the arguments that are goals."""
    if procedure.instruction:
        return [0, 2] if procedure.name == "catch" else [0]
    match procedure.properties.get("meta_predicate"):
        case Struct(_, (Struct(_, modes),)):
            return [position for position, mode in enumerate(modes) if mode in (0, "^")]
    return []


@builtin("$portray_clause(+term, +value, +atom, +term)")
def portray_clause(engine: Engine, stream: Word, clause: Term, module_name: str, options: Word) -> None:
    from clp.syntax.layout import format_clause

    heap = engine.heap
    module = engine.machine.module(module_name)
    names: dict[Var, str] = {}
    for option in option_list(heap, options, "portray_clause_option"):
        if option.name == "variable_names":
            names = named_variables(heap, option)

    def goal_arguments(name: str, arity: int) -> list[int]:
        procedure = engine.machine.definition(module, heap.functor(name, arity), False)
        return [] if procedure is None else called_arguments(procedure)

    engine.part(Streams).writing(stream).write(
        format_clause(clause, module.operators, goal_arguments, names, heap.poll)
    )
