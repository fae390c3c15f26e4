cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport inlined, walks
from clp.machine.storage cimport records
from clp.machine.storage.records cimport Bag


cdef class NewBag(Primitive):
    cpdef bint run(self, word module) except -1

cdef class AddToBag(Primitive):
    cdef list attributed
    @cython.locals(bag=Bag)
    cpdef bint run(self, word module) except -1

cdef class BagList(Primitive):
    @cython.locals(bag=Bag)
    cpdef bint run(self, word module) except -1
