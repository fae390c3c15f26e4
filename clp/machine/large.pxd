cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport arithmetic, native, operation, wide
from clp.terms.values cimport Rational


cdef word SHORT_BITS, GMP_BITS, MAX_INTEGER_BITS

cdef word bit_length(object value) except -1
cdef object on_integers(word function, object left, object right, bint iso)
cdef object _divided(word function, object left, object right, bint iso)
@cython.locals(fraction=Rational)
cdef object numerator_of(object number)
@cython.locals(fraction=Rational)
cdef object denominator_of(object number)
cdef word length_of(object number) except -1
@cython.locals(is_sum=bint)
cdef object on_fractions(word function, object left, object right)
@cython.locals(divisor=word)
cdef object _in_words(bint is_sum, word top, word bottom, word other_top, word other_bottom)
cdef object _sum(object top, object bottom, object other_top, object other_bottom)
@cython.locals(fraction=Rational)
cdef object _fraction(object top, object bottom)
