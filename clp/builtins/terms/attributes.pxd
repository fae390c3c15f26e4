from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine.heap cimport Heap


cdef word _name(Heap heap, word term) except -1

cdef class GetAttribute(Primitive):
    cpdef bint run(self, word module) except -1

cdef class PutAttribute(Primitive):
    cpdef bint run(self, word module) except -1

cdef class IsAttributed(Primitive):
    cpdef bint run(self, word module) except -1

cdef class DeleteAttribute(Primitive):
    cpdef bint run(self, word module) except -1
