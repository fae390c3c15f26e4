cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.solvers.fd.kernel.exclusion cimport Exclusion
from clp.machine cimport processor
from clp.solvers.fd.values cimport cost, event, outcome, relation
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.kernel.variable cimport Variable


cdef uint64_t ONE

@cython.locals(base=word, bits=uint64_t, shift=word, up=word, down=word)
cpdef int match(Variable x, Variable y, word offset) except -1
@cython.locals(left=uint64_t, x_bits=uint64_t, y_bits=uint64_t, present=uint64_t, place=word, image=word)
cpdef int mirror(Variable x, Variable y, word total) except -1
@cython.locals(low=word, high=word, start=word, end=word)
cpdef bint follow(word a, Variable x, word b, Variable y, word offset) except -1


cdef class AtMost(Propagator):
    cdef Variable x, y
    cdef word gap
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class NotEqual(Exclusion):
    cdef int count
    cdef word offsets[4]
    @cython.final
    cdef inline NotEqual start(self, Variable x, Variable y, word offset)
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    @cython.final
    @cython.locals(least=word, most=word, index=word)
    cdef make_patterns(self)
    @cython.final
    cdef bint absorb(self, Variable x, Variable y, word offset) except -1
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(index=word, place=word, bits=uint64_t)
    cdef inline int prune(self, Variable variable, word value, word sign) except -1
    @cython.final
    @cython.locals(base=word)
    cdef bint avoids(self, word offset) except -1
    cpdef bint entailed(self) except -1


@cython.locals(propagator=NotEqual)
cpdef NotEqual not_equal(Variable x, Variable y, word offset)


cdef class Offset(Propagator):
    cdef Variable x, y
    cdef word offset
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class Same(Propagator):
    cdef Variable x, y
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class Scaled(Propagator):
    cdef Variable x, y
    cdef word a, b, offset
    cpdef subscribe(self)
    @cython.locals(sign=word)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class Plus(Propagator):
    cdef Variable x, y, z
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1
