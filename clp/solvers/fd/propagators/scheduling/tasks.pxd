cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.kernel.variable cimport Variable


@cython.final
cdef class Task:
    cdef readonly Variable start, duration, end, demand
    cdef bint forward
    cdef word release, deadline, length, height, key, energy, update
    cdef bint is_wide(self) except -1
    cdef bint is_fixed(self) except -1
    @cython.locals(last=word)
    cdef inline int load(self, bint forward) except -1
    cdef bint start_from(self, word time) except -1
    cdef bint end_by(self, word time) except -1
    cdef inline bint keep_end_at_most(self, word time) except -1


@cython.locals(task=Task, other=Task, index=Py_ssize_t, place=Py_ssize_t)
cpdef int sort_by_key(list tasks) except -1
@cython.locals(task=Task)
cpdef int load_by_release(list tasks, bint forward) except -1
