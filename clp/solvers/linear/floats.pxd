cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible
from clp.solvers.linear cimport style
from clp.solvers.linear.equations cimport Variable
from clp.solvers.linear.exact cimport compact, to_prolog


cdef word CAPACITY
cdef double SHORT_LIMIT, ROUNDER
cdef object mpq

cdef bint is_whole(object value) except -1
cpdef double nearest_float(object value) except? -1


cdef class Floats(Reversible):
    cdef Heap heap
    cdef dict short_ones, owners, recent, earlier
    cdef list variables, reals
    cdef word indexed
    cdef double last_real
    cdef object last_value

    @cython.locals(variable=Variable, owners=dict)
    cpdef object read(self, word term)
    cdef object meaning(self, object real)
    @cython.locals(variable=Variable)
    cdef index(self)
    cpdef checkpoint(self)
    cpdef word write(self, Variable variable) except -1
    @cython.locals(variable=Variable)
    cpdef undo(self, word token)
    cdef keep(self, object real, object value)
