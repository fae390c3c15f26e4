"""Calls that are decided at run time: call/N, and procedures that stay in the clause store.

Each function sets up the argument registers and gives the address at which the emulator goes on.
"""

from __future__ import annotations

from clp.compiler import op
from clp.machine import inlined, walks
from clp.machine.heap import Heap, Ref, Word
from clp.machine.machine import Machine
from clp.machine.memory import Retry
from clp.machine.program.assembler import compile_clauses
from clp.machine.program.clauses import Clause, ClauseReference, ClauseStore
from clp.machine.program.procedures import Procedure
from clp.machine.storage import layout, tag
from clp.terms import errors

# An asserted rule is interpreted this many times before it is compiled.
INTERPRETED_CALLS = 50
NEVER_COMPILED = -(1 << 62)


def is_control(machine: Machine, functor: int) -> bool:
    return (
        functor == machine.heap.comma
        or functor == machine.semicolon
        or functor == machine.arrow
        or functor == machine.soft_arrow
    )


def to_body(machine: Machine, goal: Word) -> Word:
    """The goal with call/1 around each variable that stands as a goal. Raises an error if it is no goal."""
    heap = machine.heap
    work = heap.work
    base = work.top
    has_variable = False
    steps = 0
    part = goal
    try:
        while True:
            part = inlined.deref(heap, part)
            if part & tag.MASK == tag.STRUCT:
                functor = heap.cells[part >> tag.BITS]
                control = is_control(machine, functor)
                if control or (functor == heap.colon and heap.is_atom(heap.arg(part, 0))):
                    steps += 1
                    if steps & 0x3FFF == 0:
                        heap.poll()
                        if steps == 0x4000 and not walks.is_acyclic(heap, goal):
                            raise errors.type_error("acyclic_term", Ref(goal))
                    if control:
                        inlined.push(work, heap.cells[(part >> tag.BITS) + 1])
                    part = heap.cells[(part >> tag.BITS) + 2]
                    continue
            elif part & tag.VARIABLE_MASK == 0:
                has_variable = True
            elif part & tag.MASK != tag.ATOM:
                raise errors.type_error("callable", Ref(goal))
            if work.top == base:
                break
            part = inlined.pop(work)
    finally:
        work.top = base
    return _wrap_variables(machine, goal) if has_variable else goal


def _wrap_variables(machine: Machine, goal: Word) -> Word:
    heap = machine.heap
    root = heap.allocate(1)
    heap.cells[root] = goal
    pending = [root]
    while pending:
        if heap.heap_top & 0xFFF == 0:
            heap.poll()
        address = pending.pop()
        part = inlined.deref(heap, heap.cells[address])
        functor = heap.functor_of(part)
        if part & tag.VARIABLE_MASK == 0:
            part = heap.make_compound("call", [part])
        elif is_control(machine, functor) or (functor == heap.colon and heap.is_atom(heap.arg(part, 0))):
            part = inlined.make_pair(heap, functor, heap.arg(part, 0), heap.arg(part, 1))
            pending += [(part >> tag.BITS) + 1, (part >> tag.BITS) + 2]
        heap.cells[address] = part
    return heap.cells[root]


def meta_call(machine: Machine, extra: int, module: Word) -> int:
    """call/N: the goal is in register 0, and `extra` more arguments follow it."""
    heap = machine.heap
    goal = inlined.argument(heap, 0)
    functor = inlined.functor_of(heap, goal)
    if functor == heap.colon and inlined.is_atom(inlined.arg(heap, goal, 0)):
        module = inlined.arg(heap, goal, 0)
        goal = inlined.arg(heap, goal, 1)
        functor = inlined.functor_of(heap, goal)
        if functor == heap.colon:
            machine.stripped = module
            goal = machine.strip(goal)
            module = machine.stripped
            functor = inlined.functor_of(heap, goal)
    if functor == 0 or functor == heap.colon:
        raise _not_a_goal(heap, goal)
    address = goal >> tag.BITS
    arity = functor >> tag.BITS & tag.ARITY_MASK
    if arity + extra > op.MAX_ARITY:
        raise errors.representation_error("max_procedure_arity")
    if arity == 0:
        for index in range(extra):
            heap.registers[index] = heap.registers[index + 1]
    elif arity > 1:
        for index in range(extra, 0, -1):
            heap.registers[arity + index - 1] = heap.registers[index]
    for index in range(arity):
        heap.registers[index] = inlined.cell(heap, address + 1 + index)
    functor += extra << tag.BITS
    if functor == heap.colon:
        heap.registers[0] = heap.make_goal(functor)
        return meta_call(machine, 0, module)
    if is_control(machine, functor):
        return _interpret(
            machine, to_body(machine, heap.make_goal(functor) if extra else goal), module, heap.choice
        )
    return machine.record_of(module, functor) + layout.PROCEDURE_ENTER


