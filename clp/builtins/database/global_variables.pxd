cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, inlined
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Handle


@cython.final
cdef class Globals:
    cdef Heap heap
    cdef Machine machine
    cdef readonly dict holders, counters
    cdef readonly word unset, constrained
    cdef word last_key
    cdef Handle last
    @cython.locals(handle=Handle)
    cpdef word holder(self, word key) except -1

@cython.locals(heap=Heap, copy=word)
cdef word lasting_copy(Machine machine, word term, word wrapper) except -1

cpdef word key_of(Heap heap, word key) except -1

cpdef bint b_setval(Globals table, word key, word value) except -1
cpdef bint nb_setval(Globals table, word key, word value) except -1
cpdef bint nb_linkval(Globals table, word key, word value) except -1
cpdef bint get_value(Globals table, word key, word value) except -1
cpdef bint get_flag(Globals table, word key, word value) except -1
cpdef bint set_flag(Globals table, word key, word value) except -1
