cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd cimport event, outcome, relation
from clp.solvers.fd.binary cimport match, mirror
from clp.solvers.fd.propagator cimport Linear, Propagator
from clp.solvers.fd.variable cimport Journal, Variable, Watch


@cython.final
cdef class Term:
    cdef word coefficient, scale, place
    cdef Variable variable
    cdef inline word least(self) noexcept
    cdef inline word spread(self) noexcept
    cdef inline bint keep_near_least(self, word slack) except -1
    cdef inline bint keep_near_most(self, word slack) except -1
    cdef inline word steps(self, word slack) except -1


cdef class Sum(Propagator):
    cdef list terms
    cdef word constant, low, high, widest, open
    cdef Linear linear
    cdef Journal journal
    @cython.final
    @cython.locals(term=Term)
    cdef Variable first_variable(self)
    @cython.final
    @cython.locals(term=Term, low=word, total=word, count=word, widest=word, spread=word)
    cdef int measure(self) except -1


cdef class SumEqual(Sum):
    @cython.locals(term=Term)
    cpdef subscribe(self)
    @cython.locals(below=word, above=word)
    cpdef int propagate(self) except -1
    @cython.locals(term=Term, count=word, widest=word, spread=word)
    cdef int on_bounds(self, word below, word above) except -1
    @cython.locals(term=Term, first=Term, second=Term, offset=word)
    cdef int on_last_two(self) except -1
    @cython.locals(watches=list, watch=Watch)
    cdef int hear_of_holes(self, Term term) except -1
    cpdef bint entailed(self) except -1


cdef class SumAtMost(Sum):
    @cython.locals(term=Term)
    cpdef subscribe(self)
    @cython.locals(term=Term)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class SumDifferent(Sum):
    @cython.locals(term=Term)
    cpdef subscribe(self)
    @cython.locals(term=Term, last=Term)
    cdef Term last_open(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cpdef Propagator new_sum(Linear linear)
