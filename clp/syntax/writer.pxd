cimport cython
from libc.stdint cimport int64_t as word

from clp.syntax cimport kinds, lexer, native
from clp.syntax.buffer cimport TextBuffer
from clp.syntax.forms cimport View
from clp.syntax.operators cimport Operators
from clp.terms.values cimport Opaque, Rational, String


cdef str CONS, NIL
cdef Py_ssize_t TASKS_KEPT, STRIDE


@cython.final
cdef class WriteOptions:
    cdef public Operators operators
    cdef public object variable_names, list_functor, portray, poll
    cdef public bint quoted, ignore_ops, numbervars, spacing_next_argument, iso, brace_terms
    cdef public Py_ssize_t max_depth
    cdef public int priority


cdef bint needs_quotes(str name) except -1
cpdef str variable_name(object number)
cpdef str quote_text(str text, str quote)
@cython.locals(character=Py_UCS4)
cdef bint is_plain(str text, Py_UCS4 quote) except -1
@cython.locals(node=word, steps=word, index=Py_ssize_t, name=str)
cpdef dict lettered_in(View view, dict given, bint numbervars)
cdef bint would_fuse(Py_UCS4 last, Py_UCS4 first) except -1


@cython.final
@cython.no_gc
cdef class Task:
    cdef int kind
    cdef word node
    cdef Py_ssize_t number, depth


@cython.final
cdef class Writer:
    cdef View view
    cdef WriteOptions options
    cdef TextBuffer text
    cdef list tasks
    cdef Py_ssize_t waiting
    cdef Py_UCS4 last
    cdef str prefix_operator

    @cython.locals(task=Task, check_at=Py_ssize_t)
    cpdef str write(self, View view, WriteOptions options)
    @cython.locals(task=Task)
    cdef later(self, int kind, word node, Py_ssize_t number, Py_ssize_t depth)
    @cython.locals(spaced=bint)
    cdef bint begin_token(self, Py_UCS4 first, Py_UCS4 last) except -1
    cdef bint token(self, str text) except -1
    cdef mark(self, Py_UCS4 character)
    cdef comma(self)
    cdef bracket(self)
    cdef bint name(self, str name) except -1
    cdef term(self, word node, int priority, Py_ssize_t depth, bint is_operand)
    cdef variable(self, word node)
    @cython.locals(string=String)
    cdef constant(self, object value)
    cdef bint portrayed(self, str text) except -1
    cdef atom(self, str name, bint is_operand)
    cdef compound(self, word node, str name, Py_ssize_t arity, int priority, Py_ssize_t depth)
    cdef rest_of_arguments(self, word node, Py_ssize_t index, Py_ssize_t depth)
    cdef bint numbered(self, word node) except -1
    cdef rest_of_list(self, word rest, Py_ssize_t depth)
    cdef tuple notation(self, word node)
    @cython.locals(priority=int, kind=str, left_limit=int, right_limit=int)
    cdef bint operation(self, word node, str name, int limit, Py_ssize_t depth) except -1
    cdef bint starts_with_digit(self, word node) except -1
    cdef rest_of_operation(self, word node, int limit, Py_ssize_t depth)
