cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins cimport stream as classes
from clp.machine.heap cimport Heap


@cython.final
cdef class Streams:
    cdef readonly Heap heap
    cdef public str prompt, next_prompt
    cdef readonly dict standard, aliases, open
    cdef public classes.Input input
    cdef public classes.Output output, sink
    cdef public list named_by_file, earlier_inputs, earlier_outputs

    cpdef classes.Stream lookup(self, word term)
    cpdef classes.Stream find(self, word term)
    cpdef classes.Stream find_input(self, word term)
    cpdef classes.Stream find_output(self, word term)
    cpdef classes.Stream reading(self, object term=*, bint binary=*)
    cpdef classes.Stream writing(self, object term=*, bint binary=*)
