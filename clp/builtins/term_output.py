"""Writing terms. Without a stream, each predicate uses the current output."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.builtins.character_io import sink
from clp.builtins.options import Option, option_list
from clp.builtins.registry import builtin
from clp.builtins.streams import Streams
from clp.machine.heap import Heap, Ref, Word
from clp.machine.transfer import get
from clp.machine.walks import is_acyclic
from clp.syntax.numerals import format_integer
from clp.syntax.writer import WriteOptions, format_term, lettered_variables, with_full_stop
from clp.terms import CONS, String, Struct, Term, Var, errors

if TYPE_CHECKING:
    from collections.abc import Callable

    from clp.builtins.engine import Engine
    from clp.machine.procedures import Procedure

SWITCHES = ("quoted", "ignore_ops", "numbervars", "brace_terms")


def plain_text(engine: Engine, term: Word) -> str:
    """As write/1 writes it."""
    value = engine.heap.constant(term)
    if isinstance(value, str):
        return value
    if isinstance(value, int):
        return format_integer(value)
    if isinstance(value, String):
        return value.text
    return format_term(get(engine.heap, term), standard_options(engine, quoted=False))


def quoted_text(engine: Engine, term: Word) -> str:
    """As writeq/1 writes it."""
    return format_term(get(engine.heap, term), standard_options(engine, quoted=True))


def printed_text(engine: Engine, term: Word) -> str:
    """As print/1 writes it."""
    options = standard_options(engine, quoted=True)
    options.portray = portray_hook(engine)
    return format_term(get(engine.heap, term), options)


def canonical_text(engine: Engine, term: Word) -> str:
    """As write_canonical/1 writes it."""
    value = get(engine.heap, term)
    options = WriteOptions(engine.source_module.operators, quoted=True, ignore_ops=True)
    options.variable_names = lettered_variables(value, {}, numbervars=False)
    options.brace_terms = False
    options.list_functor = "." if engine.heap.iso else None
    return format_term(value, options)


def standard_options(engine: Engine, quoted: bool) -> WriteOptions:
    options = WriteOptions(engine.source_module.operators, quoted, False, True)
    options.iso = engine.heap.iso
    return options


def portray_hook(engine: Engine) -> Callable[[Term], str | None] | None:
    """Calls the program's portray/1, if it has one."""
    procedure = engine.machine.module("user").procedures.get(engine.heap.functor("portray", 1))
    if procedure is None or not procedure.defined:
        return None
    return lambda term: engine.part(Streams).captured(lambda: engine.run(Struct("portray", (term,))))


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
                if not option.boolean() and not is_acyclic(heap, term):
                    raise errors.domain_error("cyclic_term", Ref(term))
            case "fullstop":
                full_stop = option.boolean()
            case "nl":
                newline = option.boolean()
            case _:
                option.ignore()
    if heap.iso and options.ignore_ops:
        options.list_functor, options.brace_terms = ".", False
    text = format_term(get(heap, term), options)
    if full_stop:
        return with_full_stop(text) + ("\n" if newline else " ")
    return text + "\n" if newline else text


@builtin("write(+term)")
@builtin("write(+term, +term)")
def write(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term with operators and without quotes."""
    stream, term = sink(engine, first, second)
    stream.write(plain_text(engine, term))


@builtin("writeln(+term)")
@builtin("writeln(+term, +term)")
def writeln(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term as write/1 does, and ends the line."""
    stream, term = sink(engine, first, second)
    stream.write(plain_text(engine, term) + "\n")


@builtin("writeq(+term)")
@builtin("writeq(+term, +term)")
def writeq(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term with the quotes that it needs to be read back."""
    stream, term = sink(engine, first, second)
    stream.write(quoted_text(engine, term))


@builtin("print(+term)")
@builtin("print(+term, +term)")
def print_term(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term as writeq/1 does, but lets portray/1 write any part for which it succeeds."""
    stream, term = sink(engine, first, second)
    stream.write(printed_text(engine, term))


@builtin("write_canonical(+term)")
@builtin("write_canonical(+term, +term)")
def write_canonical(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term so that it reads back whatever the operators."""
    stream, term = sink(engine, first, second)
    stream.write(canonical_text(engine, term))


@builtin("display(+term)")
@builtin("display(+term, +term)")
def display(engine: Engine, first: Word, second: Word | None = None) -> None:
    """Writes a term without operators, to show its structure."""
    stream, term = sink(engine, first, second)
    options = WriteOptions(engine.source_module.operators, quoted=True, ignore_ops=True)
    options.list_functor = CONS
    stream.write(format_term(get(engine.heap, term), options))


@builtin("write_term(+term, +term)")
@builtin("write_term(+term, +term, +term)")
def write_term(engine: Engine, first: Word, second: Word, third: Word | None = None) -> None:
    """Writes a term under a list of options.

    These take true or false: quoted, ignore_ops, numbervars, portray, dotlists, no_lists, brace_terms,
    cycles, fullstop and nl. The others are max_depth(N), priority(P), spacing(next_argument),
    module(M) and variable_names([Name = Var, ...]).
    """
    stream, term = sink(engine, first, None if third is None else second)
    options = option_list(engine.heap, second if third is None else third, "write_option")
    stream.write(text_with_options(engine, term, options))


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

    engine.part(Streams).writing(stream).write(format_clause(clause, module.operators, goal_arguments, names))
