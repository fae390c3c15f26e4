cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op
from clp.machine cimport inlined, walks
from clp.machine.storage cimport layout, tag
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.program.procedures cimport Procedure


cdef word before_call(Machine machine, word record) except -1
@cython.locals(procedure=Procedure, variable=word)
cdef bint _is_doomed(Machine machine, word record, word arity) except -1
cdef word before_return(Machine machine) except -1
cdef word within_clause(Machine machine, word here, word level) except -1
@cython.locals(procedure=Procedure)
cdef bint tell(Machine machine, word record, word goal) except -1
cdef int write_down_guard(Machine machine, word unguard, word mark) except -1
cdef word leave_guard(Machine machine, word unguard) except -1
cdef word _new_saved_registers(Heap heap, word count) except -1
cdef int _save_register(Heap heap, word saved, word index, word register) except -1
cdef word _run_woken(Heap heap, word saved, word resume_at, word level) except -1
cdef word resume(Heap heap) except -1
cdef word _call_woken(Heap heap) except -1
cdef int _check_room(Heap heap) except -1
cdef int _maintain(Machine machine, word arity) except -1
