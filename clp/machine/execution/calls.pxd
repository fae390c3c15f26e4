cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op
from clp.machine cimport inlined, walks
from clp.machine.storage cimport layout, tag
from clp.machine.program.clauses cimport Chain, Clause, ClauseStore
from clp.machine.heap cimport Heap, Ref
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Retry
from clp.machine.program.procedures cimport Procedure


cdef word INTERPRETED_CALLS, NEVER_COMPILED

cpdef bint is_control(Machine machine, word functor) except -1
cpdef word to_body(Machine machine, word goal) except -1
@cython.locals(address=word)
cdef word _wrap_variables(Machine machine, word goal) except -1
cdef word meta_call(Machine machine, word extra, word module) except -1
cdef object _not_a_goal(Heap heap, word goal)
cdef word _interpret(Machine machine, word body, word module, word level) except -1


cdef class Cursor(Retry):
    cdef Machine machine
    cdef ClauseStore store
    cdef list clauses
    cdef word position, generation
    cdef bint erasing
    cdef Clause advance(self)
    cpdef bint resume(self, word first, word second) except -1


@cython.locals(clause=Clause, chain=Chain, cursor=Cursor)
cdef object _first_match(Machine machine, ClauseStore store)
@cython.locals(cursor=Cursor)
cdef word call_clauses(Machine machine, Procedure procedure) except -1
@cython.locals(cursor=Cursor)
cdef word retry_clauses(Machine machine) except -1
cdef word _run_clause(Machine machine, Clause clause, word arity, word level) except -1
cdef int _load_arguments(Heap heap, word head) except -1
@cython.locals(cursor=Cursor)
cpdef bint match_clauses(Machine machine, Procedure procedure, word head, word body, word reference, bint erasing) except -1
@cython.locals(procedure=Procedure)
cdef bint _match(Machine machine, Clause clause, word body, word reference, bint erasing) except -1
@cython.locals(cursor=Cursor, clause=Clause)
cpdef erase_matching(Machine machine, Procedure procedure, word head)
@cython.locals(clause=Clause)
cpdef Clause make_clause(Machine machine, word head, word body, word module, bint lasting)
