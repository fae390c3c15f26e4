cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Handle
from clp.machine.walks cimport unifier
from clp.solvers.herbrand cimport field
from clp.solvers.interface cimport SolverVariable, Suspension


cdef word SHORT


@cython.final
cdef class TermVariable(SolverVariable):
    cdef Handle pile
    cdef public list watchers


@cython.final
cdef class Disequations:
    cdef object solver
    cdef Heap heap
    cdef word attribute, disequation, equation, pile
    cpdef TermVariable own(self, word term)
    cdef attach(self, TermVariable variable, word term)
    cdef word number(self, word record, word place) except? -2
    cdef set_number(self, word record, word place, word value)
    cdef push(self, word record, word place, word equation)
    cdef bint is_open(self, word equation) except -1
    cdef list open_equations(self, TermVariable variable)
    cpdef bint tell(self, word constraint) except -1
    cdef add_bindings(self, word disequation, list bindings)
    cdef add_equation(self, word disequation, word left, word right)
    @cython.locals(length=word)
    cdef enlist(self, word equation, word side)
    @cython.locals(goal=Suspension)
    cdef wake_watchers(self, TermVariable variable)
    @cython.locals(equation=word, bindings=list, still_open=word, is_entailed=bint)
    cpdef bint bound(self, TermVariable variable, word term) except -1
    @cython.locals(first=word)
    cdef bint is_overdetermined(self, word disequation, word side) except -1
    cdef dismiss(self, word disequation)
    @cython.locals(own=TermVariable, length=word)
    cdef release(self, word term)
    cdef TermVariable pile_to_move(self, TermVariable variable, word survivor)
    cpdef bint exclude(self, word disequation) except -1
    cpdef list pending(self, TermVariable variable)