def _not_a_goal(heap: Heap, goal: Word) -> errors.PrologError:
    culprit = heap.arg(goal, 0) if heap.is_compound(goal) else goal
    if heap.is_variable(culprit):
        return errors.instantiation_error()
    return errors.type_error("module" if heap.is_compound(goal) else "callable", Ref(culprit))


def _interpret(machine: Machine, body: Word, module: Word, level: int) -> int:
    heap = machine.heap
    heap.registers[0] = body
    heap.registers[1] = module
    heap.registers[2] = level << tag.BITS | tag.CHOICE
    return machine.interpreter + layout.PROCEDURE_ENTER


class Cursor(Retry):
    """A place in the clauses of one generation. As a Retry it serves clause/2, clause/3 and retract/1."""

    machine: Machine
    store: ClauseStore
    clauses: list[Clause]
    position: int
    generation: int
    erasing: bool

    def advance(self) -> Clause:
        """The clause here. Moves on to the next that may match the registers, or to -1."""
        clause: Clause = self.clauses[self.position]
        self.position = self.store.find(self.machine.heap, self.clauses, self.position + 1, self.generation)
        return clause

    def resume(self, first: Word, second: Word) -> bool:
        heap = self.machine.heap
        _load_arguments(heap, heap.arg(first, 0))
        clause = self.advance()
        if self.position >= 0:
            heap.push_retry(heap.arg(second, 0), first, second)
        return _match(self.machine, clause, heap.arg(first, 1), heap.arg(second, 1), self.erasing)


def _first_match(machine: Machine, store: ClauseStore) -> Clause | Cursor | None:
    """The one Clause that may match the registers, a Cursor if there are several, or None."""
    heap = machine.heap
    found = store.select(heap)
    if isinstance(found, Clause):
        clause = found
        return None if clause.erased() else clause
    chain = found
    position = store.find(heap, chain.clauses, chain.start, machine.generation)
    if position < 0:
        return None
    if store.find(heap, chain.clauses, position + 1, machine.generation) < 0:
        return chain.clauses[position]
    cursor = Cursor.__new__(Cursor)
    cursor.machine = machine
    cursor.store = store
    cursor.clauses = chain.clauses
    cursor.position = position
    cursor.generation = machine.generation
    return cursor


def call_clauses(machine: Machine, procedure: Procedure) -> int:
    heap = machine.heap
    arity = procedure.arity
    for index in range(arity):
        heap.registers[index] = inlined.deref(heap, heap.registers[index])
    found = _first_match(machine, procedure.store())
    if found is None:
        return layout.AT_FAIL
    level = heap.choice
    if isinstance(found, Clause):
        return _run_clause(machine, found, arity, level)
    cursor = found
    boxed = heap.box(cursor)
    choice = heap.push_choice(layout.AT_RETRY_CLAUSES, arity + 1)
    heap.stack[choice - layout.CHOICE_ARGUMENTS] = boxed
    for index in range(arity):
        heap.stack[choice - layout.CHOICE_ARGUMENTS - 1 - index] = heap.registers[index]
    return _run_clause(machine, cursor.advance(), arity, level)


