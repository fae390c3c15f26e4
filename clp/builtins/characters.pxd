cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Builtin, Primitive
from clp.machine.heap cimport Heap


cdef word CACHE_LINES


cdef class CharType(Primitive):
    cdef bint as_code
    cdef Builtin in_any_mode
    cdef word known[3 * 1021]
    @cython.locals(line=word, outcome=word)
    cpdef bint run(self, word module) except -1
