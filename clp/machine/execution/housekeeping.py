"""What the emulator does when its fuel runs out: woken goals, limits and garbage collection."""

from __future__ import annotations

from clp.compiler import op
from clp.machine import inlined, walks
from clp.machine.heap import Heap
from clp.machine.machine import Machine
from clp.machine.storage import layout, tag
from clp.machine.storage.collector import collect
from clp.terms import Struct
from clp.terms.errors import PrologError
from clp.terms.gmp import SPARE_BYTES, has_room, out_of_memory


def before_call(machine: Machine, record: int) -> int:
    """Runs before a call to the procedure with this record. Gives the address at which to go on."""
    heap = machine.heap
    arity = machine.code.words[record + layout.PROCEDURE_ARITY]
    if heap.bound.top and (_is_doomed(machine, record, arity) or not heap.settle()):
        return layout.AT_FAIL
    if heap.woken.top:
        saved = _new_saved_registers(heap, arity)
        for register in range(arity):
            _save_register(heap, saved, register, register)
        return _run_woken(heap, saved, record + layout.PROCEDURE_ENTER, heap.choice)
    _maintain(machine, arity)
    return machine.code.words[record + layout.PROCEDURE_ENTRY]


def _is_doomed(machine: Machine, record: int, arity: int) -> bool:
    """Whether the call is a ground constraint that fails, while only its solver waits to hear of bindings.

    Telling it can cost far more, as when a base case such as `loan(D, T, D) :- {T = 0}` is tried at
    each step of a recursion, and binding D solves all the equations so far.
    """
    heap = machine.heap
    entry = machine.code.words[record + layout.PROCEDURE_ENTRY]
    if heap.woken.top or machine.code.words[entry] != op.FOREIGN:
        return False
    procedure = machine.procedures[machine.code.words[entry + 1]]
    owner = procedure.properties.get("$solver")
    if procedure.foreign is None or owner is None:
        return False
    for register in range(arity):
        if not walks.is_ground(heap, heap.registers[register]):
            return False
    waiting = [heap.bound.items[index] for index in range(heap.bound.top)]
    for variable in waiting:
        attributes = heap.cells[(variable >> tag.BITS) + 1]
        if attributes == heap.nil:
            continue
        if heap.name(heap.arg(attributes, 0)) != owner or heap.arg(attributes, 2) != heap.nil:
            return False
    heap.bound.top = 0
    trial = heap.begin_trial()
    try:
        return not procedure.foreign.run(machine.code.words[entry + 2])
    except PrologError as problem:
        if not isinstance(problem.term, Struct):
            raise  # a limit has run out; an error will come again in its turn
        return False
    finally:
        heap.restore(trial)
        for variable in waiting:
            heap.bound.push(variable)


def before_return(machine: Machine) -> int:
    heap = machine.heap
    if heap.bound.top and not heap.settle():
        return layout.AT_FAIL
    if heap.woken.top:
        return _call_woken(heap)
    _maintain(machine, 0)
    return heap.continuation


def within_clause(machine: Machine, here: int, level: int) -> int:
    """Runs at a WAKE instruction."""
    heap = machine.heap
    code = machine.code
    if heap.bound.top and not heap.settle():
        return layout.AT_FAIL
    if heap.woken.top == 0:
        return here + 4
    if code.words[here + 1]:
        heap.continuation = here + 4
    registers = here + 3 + code.words[here + 2]
    saved = _new_saved_registers(heap, code.words[registers])
    for index in range(code.words[registers]):
        _save_register(heap, saved, index, code.words[registers + 1 + index])
    return _run_woken(heap, saved, here + 4, level)


def tell(machine: Machine, record: int, goal: int) -> bool:
    """Runs the goal of a TELL if that leaves the registers alone, and otherwise wakes it. False fails."""
    heap = machine.heap
    code = machine.code
    entry = code.fetch[record + layout.PROCEDURE_ENTRY]
    if code.fetch[entry] == op.FOREIGN and heap.fuel > 0:
        procedure = machine.procedures[code.fetch[entry + 1]]
        if procedure.foreign is not None and procedure.foreign.takes_goals():
            heap.fuel -= 1
            machine.context = code.fetch[entry + 2]
            return procedure.foreign.run_goal(goal)
    procedure = machine.procedures[code.fetch[record + layout.PROCEDURE_NUMBER]]
    heap.wake(inlined.make_pair(heap, heap.colon, procedure.module.atom, goal))
    return True


def write_down_guard(machine: Machine, unguard: int, mark: int) -> None:
    """Makes the open guard a choice point, which keeps the registers that are live at its UNGUARD."""
    heap = machine.heap
    code = machine.code
    registers = unguard + 3 + code.words[unguard + 2]
    boundary = heap.heap_boundary
    choice = heap.push_choice(unguard, code.words[registers])
    for index in range(code.words[registers]):
        heap.stack[choice - layout.CHOICE_ARGUMENTS - index] = heap.registers[
            code.words[registers + 1 + index]
        ]
    if code.words[unguard + 1]:
        heap.stack[choice - layout.CHOICE_CONTINUATION] = unguard + 4
    heap.stack[choice - layout.CHOICE_TRAIL] = mark
    heap.stack[choice - layout.CHOICE_HEAP] = heap.heap_boundary = boundary