def retry_clauses(machine: Machine) -> int:
    """Goes on from the newest choice point, which `call_clauses` left."""
    heap = machine.heap
    choice = heap.choice
    level = heap.stack[choice - layout.CHOICE_PREVIOUS]
    arity = heap.stack[choice - layout.CHOICE_ARITY] - 1
    for index in range(arity):
        heap.registers[index] = heap.stack[choice - layout.CHOICE_ARGUMENTS - 1 - index]
    cursor = heap.unbox(heap.stack[choice - layout.CHOICE_ARGUMENTS])
    clause = cursor.advance()
    if cursor.position < 0:
        heap.drop_choices(level)
    return _run_clause(machine, clause, arity, level)


def _run_clause(machine: Machine, clause: Clause, arity: int, level: int) -> int:
    if clause.is_rule and not clause.code:
        clause.calls += 1
        if clause.calls > (0 if clause.file is not None else INTERPRETED_CALLS) and not clause.erased():
            clause.code = compile_clauses(machine, [clause], False)
            clause.calls = NEVER_COMPILED
    if clause.code:
        return clause.code
    body = clause.unify_head(machine.heap, arity)
    if body == 0:
        return layout.AT_FAIL
    return _interpret(machine, body, clause.module, level) if clause.is_rule else layout.AT_PROCEED


def _load_arguments(heap: Heap, head: Word) -> None:
    head = inlined.deref(heap, head)
    for index in range(inlined.functor_arity(inlined.functor_of(heap, head))):
        heap.registers[index] = inlined.arg(heap, head, index)


def match_clauses(
    machine: Machine, procedure: Procedure, head: Word, body: Word, reference: Word, erasing: bool
) -> bool:
    """For a builtin: unifies a head and a body with each clause in turn, and `reference`, unless it is
    a small integer, with a ClauseReference."""
    heap = machine.heap
    _load_arguments(heap, head)
    found = _first_match(machine, procedure.store())
    if found is None:
        return False
    if isinstance(found, Clause):
        return _match(machine, found, body, reference, erasing)
    cursor: Cursor = found
    cursor.erasing = erasing
    second = inlined.make_pair(heap, heap.comma, heap.box(cursor), reference)
    return cursor.resume(inlined.make_pair(heap, heap.comma, head, body), second)


def _match(machine: Machine, clause: Clause, body: Word, reference: Word, erasing: bool) -> bool:
    heap = machine.heap
    procedure = machine.procedures[clause.procedure]
    if erasing and clause.erased() and not heap.iso:
        return False
    stored_body = clause.unify_head(heap, procedure.arity)
    if stored_body == 0:
        return False
    if clause.is_rule and clause.module != procedure.module.atom:
        stored_body = inlined.make_pair(heap, heap.colon, clause.module, stored_body)
    if not inlined.unify(heap, body, stored_body):
        return False
    if erasing:
        machine.erase(clause)
    return heap.is_small(reference) or inlined.unify(heap, reference, heap.box(ClauseReference(clause)))


def erase_matching(machine: Machine, procedure: Procedure, head: Word) -> None:
    """Erases every clause whose head unifies with this one."""
    heap = machine.heap
    _load_arguments(heap, head)
    found = _first_match(machine, procedure.store())
    while found is not None:
        if isinstance(found, Clause):
            clause = found
            found = None
        else:
            cursor = found
            clause = cursor.advance()
            if cursor.position < 0:
                found = None
        trial = heap.begin_trial()
        if clause.unify_head(heap, procedure.arity):
            machine.erase(clause)
        heap.restore(trial)


def make_clause(machine: Machine, head: Word, body: Word, module: Word, lasting: bool) -> Clause:
    """A clause whose body runs in a module. Attributes are not kept. If `lasting`, its atoms are."""
    heap = machine.heap
    is_rule = inlined.deref(heap, body) != layout.TRUE
    term = inlined.make_pair(heap, heap.neck, head, to_body(machine, body)) if is_rule else head
    clause = Clause.__new__(Clause)
    clause.fill(heap, term, True, None, lasting)
    clause.setup(is_rule)
    clause.module = heap.keep(module)
    return clause
