cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport spell, text_of, well_spelled
from clp.builtins.registry cimport Primitive, Shortcut
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap, Ref
from clp.terms.values cimport Rational, String


cdef int TEXTUAL
cdef Py_ssize_t SHORT_NUMERAL, ZERO

cpdef str atomic_text(Heap heap, word term, str expected)
cpdef str atom_text(Heap heap, word term, str expected)
cpdef str value_text(object value, str expected, bint atom_only)
cpdef str any_text(Heap heap, word term, str expected)
cpdef str complete_text(Heap heap, word spelling, bint as_codes)
cpdef str listed_text(Heap heap, word spelling, bint as_codes, bint strict)
cdef _check_partial_text(Heap heap, word spelling, bint as_codes, bint strict)
cdef bint _is_char(Heap heap, word term) except -1
cdef object _not_a_code(Heap heap, word term)
cdef bint _has_spelling(Heap heap, str text, word spelling, bint as_codes) except -1
cdef bint _spell_atom(Heap heap, word atom, word spelling, bint as_codes) except -1
@cython.locals(value=word, digit=word)
cpdef object number_in(str text, bint iso)
cdef word _digit_codes(Heap heap, word number) except -1
@cython.locals(value=word)
cdef word _value_of_digits(Heap heap, word codes) except -2
cdef bint _spell_number(Heap heap, word number, word spelling, bint as_codes) except -1
cpdef object bare_number(str text)
@cython.locals(prefix=str, suffix=str, text=str)
cpdef object concatenation(object left, object right, object whole, object make, bint atom_only)
cpdef str joined(Heap heap, word parts, str separator)
cdef bint _join_or_split(Heap heap, word parts, str separator, word whole) except -1

cdef class AtomCodes(Primitive):
    cpdef bint run(self, word module) except -1

cdef class AtomChars(Primitive):
    cpdef bint run(self, word module) except -1

cdef class NumberCodes(Primitive):
    cpdef bint run(self, word module) except -1

cdef class NumberChars(Primitive):
    cpdef bint run(self, word module) except -1

cdef class AtomLength(Primitive):
    cpdef bint run(self, word module) except -1

cdef class Concatenation(Shortcut):
    cdef str text_of(self, word term)
    cdef word make(self, str text) except -1
    cpdef bint run(self, word module) except -1

cdef class AtomConcat(Concatenation):
    cdef str text_of(self, word term)
    cdef word make(self, str text) except -1

cdef class CharCode(Shortcut):
    cpdef bint run(self, word module) except -1

cdef class AtomicListConcat(Primitive):
    cpdef bint run(self, word module) except -1

cdef class AtomNumber(Shortcut):
    cpdef bint run(self, word module) except -1
