from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport query
from clp.machine.execution cimport calls


cdef class CheckGoal(Primitive):
    cpdef bint run(self, word module) except -1

cdef class PushCleanup(Primitive):
    cpdef bint run(self, word module) except -1

cdef class ExitCleanup(Primitive):
    cpdef bint run(self, word module) except -1
