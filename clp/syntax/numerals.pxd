cimport cython
from libc.stdint cimport int64_t as word

from clp.terms.values cimport Rational


cdef str format_float(double number)
@cython.locals(unit=word, digits=word, product=double)
cdef str short_fixed(double number, Py_ssize_t places)
