cimport cython

from clp.solvers.interval cimport operation
from clp.solvers.interval.arithmetic cimport (
    Interval, add, between, divide, either_sign, everything, factor, magnitude, meet, multiply, negate, point,
    subtract, whole_part
)
from clp.solvers.interval.elementary cimport (
    acos, angles, asin, atan, cos, exp, has_pole, is_whole_exponent, log, power, sin, tan, whole_power,
    whole_root
)


@cython.final
cdef class Node:
    cdef readonly int kind
    cdef readonly Node left, right
    cdef public Interval range, slope, given
    cdef public bint integral
    cdef public object exact

    cpdef Interval evaluate(self)
    cpdef bint is_total(self) except -1
    cdef bint keep(self, Interval allowed) except -1
    cdef bint narrow_operands(self) except -1
    cdef bint narrow_power(self) except -1
    cdef bint narrow_extremum(self, Node operand, Node other) except -1
    cdef Interval inverse(self, Interval result, Interval within)
    cdef spread_slope(self)
    cdef spread(self, Node operand, Interval derivative)
    cdef spread_power(self, Interval base, Interval exponent)
    cdef Interval share(self, Interval operand, Interval other)
    cdef Interval derivative(self, Interval operand)


cdef Interval reciprocal(Interval interval)
