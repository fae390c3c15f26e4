cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport kind, inlined
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Handle


@cython.final
cdef class Globals:
    cdef Heap heap
    cdef readonly dict holders, counters
    cdef readonly word unset, constrained
    cdef word last_key
    cdef Handle last
    @cython.locals(handle=Handle)
    cpdef word holder(self, word key) except -1

@cython.locals(heap=Heap, copy=word)
cdef word lasting_copy(Machine machine, word term, word wrapper) except -1

cpdef word key_of(Heap heap, word key) except -1

cdef class _OnGlobals(Primitive):
    cdef Globals globals

cdef class SetValue(_OnGlobals):
    cpdef bint run(self, word module) except -1

cdef class GetValue(_OnGlobals):
    cpdef bint run(self, word module) except -1

cdef class GetFlag(_OnGlobals):
    cpdef bint run(self, word module) except -1

cdef class SetFlag(_OnGlobals):
    cpdef bint run(self, word module) except -1
