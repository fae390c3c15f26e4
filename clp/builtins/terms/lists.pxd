from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport inlined
from clp.machine.heap cimport Heap


cdef inline bint _clash(Heap heap, word left, word right) noexcept

cdef class SkipList(Primitive):
    cpdef bint run(self, word module) except -1

cdef class SkipClashes(Primitive):
    cpdef bint run(self, word module) except -1
