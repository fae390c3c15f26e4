from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap


cpdef tuple source(object engine, object first, object second, bint binary=*)
cpdef tuple sink(object engine, object first, object second, bint binary=*)
cdef void check_in_character(Heap heap, word term)
cdef void check_in_code(Heap heap, word term)
cdef str character_of(Heap heap, word term)
cdef bint unify_character(Heap heap, word term, int code) except -1
