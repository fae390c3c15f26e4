cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.atoms cimport any_text, atom_text, atomic_text, value_text
from clp.builtins.registry cimport Builtin, Primitive
from clp.machine cimport kind
from clp.machine.heap cimport Heap
from clp.terms.values cimport String


cdef object _parts(str text, object before, object length, object after, object make)
cdef object _places(str text, object before, object after, str wanted, object part)
cpdef str proper_text(Heap heap, word term)

cdef class SubText(Primitive):
    cdef bint as_atom
    cdef Builtin in_any_mode
    cpdef bint run(self, word module) except -1
