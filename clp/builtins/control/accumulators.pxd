cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined
from clp.machine.arithmetic cimport small
from clp.machine.execution.continuations cimport Scope
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.storage cimport records
from clp.machine.storage.records cimport Record


@cython.final
cdef class Accumulator(Scope):
    cdef word integer
    cdef Record record
    cdef word value(self, Heap heap) except -1
    cdef int assign(self, Heap heap, word term) except -1


cdef Accumulator _accumulator(Heap heap, word term)
@cython.locals(made=Accumulator)
cpdef bint new_accumulator(Heap heap, word owner, word start, word accumulator) except -1
cpdef bint accumulated(Heap heap, word accumulator, word value) except -1
cpdef bint set_accumulator(Heap heap, word accumulator, word value) except -1
@cython.locals(after=word)
cpdef bint accumulate(Machine machine, word accumulator, word number, word total) except -1
