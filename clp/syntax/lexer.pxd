cimport cython
from libc.stdint cimport int64_t

from clp.syntax cimport kinds


cpdef int classify(Py_UCS4 character) except -1
cdef int classify_unicode(str character) except -1
cdef int digit_value(Py_UCS4 character) noexcept


@cython.final
cdef class Lexer:
    cdef public str text, original, name
    cdef public object number
    cdef public bint iso, escapes, single_line_quotes
    cdef public int kind
    cdef public Py_ssize_t length, start, position, previous_end, long_quote_start, long_quote_end

    cdef inline Py_UCS4 at(self, Py_ssize_t index)
    cpdef void advance(self)
    @cython.locals(end=Py_ssize_t)
    cdef Py_ssize_t skip_layout(self, Py_ssize_t index) except -1
    cdef void punctuation(self, Py_UCS4 character)
    cdef void symbols(self, Py_ssize_t start)
    cdef void numeral(self, Py_ssize_t start)
    @cython.locals(radix=int)
    cdef bint prefixed_numeral(self, Py_ssize_t start) except -1
    @cython.locals(character=Py_UCS4)
    cdef bint character_code(self, Py_ssize_t index) except -1
    cdef Py_ssize_t end_of_digits(self, Py_ssize_t index, int radix) except -1
    cdef Py_ssize_t end_of_exponent(self, Py_ssize_t index) except -1
    cdef Py_ssize_t next_digit_group(self, Py_ssize_t index, int radix) except -1
    @cython.locals(word=int64_t, index=Py_ssize_t)
    cdef object digits(self, Py_ssize_t start, int radix)
    cdef void floating(self, Py_ssize_t start, Py_ssize_t end_of_mantissa)
    @cython.locals(index=Py_ssize_t, run=Py_ssize_t, character=Py_UCS4, spans_lines=bint)
    cdef void quoted(self, Py_ssize_t start, Py_UCS4 quote)
    cdef void note_long_quote(self, Py_ssize_t start)
    cdef str escape(self, Py_ssize_t backslash)
    cdef str numeric_escape(self, Py_ssize_t backslash, Py_ssize_t first, int radix)
    cdef str unicode_escape(self, Py_ssize_t backslash, int width)
