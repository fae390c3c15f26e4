cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.kernel cimport unchecked
from clp.solvers.fd.values cimport event, outcome, relation
from clp.solvers.fd.propagators.linear.binary cimport match, mirror
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.kernel.variable cimport Variable


cdef word MANY_FLAGS

cdef class Sum

cdef inline Variable variable_at(Sum total, word place)
cdef inline word coefficient_at(Sum total, word place) noexcept
cdef inline word least(word coefficient, Variable variable) noexcept
cdef inline word spread_of(word coefficient, Variable variable) noexcept
cdef inline bint keep_near_least(word coefficient, Variable variable, word slack) except -1


cdef class Sum(Propagator):
    cdef tuple variables
    cdef bytes coefficients
    cdef word constant, low, high, widest
    cdef int count, flags, open, open_flags
    @cython.final
    cdef Sum start(self, tuple variables, bytes coefficients, word constant)
    @cython.final
    @cython.locals(place=word, low=word, total=word, count=word, ones=word, widest=word, spread=word)
    cdef void measure(self) noexcept
    @cython.final
    cdef inline word flag_spread(self) noexcept
    @cython.final
    @cython.locals(place=word)
    cdef list stated(self, int comparison)


cdef class SumEqual(Sum):
    cdef word first_watch, second_watch
    @cython.locals(place=word)
    cpdef subscribe(self)
    @cython.locals(below=word, above=word)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(place=word, first=word, count=word, widest=word, spread=word)
    cdef int on_bounds(self, word below, word above) except -1
    @cython.final
    @cython.locals(place=word, first=word, second=word, offset=word)
    cdef int on_last_two(self) except -1
    @cython.final
    @cython.locals(watches=list)
    cdef word hear_of_holes(self, Variable variable, word place) except -1
    cpdef bint entailed(self) except -1


cdef class SumAtMost(Sum):
    @cython.locals(place=word)
    cpdef subscribe(self)
    @cython.locals(place=word)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class SumDifferent(Sum):
    @cython.locals(place=word)
    cpdef subscribe(self)
    @cython.final
    @cython.locals(place=word, last=word)
    cdef word last_open(self) except -2
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


@cython.locals(total=Sum)
cpdef Sum new_sum(tuple variables, bytes coefficients, word constant, int comparison)
