cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport walks
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Handle, Words
from clp.solvers.chr cimport field, tables
from clp.solvers.interface cimport SolverVariable, Suspension


cdef word HASHED_SUBTERMS

cdef class Kind
cdef class RuleStore


@cython.final
cdef class Index:
    cdef Kind kind
    cdef word position
    cdef Words route


@cython.final
cdef class Kind:
    cdef readonly word number, module, functor
    cdef list ground
    cdef bint has_had_variables
    cdef public word entry
    cdef readonly list indexes
    cdef public Handle root


@cython.final
cdef class Firing:
    cdef word kept, history
    cdef str label


cdef class Occurrences(SolverVariable):
    cdef RuleStore store
    cdef word serial
    cdef Handle group
    cpdef bint bound(self, word term) except -1


@cython.final
cdef class RuleStore:
    cdef readonly Heap heap
    cdef readonly word library
    cdef word attribute, suspension, waking, refusals
    cdef readonly word serial, sealed_refusals
    cdef public word sealed_below
    cdef public list watchers
    cdef public object solver
    cdef readonly list kinds, indexes, firings
    cdef public bint tracing
    cdef public Handle guard
    cdef Words pending

    @cython.locals(position=word)
    cdef word root_of(self, Kind kind) except -1
    cdef word guard_state(self) except -1
    cdef int wake_goal(self, word functor, word first, word second) except -1
    cdef int trace(self, str event, list constraints) except -1
    @cython.locals(place=word)
    cdef word hash_term(self, word code, word term, bint attach) except -2
    @cython.locals(code=word, step=word)
    cdef word hash_constraint(self, Index index, word constraint) except -2
    @cython.locals(code=word)
    cdef word candidates(self, Index index, word key) except -1
    cdef word insert(self, Kind kind, word constraint) except -1
    @cython.locals(goal=Suspension)
    cdef wake_watchers(self)
    @cython.locals(position=word)
    cdef int file(self, Kind kind, word suspension, bint is_old) except -1
    @cython.locals(place=word)
    cdef int remove(self, word suspension) except -1
    cdef word constraint_of(self, word head) except -1
    cpdef Occurrences occurrences(self, word variable, bint create)
    cdef word group_of(self, word variable) except -1
    cdef int attach(self, word variable, word suspension) except -1
    cdef int release(self, word variable) except -1
    @cython.locals(mode=word, heirs=list, wakes=bint)
    cdef bint variable_bound(self, Occurrences occurrences, word term) except -1
    cdef Kind kind_of(self, word suspension)
    @cython.locals(current=word, following=word)
    cdef int wake_all(self, word members) except -1


cpdef bint insert_active(RuleStore store, word kind, word active, word suspension) except -1
cpdef bint find_candidates(RuleStore store, word index, word key, word suspensions) except -1
@cython.locals(firing=Firing, place=word)
cpdef bint fire(RuleStore store, word rule, word heads) except -1
cpdef bint is_novel(Heap heap, word history, word heads, word adding) except -1
cpdef bint activation(RuleStore store, word suspension, word goal) except -1
cpdef bint on_binding(RuleStore store, word mode, word former, word refusals) except -1
