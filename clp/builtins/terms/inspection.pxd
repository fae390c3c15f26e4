cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive, Shortcut
from clp.machine cimport kind, processor, inlined, walks
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap


cdef word HALF, MOST_PARTS_HASHED

@cython.locals(variable=word, lone=set)
cdef object _number_variables(Heap heap, word term, object number, word name, str on_attributed, bint singletons)
cdef inline word _mixed(word digest, word value) noexcept
cdef word _mixed_with_text(word digest, str text) except -1
@cython.locals(digest=word)
cdef word _digest(Heap heap, word term) except -1

cdef class TermVariables(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Variant(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Subsumes(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Decided(Primitive):
    cpdef bint run(self, word module) except -1

cdef class UnifySoundly(Primitive):
    cpdef bint run(self, word module) except -1

cdef class TermHash(Primitive):
    cpdef bint run(self, word module) except -1

cdef class NumberVariables(Shortcut):
    cpdef bint run(self, word module) except -1
