cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.text.atoms cimport any_text, atomic_text, complete_text, concatenate, joined, listed_text, number_in
from clp.builtins.text.characters cimport lower_case, upper_case
from clp.builtins.modes cimport spell
from clp.builtins.registry cimport answer_with
from clp.builtins.text.substrings cimport proper_text
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap
from clp.terms.values cimport String


cdef bint _has_text(Heap heap, word term, str text, bint as_string) except -1
cdef bint _spell_string(Heap heap, word string, word spelling, bint as_codes) except -1

cpdef bint string_concat(Heap heap, word start, word end, word whole) except -1
cpdef bint atom_string(Heap heap, word atom, word string) except -1
cpdef bint string_chars(Heap heap, word string, word chars) except -1
cpdef bint string_codes(Heap heap, word string, word codes) except -1
cpdef bint string_length(Heap heap, word text, word length) except -1
cpdef bint upcase_atom(Heap heap, word text, word atom) except -1
cpdef bint downcase_atom(Heap heap, word text, word atom) except -1
cpdef bint string_upper(Heap heap, word text, word string) except -1
cpdef bint string_lower(Heap heap, word text, word string) except -1
cpdef bint number_string(Heap heap, word number, word string) except -1
cpdef bint text_concat(Heap heap, word start, word end, word whole) except -1
