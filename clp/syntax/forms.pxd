cimport cython
from libc.stdint cimport int64_t as word

from clp.syntax cimport kinds
from clp.terms.values cimport Struct, Var


cdef str CONS


cdef class Builder:
    cdef list terms
    cdef dict variables
    cdef set repeated

    cdef start(self)
    cdef atom(self, str name)
    cdef constant(self, object value)
    cdef variable(self, str name)
    cdef object new_variable(self, str name)
    cdef push_variable(self, object variable)
    @cython.locals(compound=Struct, first=Py_ssize_t)
    cdef compound(self, str name, Py_ssize_t arity)
    cdef cells(self, Py_ssize_t count)
    cdef list unrepeated(self)


cdef class View:
    cdef list terms
    cdef word root, integer
    cdef str name
    cdef Py_ssize_t arity

    @cython.locals(compound=Struct)
    cdef int look(self, word node) except -1
    @cython.locals(compound=Struct)
    cdef word argument(self, word node, Py_ssize_t index) except -1
    cdef object value(self, word node)
    cdef object key(self, word node)
