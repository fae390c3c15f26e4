cimport cython

from clp.syntax cimport kinds
from clp.syntax.forms cimport Builder
from clp.syntax.lexer cimport Lexer
from clp.syntax.operators cimport Operators
from clp.terms.values cimport String


cdef str CONS, NIL


@cython.final
cdef class ReadOptions:
    cdef public Operators operators
    cdef public object conversions
    cdef public str double_quotes, back_quotes
    cdef public bint iso, character_escapes

    cpdef ReadOptions copy(self)


@cython.final
cdef class Frame:
    cdef int kind, priority, limit, bracket
    cdef Py_ssize_t start, count
    cdef str name


@cython.final
cdef class Parser:
    cdef Lexer lexer
    cdef ReadOptions options
    cdef Frame frame
    cdef Builder builder
    cdef list frames
    cdef Py_ssize_t depth, clause_start
    cdef int priority

    cdef parse(self, ReadOptions options, Builder builder)
    @cython.locals(frame=Frame)
    cdef open(self, int kind, str name, int priority, int limit)
    cdef close(self)
    cdef bint operand(self) except -1
    cdef text(self, str text, str form)
    cdef bint empty_brackets(self, int closer) except -1
    cdef bint named(self, str name) except -1
    cdef forbid_bare_operator(self, str name, Py_ssize_t start)
    cdef bint open_arguments(self, str name) except -1
    cdef bint open_prefix(self, str name, int priority, str kind, Py_ssize_t start) except -1
    cdef bint at_infix(self, int limit) except -1
    cdef bint operand_follows(self) except -1
    cdef bint separates(self, int kind) noexcept
    cdef bint proceed(self, int kind) except -1
    cdef bint takes_left(self, int priority, str kind) except -1
    cdef bint open_infix(self, str name, int priority, str kind) except -1
    cdef bint deliver(self, int kind) except -1
