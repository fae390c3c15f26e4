cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Shortcut
from clp.machine cimport inlined
from clp.machine.heap cimport Heap


cdef word CACHE_LINES

cpdef str upper_case(str text)
cpdef str lower_case(str text)


cdef class CharType(Shortcut):
    cdef bint as_code
    cdef word known[3 * 1024]
    @cython.locals(line=word, outcome=word)
    cpdef bint run(self, word module) except -1
