cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.atoms cimport any_text, atomic_text, complete_text, concatenation, joined, listed_text, number_in
from clp.builtins.modes cimport spell
from clp.builtins.registry cimport Builtin, Primitive
from clp.builtins.substrings cimport proper_text
from clp.machine cimport kind
from clp.machine.heap cimport Heap
from clp.terms.values cimport String


cdef bint _has_text(Heap heap, word term, str text, object make) except -1
cdef bint _spell_string(Heap heap, word string, word spelling, bint as_codes) except -1
cdef bint _convert_case(Heap heap, word source, word target, object convert, object make) except -1

cdef class StringConcat(Primitive):
    cdef Builtin in_any_mode
    cpdef bint run(self, word module) except -1
