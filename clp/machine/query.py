"""Runs a goal from Python, and handles what unwinds the stack: exceptions and cleanup handlers."""

from __future__ import annotations

from contextlib import suppress

from clp.compiler import op
from clp.machine import alarms, processor, transfer
from clp.machine.alarms import Alarm, Expired
from clp.machine.execution import emulator
from clp.machine.heap import Heap, Word
from clp.machine.machine import Machine
from clp.machine.memory import ROOM_FOR_AN_ERROR, Words
from clp.machine.storage import layout, records
from clp.machine.storage.collector import collect
from clp.machine.storage.records import Record
from clp.terms import Term, errors, indicator
from clp.terms.errors import PrologError
from clp.terms.values import Struct, Var

MAX_NESTING = 100
SITES_KEPT = 12
# So many unused words are not worth giving back after an exception.
SLACK = 1 << 20
BYTES_FOR_A_CULPRIT = 1 << 20
COMPARISON_NAMES = {1: "<", 2: "=:=", 3: "=<", 4: ">", 6: ">=", 13: "=\\="}


class Ball(PrologError):
    """An exception that a query did not catch. An outer query takes it up as it is."""

    def __init__(self, record: Record) -> None:
        super().__init__("ball")
        self.record = record
        self.has_left: object = None
        """The query that it has been through without finding a catcher."""


class ConstrainedRecord(Record):
    """A ball with attributed variables."""

    def __init__(self, plain: Record, described: Record) -> None:
        super().__init__(plain.data, plain.constants)
        self.described = described
        """The ball, paired with the goal that restores its constraints."""


