cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport answer_with
from clp.machine cimport inlined
from clp.machine.heap cimport Heap


cdef word CACHE_LINES

cpdef str upper_case(str text)
cpdef str lower_case(str text)


@cython.final
cdef class KnownClasses:
    cdef Heap heap
    cdef word lines[6 * 1024]
    @cython.locals(line=word, outcome=word)
    cdef bint classify(self, word character, word wanted, bint as_code) except -1


cpdef bint char_type(KnownClasses known, word char, word category) except -1
cpdef bint code_type(KnownClasses known, word code, word category) except -1
