cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined
from clp.machine.heap cimport Heap
from clp.solvers.chr cimport field


cdef word HASH_MASK, MULTIPLIER

cpdef word mix(word code, word value) except -1
cpdef word number(Heap heap, word record, word place) except -1
cpdef word new_record(Heap heap, word size) except -1

cpdef word new_table(Heap heap) except -1
cdef word first_entry(Heap heap, word table, word code) except -1
cpdef int add_entry(Heap heap, word table, word entry) except -1
cdef int _link(Heap heap, word buckets, word entry) except -1
cpdef int remove_entry(Heap heap, word table, word entry) except -1

cpdef bint is_removed(Heap heap, word suspension) except -1
cpdef word new_group(Heap heap, word code) except -1
cpdef word find_group(Heap heap, word table, word code) except -1
cpdef word push_member(Heap heap, word group, word suspension) except -1
cpdef word count_living(Heap heap, word group, word change) except -1
@cython.locals(place=word)
cpdef word drop_removed(Heap heap, word group, bint throughout) except -1
cdef int _sort(Heap heap, word group) except -1
cpdef word members_of(Heap heap, word group) except -1

@cython.locals(newest=word, owner=word, entry=word)
cpdef bint has_propagated(Heap heap, word rule, word suspensions, bint record) except -1
cdef bint _is_entry_for(Heap heap, word entry, word rule, word suspensions) except -1
