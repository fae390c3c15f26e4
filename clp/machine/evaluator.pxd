cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport order
from clp.machine cimport kind, native, tag, walks
from clp.machine.heap cimport Heap, Ref
from clp.machine.memory cimport Words


cdef word STEPS_BEFORE_CYCLE_CHECK

cdef inline word _magnitude(word value) noexcept
cdef inline bint _is_in_words(word term) noexcept


@cython.final
cdef class Evaluator:
    cdef Heap heap
    cdef readonly object functions
    cdef dict by_functor, on_floats, to_integers
    cdef Words values
    cdef word plus, minus, times, slash, quotient, modulo, bit_and, bit_or, bit_xor
    cdef word shift_right, shift_left, minimum, maximum, negation, absolute, round_toward, rounding_depth

    @cython.locals(steps=word)
    cpdef word evaluate(self, word expression) except -1
    cdef word _only_element(self, word cell) except -1
    cdef word _rounded(self, word expression, word mode) except -1
    cdef word _leaf(self, word term) except -1
    cdef word _apply_to_values(self, word functor) except -1
    cdef word apply(self, word functor, word left, word right) except -1
    @cython.locals(result=word)
    cdef word _apply(self, word functor, word left, word right) except -1
    @cython.locals(value=word)
    cdef word _on_small(self, word functor, word left, word right) except -1
    cdef bint _gives_float(self, word functor) except -1
    cdef bint _is_integer(self, word term) except -1
    cdef object _integer(self, word term)
    @cython.locals(bits=word)
    cdef word _on_large(self, word functor, object left, object right) except -1
    cdef inline double _real(self, word term) except? -1
    @cython.locals(value=double)
    cdef word _on_reals(self, word functor, double left, double right) except -1
    cdef object _function(self, word functor)
    cdef word _call(self, word functor, object arguments) except -1
    cpdef int compare(self, word left, word right) except -1