class Query:
    """The solutions of one goal. Queries nest, and must be closed innermost first.

    Build the goal after making the query, so that closing reclaims it, and give it to `start`.
    The words that exist by then stay good for as long as the query is open.
    """

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.heap = machine.heap
        self._enter()

    def _enter(self) -> None:
        machine = self.machine
        heap = self.heap
        if len(machine.queries) >= MAX_NESTING:
            raise errors.resource_error("nesting", f"more than {MAX_NESTING} nested calls from Python")
        self.site = machine.site
        self.context = machine.context
        self.waiting = [heap.bound.items[index] for index in range(heap.bound.top)]
        self.woken = [heap.woken.items[index] for index in range(heap.woken.top)]
        self.first_cell = self.base = heap.heap_top
        self.first_atom = heap.passing_atoms.top
        self.outer_sweep_at = heap.sweep_atoms_at
        self.outer_collect_at = heap.collect_at
        self.respite = 0
        """By how much it puts off a collection that only the outer query needs."""
        if machine.queries:
            self.respite = max(0, heap.heap_top + (heap.collection_gap >> 2) - heap.collect_at)
            heap.collect_at += self.respite
        heap.plan_atom_sweep()
        # The barrier keeps the registers of the interrupted code.
        saved = machine.code.registers_used
        self.barrier = heap.push_choice(layout.AT_EXHAUSTED, saved)
        for register in range(saved):
            heap.stack[self.barrier - layout.CHOICE_ARGUMENTS - register] = heap.registers[register]
        heap.bound.top = heap.woken.top = 0
        self.next_address = layout.AT_FAIL
        machine.queries.append(self)

    def __enter__(self) -> Query:
        return self

    def __exit__(self, kind: object, problem: BaseException | None, traceback: object) -> None:
        if isinstance(problem, Expired):
            self.abandon(problem)
        else:
            self.close()

    def start(self, goal: Word) -> None:
        """Sets the goal, which runs in module user unless it is qualified."""
        heap = self.heap
        self.base = heap.heap_boundary = heap.stack[self.barrier - layout.CHOICE_HEAP] = heap.heap_top
        self.first_atom = heap.passing_atoms.top
        heap.registers[0] = goal
        heap.frame = 0
        heap.continuation = layout.AT_SOLVED
        self.next_address = layout.AT_META_CALL

    def next(self) -> bool:
        """Finds the next solution. An exception that the goal does not catch comes out as a Ball."""
        address = self.next_address
        self.next_address = layout.AT_FAIL
        while True:
            try:
                return emulator.run(self.machine, self, address)
            except Exception as problem:
                if isinstance(problem, Ball) and problem.has_left is self:
                    raise
                record = problem.record if isinstance(problem, Ball) else self._stored(problem)
                place = problem.place if isinstance(problem, PrologError) else None
            address = self._unwind(record, place)

    def may_have_more(self) -> bool:
        """Whether the last solution left a choice point."""
        return self.heap.choice != self.barrier

    def close(self, keep_bindings: bool = False) -> None:
        machine = self.machine
        if not machine.queries or machine.queries[len(machine.queries) - 1] is not self:
            return
        try:
            self.cut(self.barrier)
        finally:
            self._leave(keep_bindings)

    def abandon(self, expired: Expired) -> None:
        """Closes a query that a deadline has stopped."""
        try:
            while self in self.machine.queries and self.machine.cleanup_choice > self.barrier:
                self._clean_up_late(self.heap.atom("!"), expired)
        finally:
            self.close()

    def _leave(self, keep_bindings: bool) -> None:
        machine = self.machine
        heap = self.heap
        barrier = self.barrier
        machine.queries.pop()
        heap.frame = heap.stack[barrier - layout.CHOICE_FRAME]
        heap.continuation = heap.stack[barrier - layout.CHOICE_CONTINUATION]
        for register in range(heap.stack[barrier - layout.CHOICE_ARITY]):
            heap.registers[register] = heap.stack[barrier - layout.CHOICE_ARGUMENTS - register]
        if keep_bindings:
            heap.drop_choices(heap.stack[barrier - layout.CHOICE_PREVIOUS])
        else:
            heap.stack[barrier - layout.CHOICE_HEAP] = self.first_cell
            heap.restore(barrier)
        machine.site = self.site
        machine.context = self.context
        for variable in self.waiting:
            heap.bound.push(variable)
        for goal in self.woken:
            heap.woken.push(goal)
        if heap.has_pending_work():
            heap.request_service()
        heap.sweep_atoms_at = self.outer_sweep_at
        if machine.queries:
            heap.request_atom_sweep()
            # A collection in this query has left the garbage of the outer one, which must not wait longer.
            heap.collect_at = min(heap.collect_at - self.respite, self.outer_collect_at)
            heap.heap_room = min(heap.heap_room, heap.collect_at)
            if heap.heap_top >= heap.collect_at:
                heap.request_service()
        if machine.lasting:
            base = machine.queries[len(machine.queries) - 1].base if machine.queries else 0
            machine.lasting = {address for address in machine.lasting if address < base}
        if not machine.queries and not keep_bindings:
            self._tidy()

    def _tidy(self) -> None:
        """With no query open, only handles keep terms alive."""
        heap = self.heap
        is_due = (
            heap.heap_top > 2 * self.machine.idle_heap + heap.collection_gap
            or heap.atom_words > heap.sweep_atoms_at
        )
        if is_due and heap.choice == layout.CHOICE_HEADER:
            choice = heap.push_choice(layout.AT_DISCARD, 0)
            collect(self.machine, layout.CHOICE_HEADER, layout.FIRST_CELL, 0)
            heap.drop_choices(heap.stack[choice - layout.CHOICE_PREVIOUS])
            self.machine.idle_heap = heap.heap_top
        _release_memory(heap)

    # Cleanup handlers. The choice point of one holds its catcher, its goal, and the one before it.

    def cut(self, level: int) -> None:
        """Removes the choice points above a level, running their cleanup handlers."""
        failure: BaseException | None = None
        stop = None
        while self.machine.cleanup_choice > level:
            try:
                if stop is None:
                    self.clean_up(self.heap.atom("!"))
                else:
                    self._clean_up_late(self.heap.atom("!"), stop)
            except BaseException as problem:
                if isinstance(problem, Expired):
                    failure = stop = problem
                elif isinstance(problem, Ball) and self._is_limit(problem.record):
                    failure, stop = problem, Expired()
                elif failure is None or (
                    isinstance(failure, Exception) and not isinstance(problem, Exception)
                ):
                    failure = problem
        if level < self.heap.choice:
            self.heap.drop_choices(level)
        if failure is not None:
            raise failure

    def clean_up(self, reason: Word) -> None:
        """Removes the newest cleanup choice point, with all above it, and runs its handler."""
        solve(self.machine, _take_handler(self.machine, reason))

    def _clean_up_late(self, reason: Word, stop: Expired) -> None:
        """Like `clean_up` once a limit has run out. The handler has little time, and its ball is dropped."""
        machine = self.machine
        handler = _take_handler(machine, reason)
        if stop.depth < alarms.DEEPEST_GRACE:
            next_poll, machine.next_poll = machine.next_poll, self.heap.inferences() + machine.poll_interval
            try:
                with alarms.during_grace(machine, stop.grace()), suppress(PrologError):
                    solve(machine, handler)
            finally:
                machine.next_poll = next_poll

    def _is_limit(self, record: Record) -> bool:
        """Whether a ball is that of a limit, inside whose goal the machine still is."""
        name = self.heap.text(records.load(self.heap, record)) if len(record.data) == 8 else None
        return name == "inference_limit_exceeded" or (name == Alarm.ball and alarms.has_rung(self.heap))

    # Exceptions

    def throw(self, ball: Word) -> int:
        """throw/1. Gives the address at which to go on."""
        if self.heap.is_variable(ball):
            raise errors.error_in(errors.instantiation_error(), "throw", 1)
        attributed: list[Word] = []
        record = records.store(self.heap, ball, attributed)
        if attributed:
            described = records.store(self.heap, self.machine.with_attribute_goal(ball, attributed))
            return self._unwind(ConstrainedRecord(record, described), None)
        return self._unwind(record, None)

    def _stored(self, problem: Exception) -> Record:
        """The ball for a Python exception, which may come with the stacks full."""
        heap = self.heap
        limit = heap.stack_limit
        heap.stack_limit += BYTES_FOR_A_CULPRIT
        room = heap.heap_room
        if isinstance(problem, MemoryError):
            heap.give_up_reserve()
        heap.heap_room = min(heap.heap_top + ROOM_FOR_AN_ERROR, len(heap.cells))
        try:
            return records.store(heap, transfer.put(heap, self._with_context(_error_term(problem))))
        except PrologError as overflow:
            heap.stack_limit *= 2
            return records.store(heap, transfer.put(heap, overflow.term))
        finally:
            heap.stack_limit = limit
            heap.heap_room = room

    def _sites(self) -> list[int]:
        """Code addresses of the calls in progress, innermost first."""
        heap = self.heap
        sites = [self.machine.running, self.machine.site, heap.continuation - 1]
        frame = heap.frame
        while frame and len(sites) < SITES_KEPT:
            sites.append(heap.stack[frame - layout.FRAME_CONTINUATION] - 1)
            frame = heap.stack[frame - layout.FRAME_PARENT]
        return sites

    def _with_context(self, term: Term) -> Term:
        """Names the builtin that raised an error: as context(Module:PI, Message), or under iso as PI."""
        if not (isinstance(term, Struct) and term.name == "error" and len(term.args) == 2):
            return term
        formal, context = term.args
        message: Term = Var()
        if isinstance(context, Struct) and context.name == "context" and len(context.args) == 2:
            context, message = context.args
        elif type(context) is not Var:
            return term
        if type(context) is Var:
            culprit = self._running_builtin()
            if culprit is None:
                return term
            context = culprit
        if self.heap.iso and isinstance(message, Var) and isinstance(context, Struct) and context.name == ":":
            return Struct("error", (formal, context.args[1]))
        return Struct("error", (formal, Struct("context", (context, message))))

    def _running_builtin(self) -> Term | None:
        machine = self.machine
        running = machine.running
        if machine.code.words[running] == op.TELL:
            running = machine.code.words[machine.code.words[running + 2] + layout.PROCEDURE_ENTRY]
        opcode = machine.code.words[running]
        if opcode == op.FOREIGN:
            procedure = machine.procedures[machine.code.words[running + 1]]
            if procedure.name.startswith("$"):
                return None
            return Struct(":", (procedure.module.name, indicator(procedure.name, procedure.arity)))
        if opcode == op.COMPARE or opcode == op.COMPARE_CONSTANT:
            return Struct(":", ("system", indicator(COMPARISON_NAMES[machine.code.words[running + 3]], 2)))
        if op.EVALUATE <= opcode <= op.APPLY:
            return Struct(":", ("system", indicator("is", 2)))
        return None

    def _unwind(self, record: Record, place: str | None) -> int:
        """Goes back to the innermost running catch/3 that takes the ball, and gives the address at which
        its recovery starts. Raises the ball if there is none in this query."""
        machine = self.machine
        heap = self.heap
        sites = self._sites()
        stop = None
        frame = heap.frame
        choice = heap.choice
        while choice > self.barrier:
            previous = heap.stack[choice - layout.CHOICE_PREVIOUS]
            alternative = heap.stack[choice - layout.CHOICE_ALTERNATIVE]
            owner = heap.stack[choice - layout.CHOICE_FRAME]
            if alternative == layout.AT_CATCH or alternative == layout.AT_CLEANUP:
                while frame > owner:
                    frame = heap.stack[frame - layout.FRAME_PARENT]
            if alternative == layout.AT_CLEANUP:
                self._go_back_to(choice)
                reason = "exception" if frame == owner else "external_exception"
                cause = heap.make_compound(reason, [records.load(heap, record)])
                if self._is_limit(record):
                    stop = stop or Expired()
                    self._clean_up_late(cause, stop)
                else:
                    try:
                        self.clean_up(cause)
                    except PrologError as problem:
                        # The first exception wins, unless the second is that of a limit.
                        if isinstance(problem, Ball) and self._is_limit(problem.record):
                            record = problem.record
            elif alternative == layout.AT_CATCH and frame == owner:
                self._go_back_to(choice)
                room = heap.heap_room + heap.stack_room + heap.trail_room + heap.boxed_words
                if room > 2 * (heap.heap_top + choice) + SLACK or _is_resource_error(heap, record):
                    _release_memory(heap)
                arguments = choice - layout.CHOICE_ARGUMENTS
                if isinstance(record, ConstrainedRecord):
                    constrained = record
                    caught, restoring = heap.args(records.load(heap, constrained.described))
                else:
                    caught, restoring = records.load(heap, record), layout.TRUE
                if heap.unify(heap.stack[arguments - 1], caught):
                    if restoring != layout.TRUE:
                        heap.wake(restoring)
                    heap.registers[0] = heap.make_pair(
                        heap.colon, heap.stack[arguments], heap.stack[arguments - 2]
                    )
                    heap.continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
                    heap.frame = heap.stack[frame - layout.FRAME_PARENT]
                    heap.drop_choices(previous)
                    return layout.AT_META_CALL
            choice = previous
        self._go_back_to(self.barrier)
        ball = Ball(record)
        ball.has_left = self
        ball.term = transfer.detach(heap, records.load(heap, record))
        ball.place = place or place_of(machine, sites)
        raise ball

    def _go_back_to(self, choice: int) -> None:
        """Restores the state of a choice point, and keeps it."""
        heap = self.heap
        heap.restore(choice)
        heap.drop_choices(choice)
        heap.frame = heap.stack[choice - layout.CHOICE_FRAME]
        heap.continuation = heap.stack[choice - layout.CHOICE_CONTINUATION]


