cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor
from clp.machine.heap cimport Heap
from clp.solvers.fd.values cimport outcome
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable


cdef word BITS, FULL, ONE, HOLDS, OPEN, NEVER


@cython.final
cdef class Effect:
    cdef word[::1] box
    cdef readonly word[::1] survivors
    cdef readonly list friends


@cython.final
cdef class RuleSet:
    cdef readonly list cells
    cdef list effects
    cdef word width, count, blocks
    cdef word[::1] full, last, outside, removed, boxes
    cdef readonly word[::1] live
    @cython.locals(result=word, inside=word, cell=word, values=word, outside=word)
    cdef inline word status(self, word at, word rule) except -1
    @cython.locals(cell=word)
    cdef inline bint holds(self, word at, word rule) except -1
    @cython.locals(cell=word)
    cdef inline bint would_remove(self, word at, word rule) except -1
    cdef inline bint matters(self, word at, word rule) except -1
    @cython.locals(cell=word, values=word)
    cdef bint is_empty(self, word at) except -1
    @cython.locals(rule=word, untried=word, cell=word)
    cdef bint iterate(self, word at, list relevant) except -1
    @cython.locals(known=Effect, at=word, cell=word, gone=word, other=word)
    cpdef Effect effect(self, word rule)
    @cython.locals(block=word, untried=word, pending=word, bit=word, status=word)
    cdef bint schedule(self) except -1
    @cython.locals(lost=word, cell=word, block=word)
    cdef bint fire(self, Effect effect) except -1
    @cython.locals(block=word)
    cdef revive(self)
    cpdef object narrowed(self, object box, bint by_r)
    cpdef conclude(self, word rule, object removed)


cdef class Rules(Propagator):
    cdef Heap heap
    cdef RuleSet rules
    cdef list variables
    cdef word[::1] values
    cdef bint by_r, repeats
    cdef word box, live
    @cython.final
    @cython.locals(cell=word, block=word)
    cdef start(self)
    @cython.locals(cell=word)
    cpdef subscribe(self)
    @cython.locals(rules=RuleSet, heap=Heap, block=word, variable=Variable)
    cpdef int propagate(self) except -1
    @cython.final
    @cython.locals(rules=RuleSet, cell=word, variable=Variable, values=word, pending=word, bit=word, whole=bint)
    cdef int read_domains(self) except -1
    @cython.final
    @cython.locals(cell=word, variable=Variable, values=word, lost=word)
    cdef bint narrow_domains(self) except -1
    @cython.final
    @cython.locals(some=word, block=word, live=word)
    cdef bint keep_live(self) except -1
    @cython.locals(rule=word)
    cpdef bint entailed(self) except -1
