cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.atoms cimport any_text, atom_text, atomic_text, value_text
from clp.builtins.registry cimport Primitive, Shortcut
from clp.machine cimport kind, quick
from clp.machine.heap cimport Heap
from clp.terms.values cimport String


cdef object _parts(str text, object before, object length, object after, object make)
cdef object _places(str text, object before, object after, str wanted, object part)
cdef Py_ssize_t _without_pad(str text, Py_ssize_t start, Py_ssize_t end, str pad) except -1
cpdef str proper_text(Heap heap, word term)

cdef class SubText(Shortcut):
    cpdef bint run(self, word module) except -1

cdef class SplitString(Primitive):
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t)
    cpdef bint run(self, word module) except -1
