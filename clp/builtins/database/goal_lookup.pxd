cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport inlined
from clp.machine.storage cimport layout
from clp.machine.program.procedures cimport Procedure


cpdef bint is_built_in(Procedure procedure) except -1
cpdef bint exists(Procedure procedure) except -1

cdef class KnownProperty(Primitive):
    @cython.locals(holds=bint)
    cpdef bint run(self, word module) except -1

cdef class IsVisible(Primitive):
    cpdef bint run(self, word module) except -1
