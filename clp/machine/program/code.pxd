cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor
from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap


@cython.final
cdef class CodeSpace:
    cdef word[::1] words
    cdef const word* fetch
    cdef readonly word top, sweep_at
    cdef public word registers_used
    cdef readonly list records, free_records, retired
    cdef readonly dict blocks, free_blocks
    cdef readonly set captured
    cpdef write(self, word address, object words)
    cpdef word reserve(self, word size) except -1
    @cython.locals(lowest=word)
    cpdef sweep(self, Heap heap, list sites)
