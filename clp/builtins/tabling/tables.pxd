cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Primitive
from clp.machine cimport inlined, walks
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Retry, Reversible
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
    cdef word size, made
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

cdef class _OnTables(Primitive):
    cdef Tables tables
    cdef word fresh, incomplete, complete, answer_name

cdef class FindTable(_OnTables):
    @cython.locals(table=Table)
    cpdef bint run(self, word module) except -1

cdef class AddAnswer(_OnTables):
    @cython.locals(table=Table)
    cpdef bint run(self, word module) except -1

cdef class BestAnswer(_OnTables):
    @cython.locals(table=Table)
    cpdef bint run(self, word module) except -1

cdef class ReplaceAnswer(_OnTables):
    @cython.locals(table=Table)
    cpdef bint run(self, word module) except -1

cdef class AddConsumer(_OnTables):
    @cython.locals(table=Table, current=Table)
    cpdef bint run(self, word module) except -1

cdef class NextWork(_OnTables):
    @cython.locals(leader=Table)
    cpdef bint run(self, word module) except -1

cdef class _Work(Retry):
    cdef Tables tables
    @cython.locals(leader=Table, table=Table, consumer=Consumer)
    cpdef bint resume(self, word first, word second) except -1

cdef class EndEvaluation(_OnTables):
    @cython.locals(table=Table, outer=Table)
    cpdef bint run(self, word module) except -1

cdef class EachAnswer(_OnTables):
    @cython.locals(table=Table)
    cpdef bint run(self, word module) except -1

cdef class _Answers(Retry):
    cdef Tables tables
    cdef list answers
    cdef word position
    cpdef bint resume(self, word first, word second) except -1
