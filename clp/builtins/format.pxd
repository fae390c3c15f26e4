cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport text_of
from clp.builtins.stream cimport Capture, Output, column_after
from clp.machine cimport kind
from clp.machine.heap cimport Heap


@cython.final
cdef class Formatter:
    cdef object engine
    cdef Heap heap
    cdef Output stream
    cdef list arguments, pending, fills
    cdef Py_ssize_t used, last_stop
    cdef word module

    @cython.locals(text=str, letter=str)
    cdef bint run(self, str template) except -1
    cdef object next_argument(self)
    cdef Py_ssize_t column(self) except -1
    cdef void directive(self, str letter, object count)
    cdef str text(self, str letter, word argument)
    cdef str integer(self, str letter, object count, object argument)
    cdef void column_stop(self, Py_ssize_t stop)


cdef bint is_sink(Heap heap, word term) except -1
cdef bint fill_sink(Heap heap, word sink, str text) except -1
@cython.locals(heap=Heap, formatter=Formatter)
cdef bint run_format(object engine, Output stream, word template, word arguments) except -1
