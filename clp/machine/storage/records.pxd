cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor, inlined, walks
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap
from clp.terms.values cimport Opaque


@cython.no_gc
cdef class Record:
    cdef readonly bytes data
    cdef readonly list constants
    cdef readonly tuple names
    @cython.final
    cdef int fill(self, Heap heap, word term, bint share, list attributed, bint lasting) except -1


cdef word _copy(Heap heap, word term, bint share, list attributed) except -1
cpdef word copy(Heap heap, word term, list attributed=*) except -1
cpdef Record store(Heap heap, word term, list attributed=*)
cpdef Record store_variant(Heap heap, word term, list attributed=*)
@cython.locals(record=Record)
cdef Record _record(Heap heap, word term, bint share, list attributed)
cdef bytes pack(Heap heap, word term, bint share, list attributed, list constants, list names)
cpdef word load(Heap heap, Record record) except -1
cdef word unpack(Heap heap, bytes data, list constants) except -1
cpdef word freeze(Heap heap, word term) except -1
cpdef keep_heap(Heap heap)


@cython.final
cdef class Bag(Opaque):
    cdef list cells, constants, names
    cdef readonly list roots, constrained
    cdef word size
    cpdef bint add(self, Heap heap, word term, list attributed) except -1
    @cython.locals(position=word, loaded=word, item=word)
    cpdef word to_list(self, Heap heap, word tail) except -1


cpdef bint is_variant(Heap heap, word left, word right) except -1
cdef word _numbered(Heap heap, word term) except -1
