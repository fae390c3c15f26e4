cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport processor
from clp.solvers.fd.values cimport event, outcome
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef word LONGEST_BY_BITS

@cython.locals(value=word)
cdef bint overlap(Variable x, Variable y) except -1


cdef class Element(Propagator):
    cdef Variable index, value
    cdef list cells
    cdef bint on_bounds, idempotent
    @cython.locals(variable=Variable)
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    @cython.final
    cdef inline word following(self, word position) except -1
    @cython.final
    @cython.locals(position=word, cell=Variable)
    cdef bint filter_bounds(self) except -1
    @cython.final
    @cython.locals(position=word, base=word, cell=Variable, wide=bint)
    cdef bint filter_values(self) except -1
    @cython.final
    @cython.locals(position=word, cell=Variable, least=word, most=word)
    cdef bint cover_bounds(self) except -1
    @cython.final
    @cython.locals(position=word, cell=Variable)
    cdef bint covered_by_one(self) except -1
    @cython.final
    cdef bint cover_ranges(self) except -1
    @cython.final
    @cython.locals(position=word, cell=Variable, missing=uint64_t)
    cdef bint cover_window(self, word base) except -1
    @cython.final
    cdef bint identify(self, Variable cell) except -1
