cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.propagators.digraph cimport Digraph, zeros
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef class OneCycle(Propagator):
    cdef Digraph graph
    cdef list successors
    cdef word count, required, first_required
    cdef word[::1] following, is_required, is_entered
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(successor=Variable, node=word, edge=word, edges=word, value=word, _=word)
    cdef word load(self) except -1
    @cython.final
    @cython.locals(successor=Variable, node=word, home=word)
    cdef bint connect(self) except -1
    @cython.final
    @cython.locals(successor=Variable, node=word, first=word, last=word, length=word)
    cdef bint keep_paths_open(self) except -1
