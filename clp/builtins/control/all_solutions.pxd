cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined, walks
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.storage cimport records
from clp.machine.storage.records cimport Bag


@cython.final
cdef class BagFiller:
    cdef Machine machine
    cdef list attributed


cpdef bint new_bag(Heap heap, word caller, word result, word bag) except -1
@cython.locals(found=Bag, attributed=list)
cpdef bint add_to_bag(BagFiller filler, word bag, word term) except -1
@cython.locals(found=Bag)
cpdef bint bag_list(Heap heap, word bag, word items, word tail) except -1
