cimport cython

from clp.builtins.io.output_streams cimport Stream
from clp.syntax cimport native
from clp.syntax.forms cimport Builder
from clp.syntax.parser cimport ReadOptions as Options
from clp.syntax.reader cimport Reader


cdef inline bint is_among(int code, str characters) noexcept
@cython.locals(index=Py_ssize_t, code=int)
cdef Py_ssize_t end_of_run(str text, Py_ssize_t start, str separators) except -1
cdef str without_stray_bytes(str text)


cdef class Input(Stream):
    cdef public str text, exact
    cdef public Py_ssize_t index, counted, bytes_counted
    cdef bytes undecoded
    cdef public bint exhausted, past_end

    cpdef bint fill(self) except -1
    @cython.locals(text=str, exact=str)
    cdef append(self, bytes data)
    @cython.locals(is_direct=bint)
    cpdef catch_up(self)
    cpdef bint at_end(self) except -1
    cdef reach_end(self)
    cpdef int peek(self) except -2
    cpdef int get(self) except -2
    @cython.locals(searched=Py_ssize_t, end=Py_ssize_t)
    cpdef str read_line(self)
    @cython.locals(start=Py_ssize_t, code=int)
    cpdef tuple read_field(self, str separators, str padding)
    cdef bint parse_clause(self, Reader reader, Options options, Builder builder) except -1


cdef class StandardInput(Input):
    cdef object before_waiting
