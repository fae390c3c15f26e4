cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, processor, inlined, transfer
from clp.machine.heap cimport Heap, Ref


cdef class Type:
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1

cdef class Value(Type):
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1

cdef class Checked(Type):
    cdef str name
    cdef int kinds
    cpdef object take(self, Heap heap, word term)

cdef class Constant(Checked):
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1

cdef class Natural(Constant):
    cpdef object take(self, Heap heap, word term)

cdef class Char(Constant):
    cpdef object take(self, Heap heap, word term)

cdef class Text(Type):
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1

cdef class Spelled(Text):
    cdef bint as_codes
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1

cdef class ListOf(Type):
    cdef Type element
    cpdef object take(self, Heap heap, word term)
    cpdef word give(self, Heap heap, object value) except -1


@cython.locals(index=Py_ssize_t)
cpdef word spell(Heap heap, str text, bint as_codes, word tail) except -1
cpdef str text_of(Heap heap, word term)
cpdef str well_spelled(Heap heap, word term, bint as_codes)
cdef word _code_of(Heap heap, word item, bint as_code) except? -1
@cython.locals(item=word)
cpdef str spelled_text(Heap heap, word term)
