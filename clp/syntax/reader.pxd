cimport cython

from clp.syntax cimport kinds
from clp.syntax.forms cimport Builder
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
    cdef readonly str text
    cdef public str source
    cdef public Py_ssize_t position, start, line, line_start, located
    cdef Lexer lexer
    cdef Parser parser
    cdef Builder values
    cdef dict conversions

    cdef restart(self, str text)
    cpdef object read(self, Options options, bint full_stop_optional=*)
    cdef bint parse(self, Options options, Builder builder, bint full_stop_optional) except -1
    cdef bint parse_text(self, str text, Options options, Builder builder) except -1
    cdef Reading reading(self)
    cdef prepare(self, Options options)
    @cython.locals(index=Py_ssize_t)
    cpdef locate(self, Py_ssize_t offset)
    cdef object recover(self, object fault)
    cdef skip_clause(self)
