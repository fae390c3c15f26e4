cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Handle, Reversible
from clp.machine.walks cimport unifier
from clp.solvers.interface cimport SolverVariable, Suspension


cdef class Pile(Reversible):
    cdef list items
    cdef add(self, Heap heap, object item)
    cpdef undo(self, word token)


cdef class Disequation(Reversible):
    cdef readonly Handle sides
    cdef Pile equations
    cdef word open
    cdef set_open(self, Heap heap, word count)
    cpdef undo(self, word token)


cdef class Equation(Reversible):
    cdef Disequation disequation
    cdef Handle sides
    cdef bint is_open
    cpdef undo(self, word token)


@cython.final
cdef class TermVariable(SolverVariable):
    cdef Pile equations
    cdef public list watchers


@cython.final
cdef class Disequations:
    cdef object solver
    cdef Heap heap
    cdef word attribute
    cpdef TermVariable own(self, word term)
    cpdef bint tell(self, word constraint) except -1
    cdef add_bindings(self, Disequation disequation, list bindings)
    cdef add_equation(self, Disequation disequation, Handle sides)
    @cython.locals(goal=Suspension)
    cdef enlist(self, Equation equation, word side)
    @cython.locals(equation=Equation, bindings=list)
    cpdef bint bound(self, TermVariable variable, word term) except -1
    @cython.locals(equation=Equation)
    cpdef bint exclude(self, Disequation disequation) except -1
    @cython.locals(equation=Equation)
    cpdef list pending(self, TermVariable variable)
