cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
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

cdef class Functor(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Arg(Primitive):
    cpdef bint run(self, word module) except -1

cdef class _Arguments(Retry):
    cdef Heap heap
    cdef word given
    cpdef bint resume(self, word first, word second) except -1

cdef class Univ(Primitive):
    @cython.locals(name=word)
    cpdef bint run(self, word module) except -1

cdef class SetArg(Primitive):
    cpdef bint run(self, word module) except -1

cdef class CopyTerm(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Length(Primitive):
    cpdef bint run(self, word module) except -1

cdef class IsList(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Ground(Primitive):
    cpdef bint run(self, word module) except -1

cdef class CompoundNameArity(Primitive):
    cpdef bint run(self, word module) except -1

cdef class CompoundNameArguments(Primitive):
    cpdef bint run(self, word module) except -1
