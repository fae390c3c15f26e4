cimport cython
from libc.stdint cimport int64_t

from clp.syntax cimport kinds, native


cpdef int classify(Py_UCS4 character) except -1
cdef int classify_unicode(str character) except -1
cdef int digit_value(Py_UCS4 character) noexcept


@cython.final
cdef class Lexer:
    cdef readonly str text, original, name
    cdef public object number
    cdef public bint iso, escapes, single_line_quotes
    cdef public int kind
    cdef readonly Py_ssize_t length
    cdef public Py_ssize_t start, position, previous_end, long_quote_start, long_quote_end

    cdef restart(self, str text)
    cdef inline Py_UCS4 at(self, Py_ssize_t index) noexcept
    cpdef advance(self)
    @cython.locals(end=Py_ssize_t)
    cdef Py_ssize_t skip_layout(self, Py_ssize_t index) except -1
    cdef punctuation(self, Py_UCS4 character)
    cdef symbols(self, Py_ssize_t start)
    cdef numeral(self, Py_ssize_t start)
    @cython.locals(radix=int)
    cdef bint prefixed_numeral(self, Py_ssize_t start) except -1
    @cython.locals(character=Py_UCS4)
    cdef bint character_code(self, Py_ssize_t index) except -1
    cdef Py_ssize_t end_of_digits(self, Py_ssize_t index, int radix) except -1
    cdef Py_ssize_t end_of_exponent(self, Py_ssize_t index) except -1
    cdef Py_ssize_t next_digit_group(self, Py_ssize_t index, int radix) except -1
    @cython.locals(word=int64_t, index=Py_ssize_t)
    cdef object digits(self, Py_ssize_t start, int radix)
    cdef floating(self, Py_ssize_t start, Py_ssize_t end_of_mantissa)
    @cython.locals(index=Py_ssize_t, run=Py_ssize_t, character=Py_UCS4, spans_lines=bint)
    cdef quoted(self, Py_ssize_t start, Py_UCS4 quote)
    cdef note_long_quote(self, Py_ssize_t start)
    cdef str escape(self, Py_ssize_t backslash)
    cdef str numeric_escape(self, Py_ssize_t backslash, Py_ssize_t first, int radix)
    cdef str unicode_escape(self, Py_ssize_t backslash, int width)
