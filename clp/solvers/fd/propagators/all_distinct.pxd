cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.propagators.digraph cimport Digraph, zeros
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


@cython.final
cdef class Matching:
    cdef Heap heap
    cdef Digraph graph
    cdef word node_room, edge_room, nodes, longest, base
    cdef list scattered
    cdef word[::1] tally, places, matched, parent, seen, queue, slots, owner
    @cython.locals(node=word)
    cdef bint filter(self, list variables) except -1
    @cython.locals(variable=Variable, count=word, size=word, total=word, longest=word)
    cdef word longest_that_matters(self, list variables) except -1
    @cython.locals(variable=Variable, nodes=word, edges=word, low=word, high=word, wide=bint, scattered=bint,
                   span=word, edge=word, node=word, slot=word)
    cdef int load(self, list variables) except -1
    @cython.locals(value=word, _=word)
    cdef inline word load_values(self, Variable variable, word edge) except -1
    @cython.locals(edge=word, node=word)
    cdef word load_scattered(self, list variables) except -1
    @cython.locals(head=word, tail=word, node=word, edge=word, slot=word, other=word)
    cdef bint augment(self, word root) except -1
    @cython.locals(edge=word, node=word)
    cdef word orient(self) except -1
    @cython.locals(variable=Variable, taken=word, node=word, edge=word, index=word)
    cdef bint prune(self, list variables) except -1
    cdef inline bint remove(self, Variable variable, word slot) except -1


cdef class Distinct(Propagator):
    cdef Matching matching
    cdef list variables
    cpdef int cost(self) except -1
    @cython.locals(variable=Variable)
    cpdef subscribe(self)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1
