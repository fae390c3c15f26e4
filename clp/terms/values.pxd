cimport cython


cdef class Var:
    cdef public str name


@cython.final
cdef class Struct:
    cdef readonly str name
    cdef readonly tuple args


@cython.final
@cython.no_gc
cdef class String:
    cdef readonly str text


@cython.final
@cython.no_gc
cdef class Rational:
    cdef readonly object numerator, denominator


cdef class Opaque:
    pass


@cython.locals(string=String)
cpdef String new_string(str text)
cpdef list operands(object term, str operator)
cpdef list variables(object term)
