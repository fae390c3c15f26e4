cimport cython

from clp.compiler cimport op
from clp.compiler.operands cimport Label, Live
from clp.compiler.registers cimport Argument, Step, Variable, allocate


cdef int MOST_MERGED

@cython.locals(writer=_Writer)
cpdef list instructions(list steps, list variables)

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

@cython.locals(first=Py_ssize_t, second=Py_ssize_t)
cdef tuple _specialised(int opcode, list words)
cdef inline Py_ssize_t _descriptor(int kind, Py_ssize_t place) noexcept
