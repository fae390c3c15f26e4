cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport Type
from clp.machine cimport inlined
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Retry
from clp.machine.program.procedures cimport Foreign


cdef object _END


cdef class Primitive(Foreign):
    cdef readonly object engine
    cdef readonly Machine machine
    cdef readonly Heap heap
    cdef readonly str signature, name
    cdef readonly word arity, variant


@cython.final
cdef class Parameter:
    cdef word index
    cdef Type type
    cdef bint optional, qualified


cdef class Builtin(Foreign):
    cdef object engine, leading
    cdef readonly object function
    cdef readonly str signature
    cdef Heap heap
    cdef bint nondeterministic
    cdef list inputs, outputs
    @cython.locals(parameter=Parameter, values=list, inputs=list)
    cpdef bint run(self, word module) except -1
    @cython.locals(parameter=Parameter)
    cdef bint deliver(self, object result) except -1
    @cython.locals(parameter=Parameter)
    cdef bint begin(self, object iterator) except -1


cdef class Shortcut(Primitive):
    cdef Builtin in_any_mode


cdef class _Results(Retry):
    cdef Builtin owner
    cdef object iterator, upcoming
    @cython.locals(parameter=Parameter)
    cpdef bint resume(self, word first, word second) except -1
