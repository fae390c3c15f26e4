cimport cython
from libc.stdint cimport int64_t as word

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

cdef Clause _add(Machine machine, ClauseParts parts, bint at_end)


@cython.final
cdef class Asserter:
    cdef Machine machine
    cdef object written_forms
    cdef word single_sided
    @cython.locals(clause=Clause)
    cdef bint add(self, word term, word reference, bint at_end) except -1


cpdef bint assertz(Asserter asserter, word clause, word reference) except -1
cpdef bint asserta(Asserter asserter, word clause, word reference) except -1
cpdef bint retract(Machine machine, word clause) except -1
cpdef bint retractall(Machine machine, word head) except -1
cpdef bint clause_of(Machine machine, word head, word body, word reference) except -1
