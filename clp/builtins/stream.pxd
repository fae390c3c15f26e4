cimport cython

from clp.terms.values cimport Opaque


cpdef Py_ssize_t column_after(str text, Py_ssize_t column) except -1


cdef class Stream(Opaque):
    cdef public object file, process
    cdef public str mode, file_name, encoding, codec, eof_action, buffering, newline
    cdef public bint binary, has_mark, closed
    cdef public Py_ssize_t characters, line, column

    cdef void count(self, str text)


cdef class Output(Stream):
    cpdef write(self, str text)
    cdef void send(self, str text)


cdef class Capture(Output):
    cdef list pieces

    cdef void send(self, str text)


cdef class StandardOutput(Output):
    cdef str name
    cdef public Output ahead

    cdef void send(self, str text)


cdef class Input(Stream):
    cdef public str text, exact
    cdef public Py_ssize_t index, counted, bytes_counted
    cdef bytes undecoded
    cdef public bint exhausted, past_end

    cpdef bint at_end(self) except -1
    cpdef int peek(self) except -2
    cpdef int get(self) except -2


cdef class StandardInput(Input):
    cdef object before_waiting
