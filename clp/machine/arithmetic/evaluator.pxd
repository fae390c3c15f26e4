cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport order
from clp.machine cimport kind, processor, inlined, walks
from clp.machine.arithmetic cimport small, large, operation, double_word
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap, Ref
from clp.machine.memory cimport Words


cdef word STEPS_BEFORE_CYCLE_CHECK, SHALLOW, GMP_BITS

cdef inline bint _is_medium(object value) except -1


@cython.final
cdef class Evaluator:
    cdef Heap heap
    cdef readonly object functions
    cdef dict flags, by_functor, on_floats, constants
    cdef object random_bits, random_real
    cdef Words values, operations
    cdef word plus, minus, times, modulo, round_toward, random_float, rounding_depth

    @cython.locals(place=word)
    cdef inline word _operation(self, word functor) except -1
    cpdef word evaluate(self, word expression) except -1
    cdef word _shallow(self, word term, word depth) except -1
    @cython.locals(steps=word)
    cdef word _deep(self, word expression) except -1
    cdef word _only_element(self, word cell) except -1
    cdef word _rounded(self, word expression, word mode) except -1
    cdef word _leaf(self, word term) except -1
    cdef word _apply_to_values(self, word functor) except -1
    @cython.locals(result=word)
    cdef word apply(self, word functor, word left, word right) except -1
    cdef word multiply_modulo(self, word left, word right, word addend, word modulus) except -1
    @cython.locals(result=word, in_floats=bint)
    cdef word _apply(self, word functor, word left, word right) except -1
    cdef bint _gives_float(self, word function, word left, word right) except -1
    @cython.locals(result=word)
    cdef word _apply_to_objects(self, word functor, word left, word right) except -1
    cdef word _on_floats(self, object function, bint unary, double left, double right) except -1
    cdef object _random_below(self, object limit)
    cdef inline object _integer(self, word term)
    cdef object _function(self, word functor)
    cdef word _call(self, word functor, object arguments) except -1
    cpdef int compare(self, word left, word right) except -1
