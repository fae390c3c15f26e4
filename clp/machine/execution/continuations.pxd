cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined, walks
from clp.machine.storage cimport layout, tag
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.storage.records cimport Bag
from clp.terms.values cimport Opaque


cdef class Scope(Opaque):
    cdef readonly str owner
    cdef bint is_sealed
    cdef word epoch


@cython.locals(scope=Scope)
cdef _check_passage(object value, word ball)
cdef word _wrapper(Heap heap, word frame, word continuation, word reset) except -1
@cython.locals(is_within_clause=bint, is_private=bint, reset=word, wrapper=word)
cpdef bint shift(Machine machine, word ball) except -1
cpdef resume_frame(Machine machine, word term)
cdef bint _takes(Heap heap, word wanted, word ball) except -1
cdef inline word _with_level(word value, word level) noexcept
cdef word _with_levels(Heap heap, word registers, word level) except -1
cdef _push_frame(Machine machine, word term)
