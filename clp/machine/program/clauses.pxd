cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor, inlined
from clp.machine.storage cimport layout, records, tag
from clp.machine.heap cimport Heap
from clp.machine.storage.records cimport Record


cdef word ALIVE, SHORT, INDEXED_ARGUMENTS, HASHED_PARTS, HASHED_ARGUMENTS, KEY_MASK, WHOLE, SHALLOW


@cython.final
@cython.no_gc
cdef class Clause(Record):
    cdef readonly bint is_rule
    cdef bint flat
    cdef word born, died, arguments, calls
    cdef public word procedure, module, code, line
    cdef public object file
    cdef setup(self, bint is_rule)
    cpdef bint erased(self) except -1
    cpdef object key(self, word position)
    cdef bint may_match(self, Heap heap, word arity) except -1
    cdef word unify_head(self, Heap heap, word arity) except -1


cdef word _scattered(word bits) noexcept
cdef object key_of(Heap heap, word term)
@cython.locals(key=word, bits=word)
cdef object deep_key(Heap heap, word term, word part)


@cython.final
@cython.no_gc
cdef class Chain:
    cdef list clauses
    cdef word low, start
    cdef word size(self) except -1
    cdef add(self, Clause clause, bint at_end)


@cython.final
cdef class Index:
    cdef Heap heap
    cdef word position, part
    cdef dict buckets
    cdef Chain unkeyed
    @cython.locals(chain=Chain)
    cdef add(self, Clause clause, bint at_end)
    cdef object _deep_key(self, Clause clause)
    cdef Chain _chain(self, object key)
    cdef bint is_wasteful(self) except -1


@cython.final
cdef class ClauseStore:
    cdef word arity, waste
    cdef readonly word count
    cdef Chain all
    cdef list indexes
    @cython.locals(index=Index)
    cdef add(self, Clause clause, bint at_end)
    cdef remove(self, Clause clause, word generation)
    @cython.locals(clause=Clause)
    cpdef list living(self)
    cdef _rebuild(self)
    @cython.locals(index=Index)
    cdef object _index(self, Heap heap, word position, word part)
    cdef word _place(self, word position, word part) except -1
    @cython.locals(index=Index)
    cdef bint _may_help(self, word position, word part) except -1
    @cython.locals(index=Index, chain=Chain, place=word)
    cdef object _narrow(self, Heap heap, Chain best, word position, word part, object key)
    cdef object _narrow_deeply(self, Heap heap, Chain best)
    @cython.locals(clause=Clause, best=Chain)
    cdef object select(self, Heap heap)
    @cython.locals(clause=Clause)
    cdef word find(self, Heap heap, list clauses, word position, word generation) except -2
