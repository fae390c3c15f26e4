cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.io.output_streams cimport Capture, Output, StandardOutput, Stream
from clp.builtins.io.input_streams cimport Input, StandardInput
from clp.machine cimport inlined
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine


@cython.final
cdef class Streams:
    cdef readonly Heap heap
    cdef Machine machine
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



cdef bint is_current(Streams streams, word term, Stream current) except -1


cpdef bint current_input(Streams streams, word stream) except -1
cpdef bint current_output(Streams streams, word stream) except -1
cpdef bint set_input(Streams streams, word stream) except -1
cpdef bint set_output(Streams streams, word stream) except -1
cpdef bint flush_output(Streams streams, word stream) except -1
