cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.propagators.digraph cimport zeros
from clp.solvers.fd.propagators.scheduling.tasks cimport Task, sort_by_key
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef class Timetable(Propagator):
    cdef list opening, closing
    cdef Variable limit
    cdef word[::1] times, heights
    cdef word steps, peak
    @cython.locals(task=Task, variable=Variable)
    cpdef subscribe(self)
    @cython.locals(task=Task, fixed=bint)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(task=Task, other=Task, opened=Py_ssize_t, height=word)
    cdef bint draw_profile(self) except -1
    @cython.final
    cdef inline int record(self, word time, word height) except -1
    @cython.final
    @cython.locals(highest=word, step=word)
    cdef bint cap_demand(self, Task task) except -1
    @cython.final
    @cython.locals(own=word)
    cdef inline bint blocks(self, word step, Task task) except -1
    @cython.final
    @cython.locals(start=word, end=word, step=word)
    cdef bint delay(self, Task task) except -1
    @cython.final
    @cython.locals(start=word, end=word, step=word)
    cdef bint hasten(self, Task task) except -1
    cpdef bint entailed(self) except -1
