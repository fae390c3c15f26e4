cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport kind
from clp.machine.execution cimport calls
from clp.machine.storage cimport records
from clp.machine.program.clauses cimport Clause
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.program.procedures cimport Module, Procedure


cpdef Procedure own_procedure(Machine machine, Module module, word functor)
@cython.locals(procedure=Procedure)
cpdef Procedure dynamic_procedure(Machine machine, Module module, word functor)
cpdef word head_functor(Heap heap, word head) except -1

@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class ClauseParts:
    cdef readonly word head, body, body_module, functor
    cdef readonly Module module
    cdef take_apart(self, Machine machine, word term, word module)
    cpdef Clause to_clause(self, Machine machine, bint lasting)

@cython.locals(parts=ClauseParts)
cpdef ClauseParts clause_parts(Machine machine, word term, word module)

cdef class Assert(Primitive):
    cdef word single_sided
    cdef Clause add_single_sided(self, ClauseParts rule)
    cpdef bint run(self, word module) except -1

cdef class Retract(Primitive):
    cpdef bint run(self, word module) except -1

cdef class RetractAll(Primitive):
    cpdef bint run(self, word module) except -1

cdef class ClauseOf(Primitive):
    cpdef bint run(self, word module) except -1
