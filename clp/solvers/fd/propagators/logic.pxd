cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport cost, event, outcome, relation
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.kernel.variable cimport Variable


cdef int X_IS_NOT_Y, X_IS_NOT_Z, Y_IS_NOT_Z


cdef class Reified(Propagator):
    cdef Variable flag
    cdef Propagator positive, negative
    cdef Linear linear
    cpdef int cost(self) except -1
    @cython.locals(variable=Variable)
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class ReifiedAtMost(Propagator):
    cdef Variable flag, x, y
    cdef word gap
    @cython.final
    cdef inline ReifiedAtMost start(self, Variable flag, Variable x, word gap, Variable y)
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    @cython.final
    cdef int order(self, Variable x, word gap, Variable y) except -1


@cython.locals(propagator=ReifiedAtMost)
cpdef ReifiedAtMost reified_at_most(Variable flag, Variable x, word gap, Variable y)


cdef class ReifiedValue(Propagator):
    cdef Variable flag, x
    cdef word when_equal, value
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1


cdef class ReifiedInterval(Propagator):
    cdef Variable flag, x
    cdef word when_inside, low, high
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1


cdef class ReifiedMember(Propagator):
    cdef Variable flag, x
    cdef tuple members
    cpdef subscribe(self)
    cpdef int propagate(self) except -1


cdef class Connective(Propagator):
    cdef Variable x, y, z
    cdef int rows
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    @cython.locals(rows=int)
    cpdef int propagate(self) except -1
    @cython.final
    cdef int note_equal(self, int rows) except -1
    @cython.final
    cdef inline int possible(self) noexcept
    cpdef bint entailed(self) except -1


cdef int rows_of(Variable variable, int ones) noexcept
cdef bint keep_rows(Variable variable, int rows, int ones) except -1
