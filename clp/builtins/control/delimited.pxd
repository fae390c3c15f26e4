from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine.execution cimport continuations


cdef class Shift(Primitive):
    cpdef bint run(self, word module) except -1

cdef class ResumeFrame(Primitive):
    cpdef bint run(self, word module) except -1
