cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Builtin, Primitive
from clp.machine.heap cimport Heap


cdef class CharType(Primitive):
    cdef bint as_code
    cdef Builtin in_any_mode
    cdef dict known
    @cython.locals(members=dict, outcome=object)
    cpdef bint run(self, word module) except -1
