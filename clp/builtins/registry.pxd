cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport Type
from clp.machine cimport inlined, processor
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry
from clp.machine.program.procedures cimport Foreign


cdef word ABSENT
cdef object _END
cdef list _VALUES


@cython.final
cdef class Parameter:
    cdef word index
    cdef Type type
    cdef bint optional, qualified


cdef class Builtin(Foreign):
    cdef object engine, state
    cdef readonly object function
    cdef readonly str signature
    cdef Heap heap
    cdef bint nondeterministic
    cdef list inputs, outputs
    cdef readonly size_t address
    cdef word count
    cdef word places[6]
    @cython.locals(parameter=Parameter)
    cdef link(self, list inputs)
    @cython.final
    cdef bint enter_with_more(self, word first, word second, word third) except -1
    cdef bint enter(self, word module) except -1
    @cython.locals(parameter=Parameter, values=list, inputs=list)
    cpdef bint run(self, word module) except -1


cpdef bint answer_with(Heap heap, list terms, object result) except -1
cdef inline word _argument(Heap heap, word index) noexcept
cdef inline bint _is_iterator(object result) except -1
@cython.locals(parameter=Parameter, term=word)
cdef bint _deliver(Heap heap, list outputs, word wanted, object result) except -1
cdef bint _begin(Heap heap, list outputs, word wanted, object iterator) except -1


cdef class _Results(Retry):
    cdef Heap heap
    cdef list outputs
    cdef object iterator, upcoming
    cpdef bint resume(self, word first, word second) except -1
