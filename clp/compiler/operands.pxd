cimport cython


@cython.final
cdef class Label:
    cdef readonly Py_ssize_t clause

@cython.final
cdef class Constant:
    cdef readonly object value

@cython.final
cdef class Functor:
    cdef readonly str name
    cdef readonly Py_ssize_t arity

@cython.final
cdef class Callee:
    cdef readonly str module, name
    cdef readonly Py_ssize_t arity

@cython.final
cdef class Live:
    cdef readonly tuple words

cpdef bint is_immediate(object term) except -1
