from libc.stdint cimport int64_t as word

from clp.machine.memory cimport Reversible


cpdef bint are_settled(object variables) except -1


cdef class Release(Reversible):
    cdef object variables, action
    cdef tuple arguments
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1
