cimport cython


@cython.final
cdef class Operators:
    cdef public Operators parent
    cdef dict _prefix, _infix, _postfix

    cpdef tuple prefix(self, str name)
    cpdef tuple infix(self, str name)
    cpdef tuple postfix(self, str name)
    cpdef bint is_operator(self, str name) except -1
