cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.boolean cimport logic
from clp.solvers.boolean.diagrams cimport Diagrams


cdef word MOST_FINDINGS


@cython.final
cdef class Consequences:
    cdef readonly list false, true, equal


@cython.locals(found=Consequences)
cpdef Consequences consequences(Diagrams diagrams, word root)
@cython.locals(found=Consequences, position=word, level=word, furthest=word, any_determined=bint)
cdef Consequences _find_consequences(Diagrams diagrams, word root)
@cython.locals(position=word, level=word, above=word)
cdef list _look_alike(Diagrams diagrams, list levels)
cdef word _weight(word level) noexcept
cdef word _add_above(Diagrams diagrams, word node, word weight) except -1
cdef int _add_equal(Diagrams diagrams, word root, list alike, list groups) except -1
@cython.locals(all_false=word, all_true=word)
cdef bint _are_equal(Diagrams diagrams, word root, list levels) except -1
@cython.locals(position=word)
cdef list _counts(Diagrams diagrams, object width)
cpdef tuple count_solutions(Diagrams diagrams, word root)
cpdef dict random_path(Diagrams diagrams, word root, object generator)
cpdef object least_loss(Diagrams diagrams, word root, dict weights)
@cython.locals(position=word)
cdef list _losses(Diagrams diagrams, word root, dict weights)
cdef object _loss_by(Diagrams diagrams, word node, bint value, list losses, dict weights)
@cython.locals(position=word, low=word, high=word)
cpdef word best_solutions(Diagrams diagrams, word root, dict weights) except -1
@cython.locals(functions=list, end=word, skipped=word)
cdef word _pad(Diagrams diagrams, word child, word parent_level, dict padded, list weighted, dict weights) except -1
