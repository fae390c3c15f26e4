cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible
from clp.solvers.linear.exact cimport denominator, product, quotient
from clp.solvers.linear.settled cimport are_settled
from clp.solvers.linear.tableau cimport Column, Row


cdef word PATIENCE, UNBOUNDED, STALLED, MOVED, REMOVE, LOWER_STRICT, UPPER_STRICT, IS_SUM


cdef class Simplex


@cython.no_gc
cdef class Change(Reversible):
    cdef Simplex simplex
    cdef Column column
    cdef object lower, upper
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1


cdef class Simplex:
    cdef Heap heap
    cdef list suspects, leaving
    cdef readonly list tight
    cdef word count, next_number

    cpdef Column add_column(self, dict form, dict columns)
    @cython.locals(change=Change)
    cdef remember(self, Column column, word token)
    cdef leave(self, Column column, bint takes_out)
    @cython.locals(row=Row, shortest=Row)
    cdef remove(self, Column column)
    @cython.locals(removed=Py_ssize_t)
    cdef remove_leaving(self)
    cdef suspect(self, Column column)
    cdef save_bounds(self, Column column)
    cpdef bint tighten(self, Column column, int side, object bound, bint strict) except -1
    cpdef set_bound(self, Column column, int side, object bound, bint strict)
    cpdef bint pin(self, Column column, object value) except -1
    @cython.locals(column=Column)
    cpdef bint repair(self) except -1
    @cython.locals(column=Column)
    cdef place_suspects(self)
    cdef simplify(self, Column column)
    @cython.locals(row=Row)
    cdef place(self, Column column, object value, object nudge)
    @cython.locals(stalls=word, sign=int)
    cdef bint drive(self, Column goal, int direction) except -1
    @cython.locals(column=Column)
    cdef bint pin_conflict(self, Column goal, int direction) except -1
    @cython.locals(row=Row, blocking=Row, rising=bint, upper=bint, moved=bint)
    cdef word step(self, Column entering, int sign, Column goal, bint careful) except -1
    @cython.locals(stalls=word, sign=int)
    cpdef bint push(self, Column column, int direction, object limit) except -1
    @cython.locals(other=Column)
    cpdef bint is_attained(self, Column column, int direction) except -1
    @cython.locals(column=Column)
    cpdef reach_vertex(self, list columns)


cdef bint is_unwieldy(object number) except -1
@cython.locals(column=Column, best=Column, rising=bint, steepest=object)
cdef Column choose_entering(Row row, int direction, bint careful)
cdef bint leaves_sooner(Row row, Row other, Column goal, bint careful) except -1