def _is_resource_error(heap: Heap, record: Record) -> bool:
    """Looks at the stored term, as there may be no room for a copy. It is laid out breadth first."""
    return len(record.data) > 32 and processor.word_at(record.data, 4) == heap.functor("resource_error", 1)


def _release_memory(heap: Heap) -> None:
    if heap.work.top == 0 and heap.work.size > SLACK:
        heap.work = Words()
    if heap.marks.top == 0 and heap.marks.size > SLACK:
        heap.marks = Words()
    heap.release_memory()


def _error_term(problem: Exception) -> Term:
    if isinstance(problem, PrologError):
        return problem.term
    if isinstance(problem, MemoryError):
        return errors.resource_error("memory").term
    if isinstance(problem, RecursionError):
        return errors.resource_error("nesting", "a term or a call is nested too deeply").term
    where = ""
    trace = problem.__traceback__
    while trace is not None:
        where = f" in {trace.tb_frame.f_code.co_name}, line {trace.tb_lineno}"
        trace = trace.tb_next
    return errors.error(Struct("system_error", (type(problem).__name__,)), f"{problem}{where}").term


def place_of(machine: Machine, sites: list[int]) -> str | None:
    """The first of these code addresses that is in a program's own clause, as text."""
    for site in sites:
        clause = machine.code.clause_at(site)
        if clause is not None and clause.file is not None:
            procedure = machine.procedures[clause.procedure]
            if not procedure.module.library:
                return f"{clause.file}:{clause.line}: in {procedure.name}/{procedure.arity}"
    return None


