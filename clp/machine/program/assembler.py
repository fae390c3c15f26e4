"""Compiles stored clauses and lays the instructions out as words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from clp.compiler import op
from clp.compiler.clause import Source
from clp.compiler.operands import (
    FAILURE,
    Callee,
    Cases,
    Code,
    Constant,
    Functor,
    Label,
    Live,
    Operand,
    Stored,
    TooComplex,
    TypeTest,
)
from clp.compiler.procedure import ProcedureCompiler
from clp.machine import kind, processor
from clp.machine.storage import records
from clp.machine.transfer import detach, put
from clp.machine.walks import is_acyclic
from clp.terms.values import Rational, String, Struct, Var

if TYPE_CHECKING:
    from clp.machine.machine import Machine
    from clp.machine.program.clauses import Clause
    from clp.machine.program.procedures import Procedure
    from clp.terms import Term

KINDS = {
    "var": kind.VARIABLE,
    "nonvar": kind.ATOMIC | kind.COMPOUND,
    "atom": kind.ATOM,
    "number": kind.NUMBER,
    "atomic": kind.ATOMIC,
    "compound": kind.COMPOUND,
    "callable": kind.CALLABLE,
    "integer": kind.INTEGER,
    "float": kind.FLOAT,
    "$integer_or_var": kind.INTEGER | kind.VARIABLE,
    "$string": kind.STRING,
    "$rational": kind.INTEGER | kind.RATIONAL,
}
# The compiler's work grows with the size of a term spelled out, which sharing can make exponential.
LARGEST_CLAUSE_BYTES = 1 << 17
# A string or a number of up to so many bytes is boxed once, while there is room, and not at each use.
LONGEST_CONSTANT = 1024


def compile_clauses(machine: Machine, clauses: list[Clause], must_match: bool) -> int:
    """The address of new code for these clauses, or 0 if they must be interpreted.

    With `must_match`, a call that gets past them all raises an error.
    """
    try:
        sources = [_source(machine, clause) for clause in clauses]
        if must_match:
            procedure = machine.procedures[clauses[0].procedure]
            arguments = tuple(Var() for _ in range(procedure.arity))
            head = Struct(procedure.name, arguments) if arguments else procedure.name
            sources.append(Source(head, Struct("$no_matching_rule", (procedure.module.name, head)), "system"))
            clauses = [*clauses, clauses[0]]
        compiler = ProcedureCompiler(sources, _Callees(machine))
        code, entry = compiler.compile()
        machine.code.registers_used = max(machine.code.registers_used, compiler.registers_used)
        return _Assembler(machine, clauses).assemble(code, entry)
    except (TooComplex, RecursionError):
        return 0


def _source(machine: Machine, clause: Clause) -> Source:
    heap = machine.heap
    if len(clause.data) > LARGEST_CLAUSE_BYTES:
        raise TooComplex
    word = records.load(heap, clause)
    term = detach(heap, word)
    if not (is_acyclic(heap, word) and _spells_out_small(term)):
        raise TooComplex
    if clause.is_rule:
        assert isinstance(term, Struct)
        return Source(term.args[0], term.args[1], heap.name(clause.module))
    return Source(term, "true", "user")


def _spells_out_small(term: Term) -> bool:
    pending = [term]
    for part in pending:
        if isinstance(part, Struct):
            pending += part.args
            if len(pending) > LARGEST_CLAUSE_BYTES:
                return False
    return True


def _is_short_constant(term: Term) -> bool:
    if isinstance(term, String):
        return len(term.text) <= LONGEST_CONSTANT
    return (
        isinstance(term, int | Rational)
        and (abs(term.numerator) + term.denominator) >> 8 * LONGEST_CONSTANT == 0
    )


class _Callees:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    def definition(self, callee: Callee, load: bool) -> Procedure | None:
        machine = self.machine
        return machine.definition(
            machine.module(callee.module), machine.heap.functor(callee.name, callee.arity), load
        )

    def is_system(self, callee: Callee) -> bool:
        found = self.definition(callee, False)
        return found is not None and found.module is self.machine.system

    def comparison(self, callee: Callee) -> str | None:
        found = self.definition(callee, True) if callee.name in self.machine.relations else None
        declared = None if found is None else found.properties.get("$on_integers")
        return None if declared is None else str(declared)


class _Assembler:
    def __init__(self, machine: Machine, clauses: list[Clause]) -> None:
        self.machine = machine
        self.heap = machine.heap
        self.clauses = clauses
        self.words: list[int] = []
        self.records: list[int] = []
        self.places: dict[Label, int] = {}
        self.jumps: list[tuple[int, int, Label]] = []
        self.live_lists: list[tuple[int, tuple[int, ...]]] = []

    def assemble(self, code: Code, entry: Label) -> int:
        words = self.words
        for instruction in code:
            start = len(words)
            if isinstance(instruction, Label):
                self.places[instruction] = start
                continue
            for operand in instruction:
                if type(operand) is int:
                    words.append(operand)
                else:
                    self.operand(operand, start)
        for position, start, label in self.jumps:
            words[position] = self.places[label] - start
        lists: dict[tuple[int, ...], int] = {}
        for position, places in self.live_lists:
            if places not in lists:
                lists[places] = len(words)
                words += places
            words[position] = lists[places] - position - 1
        space = self.machine.code
        block = space.new_block(len(words))
        block.records = self.records
        block.clauses = [
            (block.start + place, self.clauses[label.clause])
            for label, place in self.places.items()
            if label.clause >= 0
        ]
        space.write(block.start, words)
        address = block.start + self.places[entry]
        space.blocks[address] = block
        return address

    def operand(self, operand: Operand, start: int) -> None:
        words = self.words
        if isinstance(operand, Constant | Functor):
            words.append(self.key(operand))
        elif isinstance(operand, Callee):
            module = self.machine.module(operand.module)
            words.append(
                self.machine.procedure(module, self.heap.functor(operand.name, operand.arity)).address
            )
        elif isinstance(operand, Label):
            if operand is not FAILURE:
                self.jumps.append((len(words), start, operand))
            words.append(0)
        elif isinstance(operand, Live):
            self.live_lists.append((len(words), operand.words))
            words.append(0)
        elif isinstance(operand, TypeTest):
            words.append(KINDS[operand.name])
        elif isinstance(operand, Stored):
            box = self.heap.lasting_box(operand.term) if _is_short_constant(operand.term) else 0
            if box:
                words[start] = op.PUT_CONSTANT
                words.append(box)
                return
            self.records.append(
                self.machine.code.add_record(records.store(self.heap, put(self.heap, operand.term)))
            )
            words.append(self.records[-1])
        else:
            assert isinstance(operand, Cases)
            labels = {self.key(key): label for key, label in operand.cases}
            words.append(len(labels))
            for key in sorted(labels):
                words.append(key)
                self.operand(labels[key], start)

    def key(self, operand: Constant | Functor) -> int:
        if isinstance(operand, Functor):
            return self.heap.functor(operand.name, operand.arity)
        if isinstance(operand.value, float):
            return processor.float_to_bits(operand.value)
        return self.heap.keep(self.heap.make_constant(operand.value))
