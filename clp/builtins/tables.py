"""The tables of library(tabling), and the order in which their work is done.

Tables that are not complete form a stack. Each is evaluated when it is first called, and completes with
all above it once no work is left, unless something there has consumed from a table below it.
A consumer is a stored continuation, which is resumed once for each answer of the table it waits on.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from clp.builtins.registry import Primitive, builtin
from clp.machine import records, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.memory import Retry
from clp.machine.records import Record
from clp.terms import errors
from clp.terms.values import Opaque

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

# What Python spends on an answer besides its words.
BYTES_PER_ANSWER = 150


class Consumer:
    def __init__(self, record: Record, target: Table) -> None:
        self.record = record
        self.target = target
        self.seen = 0


class Table(Opaque):
    def __init__(self, key: Any, depth: int, mark: int) -> None:
        self.key = key
        self.answers: list[Record | None] = []
        """None stands where a better answer has replaced one."""
        self.positions: dict[Any, int] = {}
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


class Tables:
    def __init__(self, engine: Engine) -> None:
        self.heap: Heap = engine.heap
        self.by_variant: dict[Any, Table] = {}
        self.incomplete: list[Table] = []
        self.evaluating: list[Table] = []
        self.with_work: list[Table] = []
        self.size = 0

    def variant(self, term: Word) -> Record:
        if not self.is_flat(term) and not walks.is_acyclic(self.heap, term):
            raise errors.type_error("acyclic_term", Ref(term))
        attributed: list[Word] = []
        record = records.store_variant(self.heap, term, attributed)
        if attributed:
            raise errors.type_error("free_of_attvar", Ref(term), "tables cannot hold constraints")
        return record

    def is_flat(self, term: Word) -> bool:
        for index in range(self.heap.arity(term)):
            if self.heap.is_compound(self.heap.arg(term, index)):
                return False
        return True

    def charge(self, table: Table, record: Record) -> None:
        table.size += len(record.data) + BYTES_PER_ANSWER
        self.size += len(record.data) + BYTES_PER_ANSWER
        if self.size > self.heap.stack_limit:
            raise errors.resource_error("table_space", "the tables have passed the stack limit")

    def add_answer(self, table: Table, key: Any, record: Record) -> None:
        if table.depth >= 0:
            self.charge(table, record)
            table.positions[key] = len(table.answers)
            table.answers.append(record)
            self.schedule(table)

    def schedule(self, table: Table) -> None:
        table.next_consumer = 0
        if table.consumers and not table.has_work:
            table.has_work = True
            self.with_work.append(table)

    def leave(self, table: Table, keep: bool) -> None:
        """Takes a table and all above it off the stack."""
        depth = table.depth
        for each in self.incomplete[depth:]:
            each.depth = -1
            each.consumers = []
            each.positions = {}
            if not keep:
                self.forget(each)
        del self.incomplete[depth:]

    def forget(self, table: Table) -> None:
        if self.by_variant.get(table.key) is table:
            del self.by_variant[table.key]
            self.size -= table.size

    def interrupted(self, table: Table) -> None:
        """Runs on backtracking. If the table's evaluation has not ended, an exception cut it short."""
        if self.evaluating and self.evaluating[len(self.evaluating) - 1] is table:
            self.evaluating.pop()
            self.leave(table, False)


def _key(record: Record) -> Any:
    return record.data if record.constants is None else (record.data, *record.constants)


class _OnTables(Primitive):
    def __init__(self, engine: Engine, signature: str) -> None:
        super().__init__(engine, signature)
        self.tables = engine.part(Tables)


