cimport cython
from libc.stdint cimport uint64_t


cdef Py_ssize_t ROOM_KEPT


@cython.final
@cython.no_gc
cdef class TextBuffer:
    cdef bytearray data
    cdef Py_ssize_t size

    cdef inline Py_ssize_t reserve(self, Py_ssize_t count) except -1
    @cython.locals(place=Py_ssize_t, character=Py_UCS4)
    cdef add(self, str text)
    @cython.locals(encoded=bytes)
    cdef add_encoded(self, str text)
    cdef add_character(self, Py_UCS4 character)
    @cython.locals(count=Py_ssize_t, place=Py_ssize_t, rest=uint64_t)
    cdef add_digits(self, uint64_t number)
    cdef str take(self)
