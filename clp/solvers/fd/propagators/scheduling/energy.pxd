cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.propagators.scheduling.tasks cimport Task, load_by_release, sort_by_key
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef word LIMIT


cdef class EdgeFinder(Propagator):
    cdef list tasks, by_deadline, mirrored, mirrored_by_deadline
    cdef Variable limit
    @cython.locals(task=Task, variable=Variable)
    cpdef subscribe(self)
    @cython.locals(task=Task, first=word, last=word)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(task=Task, previous=word)
    cdef bint narrow(self, list tasks, list by_deadline, bint forward) except -1
    @cython.final
    @cython.locals(task=Task, energy=word, densest=word, since=word, span=word, density=double, index=Py_ssize_t)
    cdef inline bint weigh(self, list tasks, word deadline) except -1
    @cython.final
    @cython.locals(task=Task, slack=word, since=word, spare=word, late=bint)
    cdef inline bint detect(self, list tasks, word deadline) except -1
    @cython.final
    cdef inline int note(self, Task task, word since, word excess) except -1
    cpdef bint entailed(self) except -1
