cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.propagators.scheduling.tasks cimport Task, load_by_release
from clp.solvers.fd.kernel.propagator cimport Propagator


cdef word LIMIT, LONG_AGO


cdef class Disjunctive(Propagator):
    cdef list tasks, mirrored
    cdef bint redundant
    @cython.locals(task=Task)
    cpdef subscribe(self)
    @cython.locals(task=Task, total=word, fixed=bint)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(task=Task)
    cdef bint narrow(self, list tasks, bint forward) except -1
    @cython.final
    @cython.locals(task=Task, finish=word, work=word, so_far=word)
    cdef inline bint find_edges(self, list tasks, word deadline) except -1
    @cython.final
    @cython.locals(other=Task, predecessors_end=word, rivals_end=word, latest_rival=word, latest_start=word)
    cdef inline bint place(self, list tasks, Task task) except -1
    cpdef bint entailed(self) except -1
