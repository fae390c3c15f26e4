cimport cython

from clp.syntax cimport kinds
from clp.syntax.lexer cimport Lexer
# Under its own name it would cease to be an attribute of this module.
from clp.syntax.parser cimport Parser, ReadOptions as Options


@cython.final
cdef class Reading:
    cdef public object term
    cdef readonly dict variable_names
    cdef readonly list unrepeated
    cdef readonly Py_ssize_t line, column, offset


@cython.final
cdef class Reader:
    cdef readonly str text, source
    cdef public Py_ssize_t position, line, line_start, located
    cdef Lexer lexer
    cdef Parser parser
    cdef dict conversions

    cpdef object read(self, Options options, bint full_stop_optional=*)
    cdef void prepare(self, Options options)
    @cython.locals(index=Py_ssize_t)
    cpdef void locate(self, Py_ssize_t offset)
    cdef object recover(self, object fault)
    cdef void skip_clause(self)
