cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.interval.arithmetic cimport (
    Interval, above, add, below, between, divide, either_sign, everything, hull, magnitude, meet, multiply,
    multiply_down, multiply_up, negate, nothing, point, subtract, whole_part
)


cdef double ENDLESS, FARTHEST_ANGLE

cdef Interval widened(double low, double high)
cdef double raise_rounded(double base, word exponent, bint upward) noexcept
@cython.locals(root=double, nearest=double, step=double)
cdef double root_rounded(double number, word degree, bint upward) except? -1
cpdef Interval whole_power(Interval base, word exponent)
cpdef Interval whole_root(Interval result, word exponent, Interval within)
cpdef bint is_whole_exponent(Interval exponent) except -1
cpdef Interval power(Interval base, Interval exponent)
cpdef Interval exp(Interval argument)
cdef double exp_float(double number) except? -1
cpdef Interval log(Interval argument)
cpdef Interval sin(Interval angle)
cpdef Interval cos(Interval angle)
cdef Interval wave(Interval turns, double first, double last)
cpdef bint has_pole(Interval angle) except -1
cpdef Interval tan(Interval angle)
cpdef Interval asin(Interval argument)
cpdef Interval acos(Interval argument)
cpdef Interval atan(Interval argument)
cpdef Interval angles(Interval even, Interval odd, Interval within)
@cython.locals(start=word, turn=word)
cdef double first_angle(Interval even, Interval odd, Interval within) except? -1
