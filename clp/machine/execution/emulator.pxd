cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op, order
from clp.machine cimport processor, inlined, walks
from clp.machine.arithmetic cimport small
from clp.machine.execution cimport calls, operand, housekeeping, stack
from clp.machine.storage cimport layout, records, tag
from clp.machine.program.code cimport CodeSpace
from clp.machine.arithmetic.evaluator cimport Evaluator
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Retry
from clp.machine.program.procedures cimport Procedure


cdef inline word _enter(Machine machine, Heap heap, CodeSpace code, word record) except -1
cdef inline word _proceed(Machine machine, Heap heap) except -1
cdef inline bint _are_identical(Heap heap, word left, word right) except -1
cdef inline word _standard_order(Heap heap, word left, word right) except -1
@cython.locals(result=word)
cdef inline word _operate(
    Heap heap, CodeSpace code, Evaluator evaluator, word here, int opcode, word left, word right
) except -1

@cython.locals(
    site=word, guard=word, guard_mark=word, term=word, other=word, value=word, passed=bint,
    procedure=Procedure, retry=Retry, evaluator=Evaluator,
)
cpdef bint run(Machine machine, object query, word here) except -1
