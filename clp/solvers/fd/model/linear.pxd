cimport cython

from clp.solvers.fd.model.constraint cimport Constraint
from clp.solvers.fd.values cimport relation


@cython.final
cdef class Linear(Constraint):
    cdef public dict terms
    cdef public object constant
    cdef public int relation
    cpdef add(self, object variable, object coefficient)
    cpdef Linear negated(self)


cdef bint compares(object total, int comparison) except -1
cpdef tuple solutions(Linear linear)
cpdef tuple unit_solutions(int sign, object constant, int comparison)
