"""The tables of library(tabling), and the order in which their work is done.

Tables that are not complete form a stack. Each is evaluated when it is first called, and completes with
all above it once no work is left, unless something there has consumed from a table below it.
A consumer is a stored continuation, which is resumed once for each answer of the table it waits on.
"""

from __future__ import annotations

from bisect import bisect_left
from operator import attrgetter
from typing import TYPE_CHECKING, TypeAlias

from clp.builtins.registry import builtin
from clp.machine import inlined, walks
from clp.machine.execution import continuations
from clp.machine.execution.continuations import Scope, Unreachable
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Retry, Reversible, size_of
from clp.machine.storage import records
from clp.machine.storage.records import Record
from clp.terms import Term, errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

# What Python spends on an answer besides its words.
BYTES_PER_ANSWER = 150
# A term no deeper than this is seen to have no cycle without marking it.
SHALLOW = 3

Variant: TypeAlias = "bytes | tuple[bytes, *tuple[Term, ...]]"


class Consumer:
    def __init__(self, record: Record, target: Table) -> None:
        self.record = record
        self.target = target
        self.seen = 0


class Table(Opaque):
    def __init__(self, key: Variant, depth: int, mark: int) -> None:
        self.key = key
        self.answers: list[Variant | None] = []
        """As `Tables.variant` gives them. None stands where a better answer has replaced one."""
        self.positions: dict[Variant, int | None] = {}
        """The answers as keys, or in a moded table the position of the answer for each key."""
        self.consumers: list[Consumer] = []
        self.next_consumer = 0
        self.depth = depth
        """Its place on the stack, or -1 once it is complete or abandoned."""
        self.lowest = depth
        """The lowest place on which the work done during its evaluation depends."""
        self.mark = mark
        """How many tables had work waiting when its evaluation began."""
        self.has_work = False
        self.size = 0
        self.number = 0
        """How many tables were made before it."""


class Tables(Reversible):
    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.by_variant: dict[Variant, Table] = {}
        self.incomplete: list[Table] = []
        self.evaluating: list[Table] = []
        self.with_work: list[Table] = []
        self.size = self.made = 0
        self.attributed: list[Word] = []
        self.constants: list[Term] = []
        self.machine = engine.machine
        self.private = engine.heap.functor("$private", 1)
        self.pair = engine.heap.functor("-", 2)
        self.fresh_atom, self.incomplete_atom, self.complete_atom, self.answer_name = map(
            engine.heap.atom, ("fresh", "incomplete", "complete", "v")
        )

    def status_of(self, table: Table) -> Word:
        return self.complete_atom if table.depth < 0 else self.incomplete_atom

    def variant(self, term: Word) -> Variant:
        """A value that is equal for variants: the data of a record, in a tuple with its constants if any."""
        if not self.is_within(term, SHALLOW) and not walks.is_acyclic(self.heap, term):
            raise errors.type_error("acyclic_term", Ref(term))
        if self.attributed or self.constants:
            self.attributed, self.constants = [], []
        data = records.pack(self.heap, term, False, self.attributed, self.constants, None)
        if self.attributed:
            raise errors.type_error("free_of_attvar", Ref(term), "tables cannot hold constraints")
        return (data, *self.constants) if self.constants else data

    def is_within(self, term: Word, depth: int) -> bool:
        for index in range(inlined.functor_arity(inlined.functor_of(self.heap, term))):
            part = inlined.arg(self.heap, term, index)
            if inlined.is_compound(part) and (depth == 1 or not self.is_within(part, depth - 1)):
                return False
        return True

    def load(self, variant: Variant) -> Word:
        if isinstance(variant, bytes):
            return records.unpack(self.heap, variant, None)
        return records.unpack(self.heap, variant[0], list(variant[1:]))

    def charge(self, table: Table, variant: Variant) -> None:
        if isinstance(variant, bytes):
            size = BYTES_PER_ANSWER + len(variant)
        else:
            size = BYTES_PER_ANSWER + len(variant[0])
            for index in range(1, len(variant)):
                size += size_of(variant[index])
        table.size += size
        self.size += size
        if self.size > self.heap.stack_limit:
            raise errors.resource_error("table_space", "the tables have passed the stack limit")

    def add_answer(self, table: Table, answer: Variant) -> None:
        self.charge(table, answer)
        table.answers.append(answer)
        self.schedule(table)

    def schedule(self, table: Table) -> None:
        table.next_consumer = 0
        if table.consumers and not table.has_work:
            table.has_work = True
            self.with_work.append(table)

    def leave(self, table: Table, keep: bool) -> None:
        """Takes a table and all above it off the stack."""
        depth = table.depth
        while len(self.incomplete) > depth:
            each = self.incomplete.pop()
            each.depth = -1
            if each.consumers:
                each.consumers = []
            each.positions.clear()
            if not keep:
                self.forget(each)

    def forget(self, table: Table) -> None:
        if self.by_variant.get(table.key) is table:
            del self.by_variant[table.key]
            self.size -= table.size

    def undo(self, token: int) -> None:
        """Backtracks to before the table with this number. An exception may have cut its evaluation short."""
        if self.evaluating and self.evaluating[len(self.evaluating) - 1].number == token:
            self.leave(self.evaluating.pop(), False)

    def is_needed(self, token: int, epoch: int) -> bool:
        place = bisect_left(self.evaluating, token, key=attrgetter("number"))
        return place < len(self.evaluating) and self.evaluating[place].number == token


