cimport cython

from clp.compiler cimport op
from clp.compiler.operands cimport Label

# Sets of variables outgrow a word, so they stay Python integers.

@cython.final
cdef class Variable:
    cdef readonly object bit
    cdef readonly Py_ssize_t place
    cdef Py_ssize_t slot
    cdef bint needs_register
    cdef object conflicts
    cdef list partners

@cython.final
cdef class Argument:
    cdef Variable variable
    cdef bint new

@cython.final
cdef class Step:
    cdef readonly int opcode
    cdef readonly Variable result
    cdef readonly tuple operands
    cdef Label label
    cdef bint has_frame
    cdef list defines
    cdef object live, defined, arguments, uses
    @cython.locals(argument=Argument)
    cdef survey(self, object uses)

@cython.locals(variable=Variable)
cpdef tuple allocate(list steps, list variables)
@cython.locals(step=Step, live=object, in_frame=object)
cdef object _find_live(list steps)
@cython.locals(step=Step, variable=Variable, source=Variable, has_frame=bint)
cdef _find_conflicts(list steps, object in_frame)
@cython.locals(variable=Variable, partner=Variable, registers=_Registers)
cdef _colour(list variables)

@cython.final
cdef class _Registers:
    cdef dict holders, repelled
    cdef bint take(self, Variable variable, Py_ssize_t register) except -1
