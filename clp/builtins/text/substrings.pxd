cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.text.atoms cimport any_text, atom_text, atomic_text
from clp.builtins.registry cimport answer_with
from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry


cdef word UNKNOWN

cdef class _Parts(Retry)

cdef word _count(Heap heap, word term) except -2
@cython.locals(part=word)
cdef bint _give_part(Heap heap, word call, str text, word start, word end, int form) except -1
cdef Py_ssize_t _without_pad(str text, Py_ssize_t start, Py_ssize_t end, str pad) except -1
cpdef str proper_text(Heap heap, word term)

@cython.locals(wanted=str, parts=_Parts)
cdef bint _sub_text(Heap heap, word whole, word before, word length, word after, word part, word form) except -1
cdef str _text_as(Heap heap, word term, word form)
cpdef bint sub_atom(Heap heap, word whole, word before, word length, word after, word part) except -1
cpdef bint sub_string(Heap heap, word whole, word before, word length, word after, word part) except -1
@cython.locals(start=Py_ssize_t, end=Py_ssize_t)
cpdef bint split_string(Heap heap, word string, word separators, word padding, word fields) except -1


cdef class _Parts(Retry):
    cdef Heap heap
    cdef str text, wanted
    cdef word length, after, last_start, start, end
    cdef int form
    cdef bint begin(self, Heap heap, str text, str wanted, word before, word length, word after, int form) except -1
    cdef bint start_from(self, word start) except -1
    cdef bint advance(self) except -1
    cpdef bint resume(self, word first, word second) except -1

cpdef bint string_code(Heap heap, word index, word string, word code) except -1
