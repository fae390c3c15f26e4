cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind
from clp.machine.heap cimport Heap, Ref
from clp.machine.walks cimport is_acyclic
from clp.solvers.boolean cimport logic
from clp.solvers.boolean.diagrams cimport Diagrams


@cython.final
cdef class Reader:
    cdef Heap heap
    cdef Diagrams diagrams
    cdef object level_of
    cdef dict binary, listed, slots
    cdef set flattened
    cdef word negation, quantifier, card, diagram, branch, marked

    cpdef word read(self, word expression) except -1
    cdef int pin(self, object term, word function) except -1
    @cython.locals(slot=word)
    cdef word function(self, object term) except -1
    cdef word leaf(self, word term) except -1
    @cython.locals(connective=word)
    cdef list operands(self, word term)
    cdef list flatten(self, word term, word functor)
    cdef word combine(self, word term, list operands) except -1
    @cython.locals(result=word)
    cdef word fold(self, word connective, list operands) except -1
    @cython.locals(count=object)
    cdef list counts(self, word term, object most)
    cdef word branching(self, word term, list conditions) except -1
    cdef word numbered(self, word node, word index, list functions, word first) except -1


@cython.locals(total=word, low=word, high=word, index=word, count=word, condition=word)
cpdef word cardinality(Diagrams diagrams, list operands, list allowed) except -1
