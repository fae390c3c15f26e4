cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport processor
from clp.machine.heap cimport Heap
from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.kernel.propagator cimport Origin, Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable


cdef uint64_t ALL, ONE


cdef class Apart(Propagator):
    cdef Variable x
    cdef list variables
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    @cython.locals(other=Variable, value=word, start=Py_ssize_t, holders=uint64_t)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(other=Variable, place=Py_ssize_t, bits=uint64_t)
    cdef inline uint64_t holders(self, word value, Py_ssize_t start) except? 0
    @cython.locals(other=Variable)
    cpdef bint entailed(self) except -1


cdef class Sweep(Propagator):
    cdef Heap heap
    cdef list variables
    cdef word base, open
    cdef uint64_t places, values
    @cython.locals(variable=Variable, others=uint64_t, holders=uint64_t, held=uint64_t, place=int)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(values=uint64_t)
    cdef bint remove_each(self, Variable variable) except -1


cdef class PooledApart(Apart):
    cdef Space home
    cdef Sweep sweep
    cdef int place
    @cython.final
    cdef PooledApart join(self, Space space, Sweep sweep, int place)
    @cython.locals(value=uint64_t)
    cpdef int propagate(self) except -1


@cython.locals(variable=Variable, base=word, last=word, sweep=Sweep)
cdef Sweep sweep_for(Space space, list variables)
@cython.locals(apart=PooledApart, place=int)
cpdef bint post_all_different(Space space, list variables, Origin origin) except -1
