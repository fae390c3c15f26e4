cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport kind, processor, inlined, walks
from clp.machine.storage cimport tag
from clp.machine.storage.atom_table cimport text_rank
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Words

cdef word RANKED_DEPTH

cdef word _list_argument(Heap heap, word index) except -1


@cython.final
cdef class Sorter:
    cdef Heap heap
    cdef Words entries, spare
    cdef int add(self, word key, word item) except -1
    cdef word finish(self, int direction, bint unique) except -1
    cdef int rank(self, word size) except -1
    cdef bint rank_by_value(self, word size) except -1
    @cython.locals(common=word)
    cdef word common_shape(self, word size) except -1
    cdef inline int order(self, word left, word right) except -2
    cdef int merge(self, word left, word middle, word end, int direction) except -1

cdef class _Sorting(Primitive):
    cdef Sorter sorter
    cdef word pair

cdef class Sort(_Sorting):
    @cython.locals(sorter=Sorter, item=word)
    cpdef bint run(self, word module) except -1

cdef class SortOnKey(_Sorting):
    @cython.locals(sorter=Sorter, item=word, key=word)
    cpdef bint run(self, word module) except -1
