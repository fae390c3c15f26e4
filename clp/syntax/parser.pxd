cimport cython

from clp.syntax cimport kinds
from clp.syntax.lexer cimport Lexer
from clp.syntax.operators cimport Operators
from clp.terms.values cimport String, Struct, Var


@cython.final
cdef class ReadOptions:
    cdef public Operators operators
    cdef public object conversions
    cdef public str double_quotes, back_quotes
    cdef public bint iso, character_escapes


@cython.final
cdef class Frame:
    cdef int kind, priority, limit, bracket
    cdef Py_ssize_t start, base
    cdef str name


@cython.final
cdef class Parser:
    cdef Lexer lexer
    cdef ReadOptions options
    cdef Frame frame
    cdef list frames, operands
    cdef Py_ssize_t depth, clause_start
    cdef int priority
    cdef dict variables
    cdef set repeated

    cdef object parse(self)
    @cython.locals(frame=Frame)
    cdef void open(self, int kind, str name, int priority, int limit)
    cdef void close(self)
    cdef object operand(self)
    cdef object empty_brackets(self, int closer)
    cdef object variable(self, str name)
    cdef object named(self, str name)
    cdef void forbid_bare_operator(self, str name, Py_ssize_t start)
    cdef object open_arguments(self, str name)
    cdef bint open_prefix(self, str name, int priority, str kind, Py_ssize_t start) except -1
    cdef bint at_infix(self, int limit) except -1
    cdef bint operand_follows(self) except -1
    cdef bint separates(self, int kind) noexcept
    cdef object proceed(self, object term, int kind)
    cdef bint takes_left(self, int priority, str kind) except -1
    cdef bint open_infix(self, object left, str name, int priority, str kind) except -1
    cdef object deliver(self, object term, int kind)
    cdef object compound(self, object last)
    cdef object elements(self, object tail)
