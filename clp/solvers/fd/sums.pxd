cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd cimport event, outcome, relation
from clp.solvers.fd.binary cimport match, mirror
from clp.solvers.fd.journal cimport Watch
from clp.solvers.fd.propagator cimport Linear, Propagator
from clp.solvers.fd.variable cimport Variable


cdef word MANY_FLAGS


@cython.final
cdef class Term:
    cdef word coefficient, scale, place
    cdef Variable variable
    cdef inline Term start(self, word coefficient, Variable variable)
    cdef inline bint is_flag(self) noexcept
    cdef inline word least(self) noexcept
    cdef inline word spread(self) noexcept
    cdef inline bint keep_near_least(self, word slack) except -1
    cdef inline bint keep_near_most(self, word slack) except -1
    cdef inline word steps(self, word slack) except -1


@cython.locals(term=Term)
cpdef Term new_term(word coefficient, Variable variable)


cdef class Sum(Propagator):
    cdef list terms, flags, others
    cdef word constant, weight, open_flags, low, high, widest, open
    cdef int relation
    @cython.final
    cdef Sum start(self, list terms, word constant, int comparison)
    @cython.final
    @cython.locals(term=Term)
    cdef int set_flags_apart(self) except -1
    @cython.final
    @cython.locals(term=Term, flag=Variable, low=word, total=word, count=word, ones=word, widest=word, spread=word)
    cdef int measure(self) except -1
    @cython.final
    cdef inline word flag_spread(self) noexcept
    @cython.locals(term=Term, linear=Linear)
    cpdef list statements(self)


cdef class SumEqual(Sum):
    @cython.locals(term=Term)
    cpdef subscribe(self)
    @cython.locals(below=word, above=word)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(term=Term)
    cdef bint is_unifying(self) except -1
    @cython.final
    @cython.locals(term=Term, terms=list, count=word, widest=word, spread=word)
    cdef int on_bounds(self, word below, word above) except -1
    @cython.final
    @cython.locals(term=Term, first=Term, second=Term, offset=word)
    cdef int on_last_two(self) except -1
    @cython.final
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
    @cython.final
    @cython.locals(term=Term, last=Term)
    cdef Term last_open(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


@cython.locals(total=Sum)
cpdef Sum new_sum(list terms, word constant, int comparison)
