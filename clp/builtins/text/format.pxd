cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.io.character_io cimport evaluated, within_reach
from clp.builtins.modes cimport spell, text_of
from clp.builtins.io.output_streams cimport Output, column_after
from clp.builtins.io.stream_table cimport Streams
from clp.builtins.io.term_output cimport TermTexts
from clp.machine cimport kind, query, inlined
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine


@cython.final
cdef class Formats:
    cdef Machine machine
    cdef Streams streams
    cdef TermTexts texts
    cdef dict parsed
    cdef list directives(self, str template)


@cython.final
@cython.no_gc
cdef class Formatter:
    cdef Formats formats
    cdef Heap heap
    cdef Output stream
    cdef list pending, fills
    cdef Py_ssize_t last_stop
    cdef word arguments, module

    cdef start(self, Formats formats, Output stream, word arguments, word module)
    @cython.locals(text=str, letter=str)
    cdef bint run(self, list directives) except -1
    cdef bint write_constant(self, Py_UCS4 letter) except -1
    cdef str term_text(self, Py_UCS4 letter, word term)
    cdef word next_argument(self) except -1
    cdef Py_ssize_t column(self) except -1
    cdef directive(self, Py_UCS4 letter, object count)
    cdef str text(self, Py_UCS4 letter, word argument)
    cdef str integer(self, Py_UCS4 letter, object count, word argument)
    cdef str real(self, Py_UCS4 letter, object places, word argument)
    cdef column_stop(self, Py_ssize_t stop)


cdef bint is_sink(Heap heap, word term) except -1
cdef bint fill_sink(Heap heap, word sink, str text) except -1
cdef str output_of(Streams streams, word goal, Py_ssize_t column)


@cython.locals(formatter=Formatter)
cdef list _format(Formats formats, Output stream, word template, word arguments)
cpdef bint format_to(Formats formats, word target, word template, word arguments) except -1

cpdef bint sformat(Formats formats, word string, word template, word arguments) except -1

cpdef bint with_output_to(Streams streams, word target, word goal) except -1
