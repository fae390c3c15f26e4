cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.memory cimport Handle
from clp.solvers.fd.values cimport cost


@cython.final
cdef class Origin:
    cdef readonly Handle goal
    cdef word born
    cdef readonly list propagators
    cdef readonly dict degrees
    cdef public list constraints


cdef class Propagator:
    cdef readonly bint alive, successor
    cdef bint queued
    cdef signed char priority, has_patterns
    cdef word seen
    cdef readonly word born
    cdef Propagator next
    cdef readonly word failures
    cdef readonly object space
    cdef readonly Origin origin
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef int cost(self) except -1
    cpdef bint entailed(self) except -1
    cdef enlist(self, object space, Origin origin, word born)
