cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport inlined, processor
from clp.machine.heap cimport Heap
from clp.solvers.fd.kernel cimport unchecked
from clp.solvers.fd.values cimport event
from clp.solvers.fd.kernel.holes cimport Holes, new_holes
from clp.solvers.fd.kernel.journal cimport Journal
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.interface cimport SolverVariable


cdef word LIMIT
cdef uint64_t ALL, ONE

cdef list or_empty(list watches)
cdef inline list hidden(list watches)


@cython.final
cdef class Variable(SolverVariable):
    cdef readonly word min, max, size
    cdef uint64_t bits, announced
    cdef word base, saved, changed_at
    cdef readonly bint wide
    cdef bint packed
    cdef int events, interest
    cdef Journal journal
    cdef Variable next
    cdef readonly list fixed_watches, bounds_watches, change_watches
    cdef list value_watches
    cdef public list observers, group
    cdef Holes holes
    cdef tuple exact
    cdef public tuple symbols
    cdef word watched_since, segment, drift, reading

    cdef Variable start(self, object solver, Journal journal)
    cpdef object low(self)
    cpdef object high(self)
    cpdef bint finite(self) except -1
    @cython.locals(low=word, high=word)
    cpdef tuple domain(self)
    @cython.locals(value=word)
    cpdef list values(self)
    cpdef bint contains(self, word value) except -1
    cpdef word after(self, word value) except? -1
    cpdef word before(self, word value) except? -1
    cpdef word run_end(self, word value) except? -1
    @cython.locals(bits=uint64_t, low=word, high=word, last=word)
    cpdef uint64_t window(self, word base) except? 1
    cpdef Variable representative(self)

    cpdef bint keep_at_least(self, word bound) except -1
    cpdef bint keep_at_most(self, word bound) except -1
    @cython.locals(events=int)
    cpdef bint assign(self, word value) except -1
    @cython.locals(bit=uint64_t)
    cpdef bint remove(self, word value) except -1
    cpdef bint remove_between(self, word low, word high) except -1
    cpdef bint keep_window(self, word base, uint64_t bits) except -1
    cdef bint keep_bits(self, uint64_t bits) except -1
    @cython.locals(low=word, high=word, events=int)
    cdef bint take_bits(self, uint64_t bits, word size) except -1
    cpdef bint keep_range(self, word low, word high) except -1
    cpdef bint keep_between(self, object low, object high) except -1
    @cython.locals(index=Py_ssize_t)
    cpdef bint restrict(self, tuple allowed) except -1
    @cython.locals(events=int)
    cdef bint reshape(self, tuple domain) except -1
    cdef void become_narrow(self, word low, word high) noexcept
    cdef pack(self)
    cdef inline int save(self) except -1
    cdef inline void fill_entry(self, word position) noexcept
    cdef int save_shape(self) except -1
    cdef inline bint changed(self, int events) noexcept

    cpdef on_fixed(self, Propagator propagator)
    cpdef on_bounds(self, Propagator propagator)
    cpdef on_change(self, Propagator propagator)
    @cython.locals(table=list, watches=list)
    cpdef on_value(self, word value, Propagator propagator)
    @cython.locals(watches=list, heap=Heap)
    cpdef on(self, int events, Propagator propagator)
    cdef int drop_watches(self) except -1
    cpdef list propagators(self)