@builtin("$table(+Goal, -Table, -Answer, -Status)", part=Tables)
def find_table(tables: Tables, goal: Word, table: Word, answer: Word, status: Word) -> bool:
    """The table of a goal, a term of the goal's variables, and fresh, incomplete or complete."""
    heap = tables.heap
    key = tables.variant(goal)
    found = tables.by_variant.get(key)
    if found is None:
        found = Table(key, len(tables.incomplete), len(tables.with_work))
        tables.charge(found, key)
        tables.by_variant[key] = found
        found.number = tables.made
        tables.made += 1
        heap.remember(tables, found.number)
        tables.incomplete.append(found)
        tables.evaluating.append(found)
        state = tables.fresh_atom
    else:
        state = tables.status_of(found)
    variables = walks.term_variables(heap, goal)
    template = heap.make_open(heap.make_functor(tables.answer_name, len(variables)))
    for index in range(len(variables)):
        heap.fill(template, index, variables[index])
    return (
        inlined.unify(heap, table, heap.box(found))
        and inlined.unify(heap, answer, template)
        and inlined.unify(heap, status, state)
    )


@builtin("$add_answer(+Table, +Answer)", part=Tables)
def add_new_answer(tables: Tables, table: Word, answer: Word) -> bool:
    """Adds an answer unless the table has it, and fails."""
    found: Table = tables.heap.unbox(table)
    variant = tables.variant(answer)
    if found.depth >= 0:
        found.positions[variant] = None
        if len(found.positions) > len(found.answers):
            tables.add_answer(found, variant)
    return False


@builtin("$best_answer(+Table, +Key, -Answer)", part=Tables)
def best_answer(tables: Tables, table: Word, key: Word, answer: Word) -> bool:
    """The answer Key-Value that a moded table has for a variant of Key."""
    found: Table = tables.heap.unbox(table)
    position = found.positions.get(tables.variant(key))
    best = None if position is None else found.answers[position]
    return best is not None and inlined.unify(tables.heap, answer, tables.load(best))


@builtin("$replace_answer(+Table, +Answer)", part=Tables)
def replace_answer(tables: Tables, table: Word, answer: Word) -> bool:
    """Makes Key-Value a moded table's answer for Key, and fails."""
    found: Table = tables.heap.unbox(table)
    key = tables.variant(tables.heap.arg(answer, 0))
    variant = tables.variant(answer)
    if found.depth >= 0:
        position = found.positions.get(key)
        tables.add_answer(found, variant)
        if position is not None:
            found.answers[position] = None
        found.positions[key] = len(found.answers) - 1
    return False


def _cannot_wait(tables: Tables, table: Table, obstacle: str) -> errors.PrologError:
    reason = (
        f"its answers depend on this call, which is inside {obstacle}; "
        "use that outside the recursion, or a mode such as min or lattice"
    )
    return errors.permission_error("wait_for", "incomplete_table", Ref(tables.load(table.key)), reason)


@builtin("$wait_for_table(+Table, ?Answer)", part=Tables)
def wait_for_table(tables: Tables, table: Word, answer: Word) -> bool:
    """Shifts to the evaluation that is running, with the ball '$private'(Table-Answer)."""
    heap = tables.heap
    ball = heap.make_open(tables.private)
    heap.fill(ball, 0, inlined.make_pair(heap, tables.pair, table, answer))
    try:
        return continuations.shift(tables.machine, ball)
    except Unreachable as problem:
        obstacle = problem.obstacle or "with_output_to/2, a cleanup handler or another nested query"
        raise _cannot_wait(tables, heap.unbox(table), obstacle) from None