def leave_guard(machine: Machine, unguard: int) -> int:
    """Reloads the registers from the choice point of a guard, and removes it. Gives the one before it."""
    heap = machine.heap
    code = machine.code
    registers = unguard + 3 + code.words[unguard + 2]
    for index in range(code.words[registers]):
        heap.registers[code.words[registers + 1 + index]] = heap.stack[
            heap.choice - layout.CHOICE_ARGUMENTS - index
        ]
    heap.drop_choices(heap.stack[heap.choice - layout.CHOICE_PREVIOUS])
    return heap.choice


def _new_saved_registers(heap: Heap, count: int) -> int:
    """A compound with room for the numbers and values of some registers."""
    address = heap.allocate(1 + 2 * count)
    heap.cells[address] = heap.make_functor(layout.NIL, 2 * count)
    return address


def _save_register(heap: Heap, saved: int, index: int, register: int) -> None:
    heap.cells[saved + 1 + 2 * index] = register << tag.BITS | tag.INTEGER
    heap.cells[saved + 2 + 2 * index] = heap.registers[register]


def _run_woken(heap: Heap, saved: int, resume_at: int, level: int) -> int:
    """Calls the woken goals from a frame that then restores the registers and goes on."""
    frame = max(heap.frame, heap.choice) + layout.FRAME_HEADER + 3
    if frame > heap.stack_room:
        heap.make_stack_room(frame)
    heap.stack[frame - layout.FRAME_PARENT] = heap.frame
    heap.stack[frame - layout.FRAME_CONTINUATION] = heap.continuation
    heap.stack[frame - layout.FRAME_SLOTS] = saved << tag.BITS | tag.STRUCT
    heap.stack[frame - layout.FRAME_SLOTS - 1] = resume_at << tag.BITS | tag.INTEGER
    heap.stack[frame - layout.FRAME_SLOTS - 2] = level << tag.BITS | tag.CHOICE
    heap.frame = frame
    heap.continuation = layout.AT_RESUME
    return _call_woken(heap)


def resume(heap: Heap) -> int:
    """Leaves the frame that `_run_woken` made."""
    frame = heap.frame
    saved = heap.stack[frame - layout.FRAME_SLOTS]
    for index in range(heap.arity(saved) >> 1):
        register = heap.cells[(saved >> tag.BITS) + 1 + 2 * index] >> tag.BITS
        heap.registers[register] = heap.cells[(saved >> tag.BITS) + 2 + 2 * index]
    heap.continuation = heap.stack[frame - layout.FRAME_CONTINUATION]
    heap.frame = heap.stack[frame - layout.FRAME_PARENT]
    return heap.stack[frame - layout.FRAME_SLOTS - 1] >> tag.BITS


def _call_woken(heap: Heap) -> int:
    if heap.woken.top == 1:
        goal = heap.woken.pop()
    else:
        goal = layout.NIL
        while heap.woken.top:
            goal = heap.make_pair(heap.cons, heap.woken.pop(), goal)
        goal = heap.make_compound("$call_all", [goal])
    heap.registers[0] = goal
    return layout.AT_META_CALL


def _check_room(heap: Heap) -> None:
    """After a collection. Once GMP is in use, the next comes before it can have used up the memory."""
    if heap.boxed_words:
        heap._check_limit(0)
    if heap.gmp_integer is not None or heap.gmp_rational is not None:
        while not has_room(8 * (heap.collect_at - heap.heap_top) + SPARE_BYTES):
            if 8 * (heap.collect_at - heap.heap_top) < SPARE_BYTES:
                raise out_of_memory()
            heap.collect_at -= (heap.collect_at - heap.heap_top) >> 1


def _maintain(machine: Machine, arity: int) -> None:
    heap = machine.heap
    now = heap.inferences()
    machine.next_poll -= machine.poll_interval >> 5  # calls that wake goals take longer than others
    must_poll = not now < machine.next_poll <= now + machine.poll_interval
    if must_poll:
        machine.next_poll = now + machine.poll_interval
    fuel = machine.next_poll - now
    if machine.inference_limit >= 0:
        fuel = min(fuel, machine.inference_limit - now)
    heap.fuel_given += fuel - heap.fuel
    heap.fuel = fuel
    if fuel < 0:
        machine.inference_limit = -1
        raise PrologError("inference_limit_exceeded")
    if must_poll:
        heap.poll()
    if heap.heap_top >= heap.collect_at:
        query = machine.queries[len(machine.queries) - 1]
        choice = heap.push_choice(layout.AT_DISCARD, arity)
        for register in range(arity):
            heap.stack[choice - layout.CHOICE_ARGUMENTS - register] = heap.registers[register]
        collect(machine, query.barrier, query.base, query.first_atom)
        for register in range(arity):
            heap.registers[register] = heap.stack[choice - layout.CHOICE_ARGUMENTS - register]
        heap.drop_choices(heap.stack[choice - layout.CHOICE_PREVIOUS])
        _check_room(heap)
    if len(machine.code.retired) >= machine.code.sweep_at:
        sites = [heap.continuation]
        for query in machine.queries:
            sites.append(query.site)
        machine.code.sweep(heap, sites)
