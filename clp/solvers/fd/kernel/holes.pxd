cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport processor
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible


cdef uint64_t ALL
cdef word LONGEST_BITS


cdef class Holes(Reversible):
    cdef Heap heap
    cdef bint contains(self, word value) except -1
    cdef word at_least(self, word value) except? -1
    cdef word at_most(self, word value) except? -1
    cdef word run_end(self, word value, word limit) except? -1
    cdef word count(self, word low, word high) except -1
    cdef word remove(self, word low, word high) except -1


cpdef Holes new_holes(Heap heap, word low, word high)


cdef class Blocks(Holes):
    cdef word base, start
    @cython.final
    cdef inline word members(self, word block) except -1
    cdef bint contains(self, word value) except -1
    @cython.locals(block=word, bits=word)
    cdef word at_least(self, word value) except? -1
    @cython.locals(block=word, bits=word)
    cdef word at_most(self, word value) except? -1
    @cython.locals(block=word, bits=word)
    cdef word run_end(self, word value, word limit) except? -1
    @cython.locals(first=word, last=word)
    @cython.final
    cdef inline word members_between(self, word block, word low, word high) except -1
    @cython.locals(block=word, total=word)
    cdef word count(self, word low, word high) except -1
    @cython.locals(block=word, total=word, bits=word)
    cdef word remove(self, word low, word high) except -1


cdef class Runs(Holes):
    cdef word[::1] ends, replaced
    cdef word born, runs, latest, replaced_top
    @cython.final
    @cython.locals(low=word, high=word, middle=word)
    cdef word find(self, word value) except -1
    cdef bint contains(self, word value) except -1
    cdef word at_least(self, word value) except? -1
    @cython.locals(run=word)
    cdef word at_most(self, word value) except? -1
    cdef word run_end(self, word value, word limit) except? -1
    @cython.locals(run=word, total=word)
    cdef word count(self, word low, word high) except -1
    @cython.locals(total=word, first=word, last=word, gone=word, added=word, offset=word)
    cdef word remove(self, word low, word high) except -1
    @cython.final
    @cython.locals(used=word, shift=word)
    cdef int splice(self, word place, word gone, word added) except -1
    @cython.locals(gone=word, first=word, offset=word)
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1
