cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor
from clp.machine.heap cimport Heap
from clp.solvers.fd.values cimport outcome
from clp.solvers.fd.propagators.digraph cimport zeros
from clp.solvers.fd.kernel.propagator cimport Origin, Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable


cdef word BLOCK, FULL, ONE


@cython.final
cdef class Column:
    cdef list members
    cdef tuple domain
    cdef word count
    cdef readonly bint huge
    cdef word[::1] values, starts, blocks, bits
    @cython.locals(row=word, slot=word, block=word, used=word)
    cdef index(self, list slots, word length, word[::1] last)


@cython.final
cdef class Relation:
    cdef readonly list rows
    cdef list columns
    cdef word length


@cython.final
cdef class Place:
    cdef Variable variable
    cdef Column column
    cdef word count, slots, residues


cdef class Table(Propagator):
    cdef Heap heap
    cdef list variables, places
    cdef Relation relation
    cdef word length, current, mask, order, live
    @cython.final
    @cython.locals(block=word, slot=word, column=Column, place=Place)
    cdef start(self)
    @cython.locals(place=Place)
    cpdef subscribe(self)
    @cython.locals(place=Place, changed=Place, changes=word, unfixed=word)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(before=word, count=word, position=word, value=word, live=word, by_losses=bint)
    cdef bint update(self, Place place) except -1
    @cython.final
    cdef inline int swap(self, word first, word second) except -1
    @cython.final
    @cython.locals(position=word, entry=word)
    cdef inline int add_to_mask(self, Column column, word slot, word live) except -1
    @cython.final
    @cython.locals(position=word, left=word, old=word, new=word)
    cdef inline bint intersect(self, word inversion, word live) except -1
    @cython.final
    @cython.locals(before=word, count=word, position=word, entry=word, compact=bint, base=word, kept=word)
    cdef int filter(self, Place place) except -1
    @cython.final
    @cython.locals(position=word, entry=word)
    cdef word find_support(self, Column column, word slot) except -2
    @cython.locals(combinations=object, block=word, rows=word)
    cpdef bint entailed(self) except -1


@cython.locals(variable=Variable, column=Column)
cpdef bint post_table(Space space, list variables, Relation relation, Origin origin) except -1
