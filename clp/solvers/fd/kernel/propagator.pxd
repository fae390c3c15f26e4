cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.memory cimport Handle
from clp.solvers.fd.values cimport cost, relation


@cython.final
cdef class Linear:
    cdef public dict terms
    cdef public object constant
    cdef public int relation
    cpdef add(self, object variable, object coefficient)
    cpdef Linear negated(self)


@cython.final
cdef class Origin:
    cdef readonly Handle goal
    cdef word born
    cdef readonly list propagators
    cdef readonly dict degrees


cdef class Propagator:
    cdef readonly bint alive, successor
    cdef bint queued
    cdef int priority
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
