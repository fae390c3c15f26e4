cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Handle
from clp.solvers.boolean cimport logic
from clp.solvers.boolean.analysis cimport Consequences, consequences
from clp.solvers.boolean.diagrams cimport Diagram, Diagrams
from clp.solvers.boolean.reading cimport Reader
from clp.solvers.interface cimport SolverVariable, Suspension


@cython.final
cdef class Variable(SolverVariable):
    cdef readonly word level
    cdef public word members, left_in
    cdef public bint retired
    cdef public Variable parent
    cdef Handle cell
    cdef public list watchers
    @cython.locals(variable=Variable)
    cpdef Variable cluster(self)


cdef class Network:
    cdef object solver
    cdef readonly Heap heap
    cdef readonly Diagrams diagrams
    cdef Reader reader
    cdef word attribute, cell, adopted_in, adoption_count
    cdef list adoptions
    cdef readonly list symbols
    cdef readonly dict constants, fresh

    @cython.locals(variable=Variable)
    cpdef Variable variable_of(self, word term)
    cpdef word level_of(self, word term) except -1
    cdef Variable variable_at(self, word level)
    @cython.locals(variable=Variable)
    cpdef word term_at(self, word level) except -1
    cpdef word read(self, word expression) except -1
    @cython.locals(variable=Variable)
    cpdef adopt_fresh(self)
    cdef attach(self, Variable variable, word term)
    @cython.locals(variable=Variable)
    cdef free_levels(self)
    cdef bint may_return(self, Variable variable) except -1
    cpdef set constant_levels(self)

    @cython.locals(variable=Variable, level=word)
    cpdef list clusters(self, list levels)
    @cython.locals(diagram=Diagram)
    cpdef word root(self, Variable cluster) except -1
    @cython.locals(goal=Suspension)
    cdef set_root(self, Variable cluster, word root)
    @cython.locals(store=word)
    cpdef word conjoin(self, word function, list clusters) except -1
    @cython.locals(cluster=Variable, largest=Variable)
    cdef Variable merge(self, list clusters)

    cpdef bint is_satisfiable(self, word root) except -1
    cpdef bint tell(self, word constraint) except -1
    cpdef bint require(self, word function) except -1
    cpdef bint bound(self, Variable variable, word term) except -1
    @cython.locals(variable=Variable)
    cdef bint update(self, Variable cluster, word root) except -1
    @cython.locals(kept=word)
    cdef dict bindings(self, Consequences found)
    cpdef watch(self, Variable variable, Suspension goal)


@cython.locals(variable=Variable, born=word)
cdef word _first_born(list variables) except -1
@cython.locals(variable=Variable)
cpdef _set_retired(list variables, bint retired)
