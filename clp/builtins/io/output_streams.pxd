cimport cython

from clp.terms.values cimport Opaque


cdef inline Py_ssize_t next_column(Py_UCS4 character, Py_ssize_t column) noexcept
cpdef Py_ssize_t column_after(str text, Py_ssize_t column) except -1


cdef class Stream(Opaque):
    cdef public object file, process
    cdef public str mode, file_name, encoding, codec, eof_action, buffering, newline
    cdef public bint binary, has_mark, closed
    cdef public Py_ssize_t characters, line, column
    cdef int direct_codes

    @cython.final
    cdef begin(self, object file, str mode)
    @cython.final
    @cython.locals(line=Py_ssize_t, column=Py_ssize_t)
    cdef count(self, str text)
    cpdef catch_up(self)
    cpdef close(self)


cdef class Output(Stream):
    cdef bytearray buffer
    cdef Py_ssize_t held

    cpdef write(self, str text)
    cdef send(self, str text)
    @cython.final
    @cython.locals(end=Py_ssize_t, code=int)
    cdef bint hold(self, str text) except -1
    @cython.final
    cdef release(self)
    cpdef flush(self)
    cpdef close(self)


cdef class Capture(Output):
    cdef list pieces

    cdef send(self, str text)
    cpdef str text(self)
    cpdef close(self)


cdef class StandardOutput(Output):
    cdef str name
    cdef dict system
    cdef public Output ahead

    cdef send(self, str text)
    cpdef flush(self)
