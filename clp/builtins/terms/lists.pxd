from libc.stdint cimport int64_t as word

from clp.machine cimport inlined
from clp.machine.heap cimport Heap


cdef inline bint _clash(Heap heap, word left, word right) noexcept

cpdef bint skip_list(Heap heap, word count, word term, word rest) except -1
cpdef bint skip_clashes(Heap heap, word items, word wanted, word rest) except -1
