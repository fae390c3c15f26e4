cimport cython
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport quick
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible, Words
from clp.solvers.fd cimport event
from clp.solvers.fd.propagator cimport Propagator
from clp.solvers.fd.variable cimport Variable


cdef word TIDY_GAP, NEVER


@cython.final
cdef class Watch:
    cdef readonly Propagator propagator
    cdef Variable target
    cdef uint64_t pattern
    cdef word shift
    cdef int events
    cdef inline Watch start(self, Propagator propagator, int events)


@cython.locals(watch=Watch)
cpdef Watch new_watch(Propagator propagator, int events)


@cython.final
cdef class Entry:
    cdef Variable variable
    cdef word min, max, size
    cdef uint64_t bits
    cdef Entry previous, following
    cdef inline Entry start(self)


cdef class Journal(Reversible):
    cdef readonly Heap heap
    cdef readonly word epoch
    cdef word clock, top, log_top, segments, tidy_at, boxes_collected
    cdef public word tidy_gap
    cdef Words births, openings
    cdef Entry newest
    cdef Variable first, last
    cdef list log
    cdef Watch latest
    cdef public bint replacing
    cdef readonly bint unifying
    cdef dict equal_pairs
    cpdef int note_equal(self, Variable x, Variable y) except -1
    cpdef bint propagate(self) except -1
    cdef int abandon(self) except -1
    @cython.final
    cdef int open(self) except -1
    @cython.final
    @cython.locals(entry=Entry)
    cdef int make_room(self) except -1
    @cython.final
    cdef int record(self, object change, word born) except -1
    cpdef int append(self, list items, object item, word born) except -1
    @cython.final
    cdef Watch watch(self, Propagator propagator, int events)
    cpdef int retire(self, Propagator propagator) except -1
    cpdef bint is_needed(self, word token, word epoch) except -1
    @cython.locals(entry=Entry, _=word, top=word, log_top=word)
    cpdef undo(self, word token)
    @cython.final
    @cython.locals(variable=Variable, propagator=Propagator)
    cdef inline int take_back(self, object change) except -1
    @cython.locals(source=Entry, choices=Words, old=Words, epoch=word, is_first=bint, _=word)
    cdef int tidy(self) except -1
    @cython.locals(variable=Variable, kept=Entry)
    cdef int sift_entry(self, Entry entry, word epoch) except -1
    cdef int sift_change(self, word position, word epoch) except -1
