cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op
from clp.machine.storage cimport layout, tag
from clp.machine.program.clauses cimport Clause, ClauseStore
from clp.machine.program.code cimport CodeSpace
from clp.machine.heap cimport Heap, Ref
from clp.machine.program.procedures cimport Foreign, Module, Procedure


cdef word CACHE_LINES


@cython.final
cdef class Machine:
    cdef readonly Heap heap
    cdef readonly CodeSpace code
    cdef readonly object evaluator
    cdef readonly dict flags, namesakes, modules
    cdef readonly list procedures, queries
    cdef public set lasting, relations
    cdef readonly Module system, user
    cdef readonly word generation, semicolon, arrow, soft_arrow
    cdef word interpreter, running, next_poll, reset_marker, frame_name, continuation_call
    cdef public word context, stripped, site, cleanup_choice, inference_limit, poll_interval, collections, idle_heap
    cdef public object autoload, describe_attributes, on_unknown
    cdef word[::1] call_cache

    cpdef Module module_named(self, word atom)
    cpdef word strip(self, word term) except -1
    @cython.locals(procedure=Procedure)
    cpdef Procedure procedure(self, Module module, word functor)
    cdef word record_of(self, word module, word functor) except -1
    @cython.locals(scope=Module)
    cpdef Procedure definition(self, Module module, word functor, bint load)
    @cython.locals(procedure=Procedure)
    cdef Procedure _provided(self, Module module, word functor)
    cdef word _set_stub(self, Procedure procedure, word opcode, word operand) except -1
    cpdef changed(self, Procedure procedure)
    @cython.locals(procedure=Procedure)
    cpdef unlink(self, word functor)
    cdef word link(self, Procedure caller) except -1
    cpdef add_clause(self, Procedure procedure, Clause clause, bint at_end)
    @cython.locals(procedure=Procedure)
    cpdef erase(self, Clause clause)
    cpdef overwrite(self, word term, word index, word value)


@cython.locals(clause=Clause)
cdef bint _is_worth_compiling(Procedure procedure) except -1
