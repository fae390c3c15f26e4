cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.linear.exact cimport add_multiple, add_term, common_divisor, product, quotient, reduce_row


@cython.final
cdef class Column:
    cdef readonly word number
    cdef readonly dict form, rows
    cdef readonly object value, nudge, lower, upper
    cdef readonly bint lower_strict, upper_strict, pinned
    cdef bint can_rise, can_fall, suspected
    cdef readonly Row row
    cdef int against_lower(self) except -2
    cdef int against_upper(self) except -2
    cdef int needed_direction(self) except -2
    cdef note_freedom(self)
    @cython.locals(row=Row)
    cdef move(self, object step, object nudge)


@cython.final
cdef class Row:
    cdef readonly Column basic
    cdef word number
    cdef readonly dict terms
    cdef readonly object denominator
    @cython.locals(column=Column)
    cdef define(self, dict columns)
    @cython.locals(column=Column)
    cdef remove(self)
    @cython.locals(row=Row)
    cdef pivot(self, Column entering)
    @cython.locals(column=Column, unit=bint)
    cdef substitute(self, Row source)
