"""The tables of library(tabling), and the order in which their work is done.

Tables that are not complete form a stack. Each is evaluated when it is first called, and completes with
all above it once no work is left, unless something there has consumed from a table below it.
A consumer is a stored continuation, which is resumed once for each answer of the table it waits on.
"""

from __future__ import annotations

from bisect import bisect_left
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from clp.builtins.registry import Primitive, builtin
from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Retry, Reversible
from clp.machine.storage import records
from clp.machine.storage.records import Record
from clp.terms import errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

# What Python spends on an answer besides its words.
BYTES_PER_ANSWER = 150
# A term no deeper than this is seen to have no cycle without marking it.
SHALLOW = 3


class Consumer:
    def __init__(self, record: Record, target: Table) -> None:
        self.record = record
        self.target = target
        self.seen = 0


class Table(Opaque):
    def __init__(self, key: Any, depth: int, mark: int) -> None:
        self.key = key
        self.answers: list[Any] = []
        """As `Tables.variant` gives them. None stands where a better answer has replaced one."""
        self.positions: dict[Any, int | None] = {}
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
        self.by_variant: dict[Any, Table] = {}
        self.incomplete: list[Table] = []
        self.evaluating: list[Table] = []
        self.with_work: list[Table] = []
        self.size = self.made = 0
        self.attributed: list[Word] = []
        self.constants: list[Any] = []

    def variant(self, term: Word) -> Any:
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

    def load(self, variant: Any) -> Word:
        if isinstance(variant, bytes):
            return records.unpack(self.heap, variant, None)
        return records.unpack(self.heap, variant[0], list(variant[1:]))

    def charge(self, table: Table, variant: Any) -> None:
        size = BYTES_PER_ANSWER + len(variant if isinstance(variant, bytes) else variant[0])
        table.size += size
        self.size += size
        if self.size > self.heap.stack_limit:
            raise errors.resource_error("table_space", "the tables have passed the stack limit")

    def add_answer(self, table: Table, answer: Any) -> None:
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


class _OnTables(Primitive):
    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.tables = engine.part(Tables)
        self.fresh, self.incomplete, self.complete, self.answer_name = map(
            engine.heap.atom, ("fresh", "incomplete", "complete", "v")
        )


class FindTable(_OnTables):
    """The table of a goal, a term of the goal's variables, and fresh, incomplete or complete."""

    signatures = ("$table(+term, -term, -term, -atom)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        tables = self.tables
        goal = inlined.argument(heap, 0)
        key = tables.variant(goal)
        table = tables.by_variant.get(key)
        if table is None:
            table = Table(key, len(tables.incomplete), len(tables.with_work))
            tables.charge(table, key)
            tables.by_variant[key] = table
            table.number = tables.made
            tables.made += 1
            heap.remember(tables, table.number)
            tables.incomplete.append(table)
            tables.evaluating.append(table)
            status = self.fresh
        else:
            status = self.complete if table.depth < 0 else self.incomplete
        variables = walks.term_variables(heap, goal)
        answer = heap.make_open(heap.make_functor(self.answer_name, len(variables)))
        for index in range(len(variables)):
            heap.fill(answer, index, variables[index])
        return (
            inlined.answer(heap, 1, heap.box(table))
            and inlined.answer(heap, 2, answer)
            and inlined.answer(heap, 3, status)
        )


class AddAnswer(_OnTables):
    """Adds an answer unless the table has it, and fails."""

    signatures = ("$add_answer(+term, +term)",)

    def run(self, module: Word) -> bool:
        table: Table = self.heap.unbox(self.heap.argument(0))
        answer = self.tables.variant(self.heap.argument(1))
        if table.depth >= 0:
            table.positions[answer] = None
            if len(table.positions) > len(table.answers):
                self.tables.add_answer(table, answer)
        return False


class BestAnswer(_OnTables):
    """The answer Key-Value that a moded table has for a variant of Key."""

    signatures = ("$best_answer(+term, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(inlined.argument(heap, 0))
        position = table.positions.get(self.tables.variant(inlined.argument(heap, 1)))
        return position is not None and inlined.answer(heap, 2, self.tables.load(table.answers[position]))


class ReplaceAnswer(_OnTables):
    """Makes Key-Value a moded table's answer for Key, and fails."""

    signatures = ("$replace_answer(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(inlined.argument(heap, 0))
        key = self.tables.variant(heap.arg(inlined.argument(heap, 1), 0))
        answer = self.tables.variant(inlined.argument(heap, 1))
        if table.depth >= 0:
            position = table.positions.get(key)
            self.tables.add_answer(table, answer)
            if position is not None:
                table.answers[position] = None
            table.positions[key] = len(table.answers) - 1
        return False


class AddConsumer(_OnTables):
    """Has a term wait on the first table, on behalf of the second, and fails."""

    signatures = ("$add_consumer(+term, +term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        tables = self.tables
        table: Table = heap.unbox(inlined.argument(heap, 0))
        attributed: list[Word] = []
        record = records.store(
            heap, heap.make_pair(heap.comma, inlined.argument(heap, 2), heap.true), attributed
        )
        if attributed:
            record = records.store(
                heap, self.machine.with_attribute_goal(inlined.argument(heap, 2), attributed)
            )
        table.consumers.append(Consumer(record, heap.unbox(inlined.argument(heap, 1))))
        tables.schedule(table)
        current: Table = tables.evaluating[len(tables.evaluating) - 1]
        current.lowest = min(current.lowest, table.depth)
        return False


class NextWork(_OnTables):
    """On backtracking, each consumer with each answer that it has not seen, for as long as the table
    being evaluated can still complete by itself."""

    signatures = ("$table_work(-term, -term) is nondet",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        tables = self.tables
        leader: Table = tables.evaluating[len(tables.evaluating) - 1]
        if len(tables.with_work) <= leader.mark:
            return False
        work = _Work(tables)
        return work.resume(
            heap.box(work), heap.make_pair(heap.comma, inlined.argument(heap, 0), inlined.argument(heap, 1))
        )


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


class EndEvaluation(_OnTables):
    """Ends the innermost evaluation, and gives complete or incomplete."""

    signatures = ("$end_evaluation(-atom)",)

    def run(self, module: Word) -> bool:
        tables = self.tables
        table: Table = tables.evaluating.pop()
        if table.lowest == table.depth:
            tables.leave(table, True)
        else:
            outer: Table = tables.evaluating[len(tables.evaluating) - 1]
            outer.lowest = min(outer.lowest, table.lowest)
        return inlined.answer(self.heap, 0, self.complete if table.depth < 0 else self.incomplete)


class EachAnswer(_OnTables):
    signatures = ("$table_answer(+term, -term) is nondet",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(inlined.argument(heap, 0))
        if len(table.answers) <= 1:
            return len(table.answers) == 1 and inlined.answer(heap, 1, self.tables.load(table.answers[0]))
        answers = _Answers(self.tables, table)
        return answers.resume(heap.box(answers), inlined.argument(heap, 1))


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
