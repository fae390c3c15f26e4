cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.text.atoms cimport Concatenation, any_text, atomic_text, complete_text, concatenation, joined, listed_text, number_in
from clp.builtins.text.characters cimport lower_case, upper_case
from clp.builtins.modes cimport spell
from clp.builtins.registry cimport Primitive
from clp.builtins.text.substrings cimport proper_text
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap
from clp.terms.values cimport String


cdef bint _has_text(Heap heap, word term, str text, bint as_string) except -1
cdef bint _atom_string(Heap heap, word atom, word string) except -1
cdef bint _spell_string(Heap heap, word string, word spelling, bint as_codes) except -1

cdef class StringConcat(Concatenation):
    cdef str text_of(self, word term)
    cdef word make(self, str text) except -1

cdef class AtomString(Primitive):
    cpdef bint run(self, word module) except -1

cdef class SpellString(Primitive):
    cpdef bint run(self, word module) except -1

cdef class StringLength(Primitive):
    cpdef bint run(self, word module) except -1

cdef class ToCase(Primitive):
    cpdef bint run(self, word module) except -1

cdef class NumberString(Primitive):
    cpdef bint run(self, word module) except -1
