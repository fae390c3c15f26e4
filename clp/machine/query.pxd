cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op
from clp.machine cimport processor, transfer
from clp.machine.execution cimport emulator
from clp.machine.storage cimport layout, records
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.storage.records cimport Record

cdef word SITES_KEPT, SLACK


@cython.final
cdef class ConstrainedRecord(Record):
    cdef Record described


@cython.final
cdef class Query:
    cdef Machine machine
    cdef Heap heap
    cdef readonly word site, base, barrier, first_atom
    cdef word context, first_cell, next_address, outer_sweep_at, outer_collect_at, respite
    cdef list waiting, woken

    cdef _enter(self)
    cpdef start(self, word goal)
    cpdef bint next(self) except -1
    cpdef close(self, bint keep_bindings=*)
    @cython.locals(failure=object, stop=object)
    cpdef cut(self, word level)
    cpdef clean_up(self, word reason)
    cpdef word throw(self, word ball) except -1
    cdef list _sites(self)
    @cython.locals(caught=word, restoring=word, constrained=ConstrainedRecord, stop=object)
    cdef word _unwind(self, Record record, object place) except -1
    cdef _go_back_to(self, word choice)


cpdef bint solve(Machine machine, word goal) except -1
cdef bint _is_resource_error(Heap heap, Record record) except -1
cdef _release_memory(Heap heap)
cdef word _take_handler(Machine machine, word reason) except -1
cpdef word push_cleanup(Machine machine, word catcher, word handler) except -1
cpdef exit_cleanup(Machine machine, word epoch)
