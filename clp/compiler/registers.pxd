cimport cython

from clp.compiler cimport op
from clp.compiler.operands cimport Label, Live

cdef int MOST_MERGED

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

@cython.locals(variable=Variable, writer=_Writer)
cpdef list allocate(list steps, list variables)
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

@cython.final
cdef class _Writer:
    cdef list variables, code, aside
    cdef Py_ssize_t frame_size
    cdef bint has_frame
    cdef dict copies
    cdef object in_frame
    cdef Py_ssize_t slot_of(self, Variable variable) except -1
    @cython.locals(variable=Variable)
    cdef list members(self, object live)
    @cython.locals(variable=Variable)
    cdef Live live_slots(self, object live)
    @cython.locals(variable=Variable)
    cdef Live live_registers(self, object live)
    @cython.locals(variable=Variable)
    cdef write(self, Step step)
    cdef copy(self, int opcode, Py_ssize_t target, Py_ssize_t source)
    cdef Py_ssize_t holder(self, Py_ssize_t slot) except -2
    cdef Py_ssize_t load(self, Py_ssize_t slot, Py_ssize_t register) except -1
    cdef Py_ssize_t register_of(self, Variable variable, Py_ssize_t spare) except -1
    cdef store(self, Py_ssize_t slot, Py_ssize_t register)
    cdef move(self, Variable target, Variable source)
    @cython.locals(variable=Variable, slot=Py_ssize_t, scratch=Py_ssize_t)
    cdef general(self, Step step)
    cdef bint unify_with_slot(self, Variable first, Variable second) except -1
    cdef Py_ssize_t descriptor(self, Argument argument, Step step) except -1

@cython.locals(opcode=int, first=Py_ssize_t, second=Py_ssize_t)
cdef tuple _specialised(list words)
