cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.solvers.linear.equations cimport Equations, Expansion, Variable, fixed_part, make_variable, sole_unknown
from clp.solvers.linear.exact cimport make_primitive, product, quotient
from clp.solvers.linear.simplex cimport Simplex
from clp.solvers.linear.tableau cimport Column


cdef word MULTIPLIER, MODULUS, SAMPLE
cdef object mpq


@cython.final
cdef class System:
    cdef readonly Heap heap
    cdef object solver
    cdef readonly Equations equations
    cdef readonly Simplex simplex
    cdef word created, seed, settled
    cdef public word observers, bytes_used
    cdef dict slacks
    cdef readonly list agenda, touched, newcomers

    cpdef Variable new_variable(self)
    cpdef begin(self)
    @cython.locals(variable=Variable, column=Column)
    cpdef bint settle(self) except -1
    @cython.locals(variable=Variable, subject=Variable)
    cpdef bint equate(self, dict terms, object constant) except -1
    @cython.locals(variable=Variable)
    cdef bint equate_unfixed(self, dict terms, object constant) except -1
    cpdef bint assign(self, Variable variable, object value) except -1
    cdef bint eliminate(self, Expansion equation, bint implied, list changed) except -1
    cpdef bint limit(self, dict terms, object constant, int side, bint strict) except -1
    cpdef Column column(self, Variable variable)
    cpdef dict columns(self, dict form)
    @cython.locals(variable=Variable, column=Column)
    cdef Column slack(self, dict form)
    @cython.locals(variable=Variable, neighbour=Variable, column=Column, neighbours=list, found=dict)
    cpdef list component(self, list roots)


@cython.locals(unit=bint, rival_unit=bint)
cdef bint is_better_subject(Variable variable, object coefficient, Variable other, object rival) except -1
@cython.locals(variable=Variable, best=Variable)
cdef Variable least_entangled(dict terms)
@cython.locals(variable=Variable, oldest=Variable)
cpdef object normalise(dict form)
