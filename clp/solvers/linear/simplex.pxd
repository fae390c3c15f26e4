cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible
from clp.solvers.linear.exact cimport denominator, product, quotient
from clp.solvers.linear.tableau cimport Column, Row


cdef word PATIENCE, UNBOUNDED, STALLED, MOVED, REMOVE, LOWER_STRICT, UPPER_STRICT


cdef class Simplex(Reversible):
    cdef Heap heap
    cdef list log, suspects, leaving
    cdef readonly list tight
    cdef word count

    cpdef Column add_column(self, dict form, dict columns)
    @cython.locals(column=Column)
    cpdef undo(self, word token)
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
