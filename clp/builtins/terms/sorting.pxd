cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, processor, inlined, walks
from clp.machine.storage.atom_table cimport text_rank
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Words

cdef word RANKED_DEPTH

cdef _check_list(Heap heap, word items)


@cython.final
cdef class Sorter:
    cdef Heap heap
    cdef Words entries, spare
    cdef word pair
    cdef int add(self, word key, word item) except -1
    cdef word finish(self, int direction, bint unique) except -1
    cdef int rank(self, word size) except -1
    cdef bint rank_by_constant(self, word size) except -1
    cdef bint rank_by_value(self, word size) except -1
    cdef bint have_one_shape(self, word size) except -1
    cdef inline int order(self, word left, word right) except -2
    cdef int merge(self, word left, word middle, word end, int direction) except -1

@cython.locals(item=word)
cdef bint _sort(Sorter sorter, word items, word ordered, word pair, bint unique) except -1
cpdef bint sort(Sorter sorter, word items, word ordered) except -1
cpdef bint msort(Sorter sorter, word items, word ordered) except -1
cpdef bint keysort(Sorter sorter, word items, word ordered) except -1
@cython.locals(item=word)
cpdef bint sort_on_key(Sorter sorter, word key, word order, word items, word ordered) except -1
