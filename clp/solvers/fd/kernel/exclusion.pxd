from libc.stdint cimport int64_t as word, uint64_t

from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef class Exclusion(Propagator):
    cdef Variable x, y
    cdef uint64_t x_pattern, y_pattern
    cdef word x_shift, y_shift
