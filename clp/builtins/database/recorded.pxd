cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.database.global_variables cimport key_of
from clp.machine cimport inlined
from clp.machine.machine cimport Machine
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry
from clp.machine.storage.records cimport Record
from clp.terms.values cimport Opaque


cdef class Link(Opaque):
    cdef word key, number
    cdef Record value
    cdef public bint erased
    cdef public Link previous
    cdef Link next
    cpdef enter_after(self, Link previous)
    cpdef leave(self)
    cpdef Link following(self, word count)
    cpdef word term(self, Heap heap) except -1
    @cython.locals(own=word)
    cdef bint matches(self, Heap heap, word key, word value) except -1

@cython.final
cdef class Entries:
    cdef Machine machine
    cdef dict by_key
    cdef word count

@cython.locals(entry=Link, ring=Link)
cdef bint _record(Entries entries, word key, word value, word reference, bint at_end) except -1
cpdef bint recorda(Entries entries, word key, word value, word reference) except -1
cpdef bint recordz(Entries entries, word key, word value, word reference) except -1


cdef class _Walk(Retry):
    cdef Heap heap
    cdef word count
    cdef list rings
    cdef Link upcoming
    cdef go_to(self, Link entry)
    cpdef bint resume(self, word first, word second) except -1

@cython.locals(entry=Link, walk=_Walk)
cpdef bint recorded(Entries entries, word key, word value, word reference) except -1
