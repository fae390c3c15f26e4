cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, inlined, walks
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap, Ref
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Retry


cdef word _name_of(Heap heap, word compound) except -1
cdef word _functor_for(Heap heap, word name, word arity) except -1
cdef word _arity_from(Heap heap, word term) except -1
cdef word _length_of(Heap heap, word items) except -1
cdef word _arguments(Heap heap, word term) except -1
cdef _check_name(Heap heap, word term, word name)
cdef word _build(Heap heap, word name, word args) except -1
cpdef word copy_with_attributes(Machine machine, word term) except -1

cpdef bint functor_of(Heap heap, word term, word name, word arity) except -1
cdef bint _describe(Heap heap, word term, word name, word arity) except -1
cpdef bint arg(Heap heap, word position, word term, word argument) except -1


cdef class _Arguments(Retry):
    cdef Heap heap
    cdef word given
    cpdef bint resume(self, word first, word second) except -1

@cython.locals(name=word)
cpdef bint univ(Heap heap, word term, word parts) except -1
cdef bint _has_argument(Heap heap, word position, word term) except -1
cpdef bint setarg(Heap heap, word position, word term, word value) except -1
cpdef bint nb_setarg(Machine machine, word position, word term, word value) except -1
cpdef bint nb_linkarg(Machine machine, word position, word term, word value) except -1
cpdef bint copy_term(Machine machine, word term, word copy) except -1
cpdef bint length_of(Heap heap, word items, word length, word rest) except -1
cpdef bint is_list(Heap heap, word term) except -1
cpdef bint ground(Heap heap, word term) except -1
cpdef bint compound_name_arity(Heap heap, word term, word name, word arity) except -1
cpdef bint compound_name_arguments(Heap heap, word term, word name, word arguments) except -1
