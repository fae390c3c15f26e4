cimport cython

from clp.syntax cimport kinds, lexer
from clp.syntax.operators cimport Operators
from clp.terms.values cimport String, Struct, Var


cdef int ARGUMENT, OPERAND, REST_OF_LIST, INFIX_NAME, TOKEN


@cython.final
cdef class WriteOptions:
    cdef public Operators operators
    cdef public object variable_names, list_functor, portray
    cdef public bint quoted, ignore_ops, numbervars, spacing_next_argument, iso, brace_terms
    cdef public Py_ssize_t max_depth
    cdef public int priority


cdef bint needs_quotes(str name) except -1
cpdef str quote_text(str text, str quote)
cdef bint would_fuse(Py_UCS4 last, Py_UCS4 first) except -1


@cython.final
cdef class Writer:
    cdef WriteOptions options
    cdef list pieces, tasks
    cdef Py_UCS4 last
    cdef str prefix_operator, comma

    @cython.locals(task=int, priority=int, depth=Py_ssize_t)
    cpdef str write(self, object whole)
    @cython.locals(first=Py_UCS4, spaced=bint)
    cdef bint token(self, str text) except -1
    cdef void later(self, str text)
    cdef str spelling(self, str name)
    cdef void term(self, object term, int priority, Py_ssize_t depth, bint is_operand)
    cdef bint portrayed(self, object term) except -1
    cdef void atom(self, str name, bint is_operand)
    cdef void bracket(self)
    cdef void compound(self, Struct term, int priority, Py_ssize_t depth)
    cdef bint numbered(self, object label) except -1
    cdef void element(self, Struct cell, Py_ssize_t depth)
    cdef void rest_of_list(self, object rest, Py_ssize_t depth)
    cdef tuple notation(self, object term)
    @cython.locals(priority=int, kind=str)
    cdef bint operation(self, Struct term, int limit, Py_ssize_t depth) except -1
    cdef bint starts_with_digit(self, object term) except -1
    cdef void infix_name(self, str name)
