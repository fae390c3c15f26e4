cimport cython


cdef class Var:
    cdef public str name


@cython.final
cdef class Struct:
    cdef readonly str name
    cdef readonly tuple args


@cython.final
cdef class String:
    cdef readonly str text


@cython.final
cdef class Rational:
    cdef readonly object numerator, denominator


cdef class Opaque:
    pass
