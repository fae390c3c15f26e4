cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport Type, spell
from clp.builtins.io.input_streams cimport Input
from clp.builtins.io.stream_table cimport StreamPrimitive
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


cdef class GetChar(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PeekChar(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class GetCode(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PeekCode(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class GetByte(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PeekByte(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class GetVisible(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class Skip(StreamPrimitive):
    @cython.locals(code=int, last=int)
    cpdef bint run(self, word module) except -1

cdef class AtEndOfStream(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PutChar(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PutCode(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class PutByte(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class Newline(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class Tab(StreamPrimitive):
    cpdef bint run(self, word module) except -1

cdef class ReadField(StreamPrimitive):
    cdef Type codes
    @cython.locals(code=int, separators=str, padding=str, text=str)
    cpdef bint run(self, word module) except -1

cdef class ReadLine(StreamPrimitive):
    @cython.locals(end=Py_ssize_t)
    cpdef bint run(self, word module) except -1

cdef class ReadWholeLine(StreamPrimitive):
    @cython.locals(line=str, code=int)
    cpdef bint run(self, word module) except -1
