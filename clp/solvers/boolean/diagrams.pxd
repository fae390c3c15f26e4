cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Words, resized
from clp.solvers.boolean cimport logic


cdef word FIRST_CAPACITY, FIRST_COLLECTION, BYTES_PER_NODE, MOST_NODES
cdef object ref


@cython.final
@cython.no_gc
cdef class Diagram:
    cdef readonly word root
    cdef object __weakref__


@cython.final
cdef class Diagrams:
    cdef Heap heap
    cdef word[::1] nodes, buckets, cache, order, place, values, frames, notes, tallies
    cdef readonly word size, capacity
    cdef public word collect_at
    cdef word charged, prune_at, steps, reached, level_room, cache_lines
    cdef list kept
    cdef dict findings
    cdef word findings_size
    cdef Words pinned

    cpdef inline word level(self, word node) except -1
    cpdef inline word low(self, word node) except -1
    cpdef inline word high(self, word node) except -1

    cpdef int allow_levels(self, word count) except -1
    cdef int set_capacity(self, word capacity) except -1
    @cython.locals(node=word)
    cdef int fill_buckets(self) except -1
    cdef bint affords(self, word capacity) except -1
    cdef int clear_cache(self, word lines) except -1
    cdef inline word bucket(self, word level, word low, word high) noexcept
    cpdef word node(self, word level, word low, word high) except -1
    cpdef word literal(self, word level) except -1
    @cython.locals(diagram=Diagram)
    cpdef Diagram keep(self, word root)
    cdef list living(self)
    cpdef int tidy(self) except -1
    @cython.locals(diagram=Diagram, node=word, index=word, size=word)
    cpdef int collect(self) except -1
    cdef int forget_findings(self) except -1

    @cython.locals(depth=word, misses=word, level=word)
    cpdef word apply(self, word connective, word left, word right) except -1
    cdef inline int step(self) except -1
    @cython.locals(row=word)
    cdef inline word known(self, word connective, word left, word right) except -2
    cdef inline word cache_line(self, word connective, word left, word right) noexcept
    cpdef word negation(self, word function) except -1
    cpdef word choose(self, word condition, word low, word high) except -1

    @cython.locals(depth=word)
    cdef word reach(self, word root, word deepest) except -1
    cdef inline bint is_reached(self, word node) except -1
    @cython.locals(position=word, level=word)
    cpdef list support(self, word root)
    @cython.locals(position=word)
    cpdef list branches(self, word root)
    cpdef word cofactor(self, word root, word level, bint value) except -1
    @cython.locals(position=word, level=word, deepest=word)
    cpdef word eliminate(self, word root, list levels, word way) except -1
