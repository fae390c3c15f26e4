cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.program.procedures cimport Foreign


cdef class Teller:
    cpdef bint tell(self, word goal) except -1


cdef class Constraint(Foreign):
    cdef readonly object solver
    cdef Teller teller
    cdef Heap heap
    cdef word functor
    cpdef bint run(self, word module) except -1
    cdef bint takes_goals(self) noexcept
    cdef bint run_goal(self, word goal) except -1