class FindTable(_OnTables):
    """The table of a goal, a term of the goal's variables, and fresh, incomplete or complete."""

    signatures = ("$table(+term, -term, -term, -atom)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        tables = self.tables
        goal = heap.argument(0)
        record = tables.variant(goal)
        table = tables.by_variant.get(_key(record))
        if table is None:
            table = Table(_key(record), len(tables.incomplete), len(tables.with_work))
            tables.charge(table, record)
            tables.by_variant[table.key] = table
            heap.on_backtrack(tables.interrupted, table)
            tables.incomplete.append(table)
            tables.evaluating.append(table)
            status = "fresh"
        else:
            status = "complete" if table.depth < 0 else "incomplete"
        return (
            heap.unify(heap.argument(1), heap.box(table))
            and heap.unify(heap.argument(2), heap.make_compound("v", walks.term_variables(heap, goal)))
            and heap.unify(heap.argument(3), heap.atom(status))
        )


class AddAnswer(_OnTables):
    """Adds an answer unless the table has it, and fails."""

    signatures = ("$add_answer(+term, +term)",)

    def run(self, module: Word) -> bool:
        table: Table = self.heap.unbox(self.heap.argument(0))
        record = self.tables.variant(self.heap.argument(1))
        key = _key(record)
        if key not in table.positions:
            self.tables.add_answer(table, key, record)
        return False


class BestAnswer(_OnTables):
    """The answer Key-Value that a moded table has for a variant of Key."""

    signatures = ("$best_answer(+term, +term, -term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(heap.argument(0))
        position = table.positions.get(_key(self.tables.variant(heap.argument(1))))
        record = None if position is None else table.answers[position]
        return record is not None and heap.unify(heap.argument(2), records.load(heap, record))


class ReplaceAnswer(_OnTables):
    """Makes Key-Value a moded table's answer for Key, and fails."""

    signatures = ("$replace_answer(+term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(heap.argument(0))
        key = _key(self.tables.variant(heap.arg(heap.argument(1), 0)))
        record = self.tables.variant(heap.argument(1))
        if key in table.positions:
            table.answers[table.positions[key]] = None
        self.tables.add_answer(table, key, record)
        return False


class AddConsumer(_OnTables):
    """Has a term wait on the first table, on behalf of the second, and fails."""

    signatures = ("$add_consumer(+term, +term, +term)",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        tables = self.tables
        table: Table = heap.unbox(heap.argument(0))
        attributed: list[Word] = []
        record = records.store(heap, heap.make_pair(heap.comma, heap.argument(2), heap.true), attributed)
        if attributed:
            record = records.store(heap, self.machine.with_attribute_goal(heap.argument(2), attributed))
        table.consumers.append(Consumer(record, heap.unbox(heap.argument(1))))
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
        work = _Work(self.tables)
        return work.resume(heap.box(work), heap.make_pair(heap.comma, heap.argument(0), heap.argument(1)))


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
                return heap.unify(
                    second, heap.make_pair(heap.comma, heap.arg(pair, 0), records.load(heap, answer))
                )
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
        return self.heap.unify(
            self.heap.argument(0), self.heap.atom("complete" if table.depth < 0 else "incomplete")
        )


class EachAnswer(Primitive):
    signatures = ("$table_answer(+term, -term) is nondet",)

    def run(self, module: Word) -> bool:
        heap = self.heap
        table: Table = heap.unbox(heap.argument(0))
        if not table.answers:
            return False
        answers = _Answers(heap, table)
        return answers.resume(heap.box(answers), heap.argument(1))


class _Answers(Retry):
    def __init__(self, heap: Heap, table: Table) -> None:
        self.heap = heap
        self.answers = table.answers
        self.position = 0

    def resume(self, first: Word, second: Word) -> bool:
        answer = self.answers[self.position]
        while answer is None:  # the last one is never replaced
            self.position += 1
            answer = self.answers[self.position]
        self.position += 1
        if self.position < len(self.answers):
            self.heap.push_retry(first, first, second)
        return self.heap.unify(second, records.load(self.heap, answer))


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
        key = table.key
        record = Record(key, None) if isinstance(key, bytes) else Record(key[0], list(key[1:]))
        if table.depth < 0 and walks.unifier(heap, goal, records.load(heap, record)) is not None:
            tables.forget(table)
