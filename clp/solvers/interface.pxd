cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Attachment, Heap
from clp.machine.memory cimport Handle, Reversible


cdef class Suspension(Reversible):
    cdef Heap heap
    cdef readonly Handle goal
    cdef readonly bint waiting
    cdef word born
    cpdef wake(self)
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1


cdef class SolverVariable(Attachment):
    cdef readonly object solver
    cdef public Handle handle
    cdef public word born
    @cython.locals(heap=Heap)
    cpdef attach(self, word variable)
    cpdef bint bound(self, word term) except -1