@builtin("$add_consumer(+Table, +Target, +Term)", part=Tables)
def add_consumer(tables: Tables, table: Word, target: Word, term: Word) -> bool:
    """Has a term wait on the first table, on behalf of the second, and fails."""
    heap = tables.heap
    found: Table = heap.unbox(table)
    attributed: list[Word] = []
    record = records.store(heap, heap.make_pair(heap.comma, term, heap.true), attributed)
    if attributed:
        record = records.store(heap, tables.machine.with_attribute_goal(term, attributed))
    if record.constants is not None:
        for constant in record.constants:
            if isinstance(constant, Scope) and constant.owner is not None:
                raise _cannot_wait(tables, found, constant.owner)
    found.consumers.append(Consumer(record, heap.unbox(target)))
    tables.schedule(found)
    current: Table = tables.evaluating[len(tables.evaluating) - 1]
    current.lowest = min(current.lowest, found.depth)
    return False


@builtin("$table_work(-Consumer, -Answer) is nondet", part=Tables)
def next_work(tables: Tables, consumer: Word, answer: Word) -> bool:
    """On backtracking, each consumer with each answer that it has not seen, for as long as the table
    being evaluated can still complete by itself."""
    heap = tables.heap
    leader: Table = tables.evaluating[len(tables.evaluating) - 1]
    if len(tables.with_work) <= leader.mark:
        return False
    work = _Work(tables)
    return work.resume(heap.box(work), heap.make_pair(heap.comma, consumer, answer))


class _Work(Retry):
    def __init__(self, tables: Tables) -> None:
        self.tables = tables

    def resume(self, first: Word, second: Word) -> bool:
        tables = self.tables
        heap = tables.heap
        leader: Table = tables.evaluating[len(tables.evaluating) - 1]
        while leader.lowest == leader.depth and len(tables.with_work) > leader.mark:
            table: Table = tables.with_work[len(tables.with_work) - 1]
            if table.next_consumer >= len(table.consumers):
                table.has_work = False
                tables.with_work.pop()
                continue
            consumer: Consumer = table.consumers[table.next_consumer]
            if consumer.seen == len(table.answers) or consumer.target.depth < 0:
                table.next_consumer += 1
                continue
            answer = table.answers[consumer.seen]
            consumer.seen += 1
            if answer is not None:
                heap.push_retry(first, first, second)
                pair = records.load(heap, consumer.record)
                if heap.arg(pair, 1) != heap.true:
                    heap.wake(heap.arg(pair, 1))
                return inlined.unify(
                    heap, inlined.arg(heap, second, 0), inlined.arg(heap, pair, 0)
                ) and inlined.unify(heap, inlined.arg(heap, second, 1), tables.load(answer))
        return False


@builtin("$end_evaluation(-Status)", part=Tables)
def end_evaluation(tables: Tables, status: Word) -> bool:
    """Ends the innermost evaluation, and gives complete or incomplete."""
    table: Table = tables.evaluating.pop()
    if table.lowest == table.depth:
        tables.leave(table, True)
    else:
        outer: Table = tables.evaluating[len(tables.evaluating) - 1]
        outer.lowest = min(outer.lowest, table.lowest)
    return inlined.unify(tables.heap, status, tables.status_of(table))


@builtin("$table_answer(+Table, -Answer) is nondet", part=Tables)
def each_answer(tables: Tables, table: Word, answer: Word) -> bool:
    heap = tables.heap
    found: Table = heap.unbox(table)
    if len(found.answers) <= 1:
        only = found.answers[0] if found.answers else None
        return only is not None and inlined.unify(heap, answer, tables.load(only))
    answers = _Answers(tables, found)
    return answers.resume(heap.box(answers), answer)


class _Answers(Retry):
    def __init__(self, tables: Tables, table: Table) -> None:
        self.tables = tables
        self.answers = table.answers
        self.position = 0

    def resume(self, first: Word, second: Word) -> bool:
        answer = self.answers[self.position]
        while answer is None:  # the last one is never replaced
            self.position += 1
            answer = self.answers[self.position]
        self.position += 1
        if self.position < len(self.answers):
            self.tables.heap.push_retry(first, first, second)
        return inlined.unify(self.tables.heap, second, self.tables.load(answer))


@builtin("abolish_all_tables")
def abolish_all_tables(engine: Engine) -> None:
    """Forgets the answers of every table that is complete."""
    tables = engine.part(Tables)
    for table in list(tables.by_variant.values()):
        if table.depth < 0:
            tables.forget(table)


@builtin("$abolish_tables(+term)")
def abolish_tables(engine: Engine, goal: Word) -> None:
    heap = engine.heap
    tables = engine.part(Tables)
    for table in list(tables.by_variant.values()):
        if table.depth < 0 and walks.unifier(heap, goal, tables.load(table.key)) is not None:
            tables.forget(table)
