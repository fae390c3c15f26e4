cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport order
from clp.machine cimport processor, inlined
from clp.machine.arithmetic cimport small, operation, double_word
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap
from clp.terms.values cimport Rational


cdef word SHORT_BITS, FLOAT_BITS, GMP_BITS, MAX_INTEGER_BITS, MANY_BITS

@cython.locals(is_division=bint, is_less=bint)
cdef word on_boxed(Heap heap, word function, word left, word right) except -1
@cython.locals(has_float=bint)
cdef word in_floats(Heap heap, word function, word left, word right) except -1
cdef int order_of_fractions(Heap heap, word left, word right) except -1

cdef int _reserve_for(Heap heap, object one, object other) except -1
cdef bint _is_very_long(Heap heap, object number) except -1

cdef word bit_length(object value) except -1
cdef word _on_integers(Heap heap, word function, object left, object right) except -1
cdef word integer_result(Heap heap, object value) except -1
cdef object _gmp_integer(Heap heap, object value)
cdef object _integer_value(word function, object left, object right, bint iso)
cdef object _divided(word function, object left, object right, bint iso)

@cython.locals(size=word)
cdef word _on_fractions(Heap heap, word function, object one, object other) except -1
@cython.locals(top=word, bottom=word, other_top=word, other_bottom=word, divisor=word, fraction=Rational)
cdef word _on_short(Heap heap, word function, object left, object right) except -1
@cython.locals(is_exact=bint)
cdef object _exact(Heap heap, word term)
cdef bint _is_integer(Heap heap, object value) except -1
cdef object _gmp_rational(Heap heap, object number)
@cython.locals(fraction=Rational)
cdef object _numerator(object number)
@cython.locals(fraction=Rational)
cdef object _denominator(object number)
@cython.locals(fraction=Rational)
cdef bint _is_shorter(object number, word bits) except -1
cdef bint _fits_float(object number) except -1
