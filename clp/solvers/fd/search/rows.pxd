cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry
from clp.solvers.fd.kernel cimport unchecked
from clp.solvers.fd.values cimport cost, outcome
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable
from clp.terms.values cimport Opaque


cdef word LARGE


@cython.final
cdef class Rows(Opaque):
    cdef list variables, large
    cdef bytearray small
    cdef readonly word count
    @cython.locals(variable=Variable)
    cpdef int add(self) except -1


@cython.locals(found=Rows)
cpdef bint add_row(Heap heap, word rows) except -1

cdef class Replay(Retry):
    cdef Space space
    cdef Heap heap
    cdef list variables, propagators, large
    cdef object refill, admits
    cdef bytes small
    cdef Py_ssize_t rows_left, next_small, next_large
    cdef bint only_binds
    @cython.final
    cdef bint is_plain(self, Variable variable) except -1
    @cython.final
    @cython.locals(variable=Variable)
    cdef bint bind_row(self) except -1
    @cython.locals(variable=Variable, value=word, holds=bint)
    cpdef bint resume(self, word first, word second) except -1
    @cython.final
    @cython.locals(variable=Variable, propagator=Propagator, place=Py_ssize_t, result=int)
    cdef bint check(self) except -1


@cython.locals(fresh=Rows)
cpdef tuple distinct(tuple packed, Py_ssize_t width, set seen)
@cython.locals(variable=Variable, position=Py_ssize_t, size=word)
cpdef list resized(list variables, list sizes)
