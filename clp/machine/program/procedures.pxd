cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.program.clauses cimport ClauseStore


cdef class Foreign:
    cpdef bint run(self, word module) except -1
    cdef bint enter(self, word module) except -1
    cdef bint takes_goals(self) noexcept
    cdef bint run_goal(self, word goal) except -1


@cython.final
cdef class Module:
    cdef readonly str name
    cdef readonly word atom
    cdef public Module parent
    cdef readonly object operators
    cdef readonly dict procedures, imports, autoloaded, flags
    cdef public list exports, exported_operators
    cdef public object file
    cdef public bint library


@cython.final
cdef class Procedure:
    cdef readonly Module module
    cdef readonly str name
    cdef readonly word arity, functor, number, address
    cdef public bint defined, dynamic
    cdef public ClauseStore clauses
    cdef public Foreign foreign
    cdef public word instruction, code, meta_arguments
    cdef readonly dict properties
    cdef public object file
    cpdef ClauseStore store(self)
