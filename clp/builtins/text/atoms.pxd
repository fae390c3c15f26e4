cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport spell, text_of, well_spelled
from clp.builtins.registry cimport answer_with
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap, Ref
from clp.terms.values cimport String


cdef int TEXTUAL
cdef Py_ssize_t SHORT_NUMERAL, ZERO

cpdef str atomic_text(Heap heap, word term, str expected)
cpdef str atom_text(Heap heap, word term, str expected)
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
cpdef str joined(Heap heap, word parts, str separator)
cdef bint _join_or_split(Heap heap, word parts, str separator, word whole) except -1

cpdef bint atom_codes(Heap heap, word atom, word codes) except -1
cpdef bint atom_chars(Heap heap, word atom, word chars) except -1
cpdef bint number_codes(Heap heap, word number, word codes) except -1
cpdef bint number_chars(Heap heap, word number, word chars) except -1
cpdef bint atom_length(Heap heap, word atom, word length) except -1
cdef str _part_text(Heap heap, word term, bint as_string)
cdef bint _has_part(Heap heap, word variable, str text, bint as_string) except -1
@cython.locals(prefix=str, suffix=str)
cpdef bint concatenate(Heap heap, word start, word end, word whole, bint as_string) except -1
cpdef bint atom_concat(Heap heap, word start, word end, word whole) except -1
cpdef bint char_code(Heap heap, word char, word code) except -1
cpdef bint atomic_list_concat(Heap heap, word parts, word separator, word atom) except -1
cpdef bint atom_number(Heap heap, word atom, word number) except -1
