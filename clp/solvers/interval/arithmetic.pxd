cimport cython

from clp.machine cimport processor


cdef double ENDLESS, SMALLEST, SPLITTER

cpdef double below(double number) noexcept
cpdef double above(double number) noexcept
cpdef double add_down(double left, double right) noexcept
cpdef double add_up(double left, double right) noexcept
cpdef double multiply_down(double left, double right) noexcept
cpdef double multiply_up(double left, double right) noexcept
cdef double divide_down(double dividend, double divisor) noexcept


@cython.final
@cython.freelist(64)
cdef class Interval:
    cdef readonly double low, high
    cpdef bint is_empty(self) noexcept
    cpdef bint holds(self, double number) noexcept
    cpdef double width(self) noexcept
    cpdef double centre(self) noexcept


@cython.locals(interval=Interval)
cpdef Interval between(double low, double high)
cpdef Interval point(double number)
cpdef Interval everything()
cpdef Interval nothing()
cpdef Interval meet(Interval left, Interval right)
cpdef Interval hull(Interval left, Interval right)
cpdef Interval negate(Interval interval)
cpdef Interval magnitude(Interval interval)
cpdef Interval either_sign(Interval size, Interval within)
cpdef Interval add(Interval left, Interval right)
cpdef Interval subtract(Interval left, Interval right)
cpdef Interval multiply(Interval left, Interval right)
cdef Interval divide_by_positive(Interval dividend, double least, double most)
cpdef Interval divide(Interval dividend, Interval divisor, Interval within)
cpdef Interval factor(Interval result, Interval other, Interval within)
cpdef Interval whole_part(Interval interval)