def solve(machine: Machine, goal: Word) -> bool:
    """Runs a goal once and keeps its bindings."""
    query = Query(machine)
    solved = False
    try:
        query.start(goal)
        solved = query.next()
    except Expired as expired:
        query.abandon(expired)
        raise
    finally:
        query.close(solved)
    return solved


def _take_handler(machine: Machine, reason: Word) -> Word:
    """Removes the newest cleanup choice point, with all above it, and gives the goal to run."""
    heap = machine.heap
    arguments = machine.cleanup_choice - layout.CHOICE_ARGUMENTS
    catcher = heap.stack[arguments]
    handler = heap.stack[arguments - 1]
    heap.drop_choices(heap.stack[machine.cleanup_choice - layout.CHOICE_PREVIOUS])
    machine.cleanup_choice = heap.small(heap.stack[arguments - 2])
    return heap.make_pair(heap.comma, heap.make_compound("=", [catcher, reason]), handler)


def push_cleanup(machine: Machine, catcher: Word, handler: Word) -> int:
    """Leaves a choice point that runs a handler when it goes. Gives its epoch, which no other has."""
    heap = machine.heap
    choice = heap.push_choice(layout.AT_CLEANUP, 3)
    heap.stack[choice - layout.CHOICE_ARGUMENTS] = catcher
    heap.stack[choice - layout.CHOICE_ARGUMENTS - 1] = handler
    heap.stack[choice - layout.CHOICE_ARGUMENTS - 2] = heap.make_small(machine.cleanup_choice)
    machine.cleanup_choice = choice
    return heap.epoch


def exit_cleanup(machine: Machine, epoch: int) -> None:
    """Runs the handler that `push_cleanup` set, if its goal has left no choice point."""
    heap = machine.heap
    if heap.choice == machine.cleanup_choice and heap.choice_epoch(heap.choice) == epoch:
        machine.queries[len(machine.queries) - 1].clean_up(heap.atom("exit"))
