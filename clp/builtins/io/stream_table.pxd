cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.builtins.io.output_streams cimport Capture, Output, StandardOutput, Stream
from clp.builtins.io.input_streams cimport Input, StandardInput
from clp.machine cimport inlined
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap


@cython.final
cdef class Streams:
    cdef readonly Heap heap
    cdef public str prompt, next_prompt
    cdef readonly dict standard, aliases, open
    cdef public Input input
    cdef public Output output, sink
    cdef public list named_by_file, earlier_inputs, earlier_outputs
    cdef dict files_written
    cdef object __weakref__

    cpdef add(self, Stream stream)
    cpdef close(self, Stream stream)
    @cython.locals(stream=Stream, name=str)
    cpdef Stream lookup(self, word term)
    cpdef Stream find(self, word term)
    cdef inline bint means_user(self, word term) except -1
    cpdef Input find_input(self, word term)
    cpdef Output find_output(self, word term)
    cpdef Input reading(self, word term=*, bint binary=*)
    cpdef Output writing(self, word term=*, bint binary=*)
    cdef Capture begin_capture(self, Py_ssize_t column)
    cdef end_capture(self, Capture capture, Output previous)


cdef class StreamPrimitive(Primitive):
    cdef Streams streams
    cdef word names_stream

    @cython.final
    cdef word stream_term(self) except -1
    @cython.final
    cdef Input source(self)
    @cython.final
    cdef Output sink(self)
    @cython.final
    cdef word operand(self, word index) except -1


cdef bint is_current(Streams streams, word term, Stream current) except -1


cdef class CurrentInput(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class CurrentOutput(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class SetInput(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class SetOutput(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class FlushOutput(StreamPrimitive):
    cpdef bint run(self, word module) except -1
