cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined, walks
from clp.machine.execution cimport continuations
from clp.machine.execution.continuations cimport Scope
from clp.machine.machine cimport Machine
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry, Reversible, size_of
from clp.machine.storage.records cimport Record
from clp.terms.values cimport Opaque


cdef word BYTES_PER_ANSWER, SHALLOW

@cython.final
cdef class Table(Opaque):
    cdef readonly object key
    cdef readonly list answers, consumers
    cdef dict positions
    cdef readonly word next_consumer, depth, lowest, mark, size, number
    cdef bint has_work

@cython.final
cdef class Consumer:
    cdef Record record
    cdef Table target
    cdef word seen

cdef class Tables(Reversible):
    cdef Heap heap
    cdef readonly dict by_variant
    cdef list incomplete, evaluating, with_work, attributed, constants
    cdef Machine machine
    cdef word size, made, fresh_atom, incomplete_atom, complete_atom, answer_name, private, pair
    @cython.final
    cdef inline word status_of(self, Table table) noexcept
    cdef object variant(self, word term)
    cdef bint is_within(self, word term, word depth) except -1
    cpdef word load(self, object variant) except -1
    @cython.locals(size=word)
    cdef charge(self, Table table, object variant)
    cdef add_answer(self, Table table, object answer)
    cdef schedule(self, Table table)
    @cython.locals(each=Table)
    cdef leave(self, Table table, bint keep)
    cpdef forget(self, Table table)
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1

@cython.locals(found=Table)
cpdef bint find_table(Tables tables, word goal, word table, word answer, word status) except -1
@cython.locals(found=Table)
cpdef bint add_new_answer(Tables tables, word table, word answer) except -1
@cython.locals(found=Table)
cpdef bint best_answer(Tables tables, word table, word key, word answer) except -1
@cython.locals(found=Table)
cpdef bint replace_answer(Tables tables, word table, word answer) except -1
cpdef bint wait_for_table(Tables tables, word table, word answer) except -1
@cython.locals(found=Table, current=Table)
cpdef bint add_consumer(Tables tables, word table, word target, word term) except -1
@cython.locals(leader=Table)
cpdef bint next_work(Tables tables, word consumer, word answer) except -1


cdef class _Work(Retry):
    cdef Tables tables
    @cython.locals(leader=Table, table=Table, consumer=Consumer)
    cpdef bint resume(self, word first, word second) except -1

@cython.locals(table=Table, outer=Table)
cpdef bint end_evaluation(Tables tables, word status) except -1
@cython.locals(found=Table)
cpdef bint each_answer(Tables tables, word table, word answer) except -1


cdef class _Answers(Retry):
    cdef Tables tables
    cdef list answers
    cdef word position
    cpdef bint resume(self, word first, word second) except -1
