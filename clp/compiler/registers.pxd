cimport cython

from clp.compiler cimport op
from clp.compiler.operands cimport Label, Live

# Sets of variables outgrow a word, so they stay Python integers.

@cython.final
cdef class Variable:
    cdef readonly object bit
    cdef readonly Py_ssize_t place
    cdef readonly bint in_frame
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
    cdef list defines
    cdef object live, defined, arguments, uses
    @cython.locals(argument=Argument)
    cdef survey(self, object uses)

@cython.locals(variable=Variable, writer=_Writer)
cpdef list allocate(list steps, list variables)
@cython.locals(step=Step, variable=Variable, source=Variable, live=object, in_frame=object)
cdef tuple _find_live(list steps)
@cython.locals(variable=Variable, partner=Variable, registers=_Registers)
cdef _colour(list variables)

@cython.final
cdef class _Registers:
    cdef dict holders, repelled
    cdef bint take(self, Variable variable, Py_ssize_t register) except -1

@cython.final
cdef class _Writer:
    cdef list variables, code, aside
    cdef Py_ssize_t frame_size
    cdef bint has_frame
    cdef dict copies
    @cython.locals(variable=Variable)
    cdef Live places(self, object live, bint in_frame)
    cdef write(self, Step step)
    cdef Py_ssize_t load(self, Variable variable, Py_ssize_t register, bint anywhere) except -1
    cdef store(self, Variable variable, Py_ssize_t register)
    cdef move(self, Variable target, Variable source)
    @cython.locals(variable=Variable)
    cdef general(self, Step step)
    cdef Py_ssize_t descriptor(self, Argument argument, Step step) except -1
