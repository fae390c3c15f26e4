cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, inlined
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap
from clp.terms.values cimport Rational


cdef word STEPS_WITHOUT_CYCLES

cpdef int compare(Heap heap, word left, word right) except -2
cdef int _compare_functors(Heap heap, word left, word right) except -2
cdef int _sign(object left, object right) except -2
@cython.locals(steps=word, first=word, second=word, remaining=word)
cdef int _compare_nested(Heap heap, word left, word right) except -2
cdef inline int _compare_leaves(Heap heap, word left, word right) except -2
cdef int _compare_values_of(Heap heap, word left, word right) except -2
cdef int _rank(int term_kind) noexcept
cdef int _compare_numbers(object left, object right) except -2
cpdef int compare_values(object left, object right) except -2
cpdef list term_variables(Heap heap, word term, word limit=*)
cpdef bint is_ground(Heap heap, word term) except -1
cdef list _variables(Heap heap, word term, word limit, bint attributed)
cpdef bint is_acyclic(Heap heap, word term) except -1
cpdef list unifier(Heap heap, word left, word right)
cpdef bint subsumes(Heap heap, word general, word specific) except -1
