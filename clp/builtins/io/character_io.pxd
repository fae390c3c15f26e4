cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport spell, text_of
from clp.builtins.io.input_streams cimport Input
from clp.builtins.io.stream_table cimport Streams
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine


cdef word MAX_CODE

cpdef object evaluated(Machine machine, word expression)
cpdef object within_reach(object count)
cdef check_in_character(Heap heap, word term)
cdef check_in_code(Heap heap, word term)
cdef check_in_byte(Heap heap, word term)
cdef str character_of(Heap heap, word term)
cdef bint unify_character(Heap heap, word term, int code) except -1


cpdef bint get_char(Streams streams, word stream, word char) except -1
cpdef bint peek_char(Streams streams, word stream, word char) except -1
cpdef bint get_code(Streams streams, word stream, word code) except -1
cpdef bint peek_code(Streams streams, word stream, word code) except -1
cpdef bint get_byte(Streams streams, word stream, word byte) except -1
cpdef bint peek_byte(Streams streams, word stream, word byte) except -1
cpdef bint get_visible(Streams streams, word stream, word code) except -1
@cython.locals(code=int, last=int)
cpdef bint skip(Streams streams, word stream, word char) except -1
cpdef bint at_end_of_stream(Streams streams, word stream) except -1
cpdef bint put_char(Streams streams, word stream, word char) except -1
cpdef bint put_code(Streams streams, word stream, word code) except -1
cpdef bint put_byte(Streams streams, word stream, word byte) except -1
cpdef bint nl(Streams streams, word stream) except -1
cpdef bint tab(Streams streams, word stream, word count) except -1
@cython.locals(code=int, endings=str, pad=str, text=str)
cpdef bint read_field(Streams streams, word stream, word separators, word padding, word separator, word string) except -1
@cython.locals(end=Py_ssize_t)
cdef bint _next_line(Streams streams, word stream, word line, bint as_codes) except -1
cpdef bint read_line(Streams streams, word stream, word line) except -1
cpdef bint read_line_codes(Streams streams, word stream, word line) except -1
@cython.locals(text=str, code=int)
cpdef bint read_whole_line(Streams streams, word stream, word line, word tail) except -1
