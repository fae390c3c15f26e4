cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport inlined
from clp.machine.heap cimport Heap
from clp.solvers.fd.kernel cimport unchecked
from clp.solvers.fd.values cimport operation, relation
from clp.solvers.fd.posting.expressions cimport Expressions
from clp.solvers.fd.propagators.linear.general cimport absorbed, on_three, on_two
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.propagators.linear.sums cimport new_sum
from clp.solvers.fd.kernel.variable cimport Variable


cdef word NO_WORD, ROOM
cdef double LARGEST


@cython.final
cdef class ShortSum:
    cdef Expressions reader
    cdef Space space
    cdef Heap heap
    cdef list variables
    cdef bytes packed
    cdef int relation
    cdef word constant, count, steps, divisor, reading
    cdef double magnitude
    cdef word coefficients[256]
    cdef word later[256]
    cdef word later_coefficients[256]
    cdef void begin(self, int comparison, word constant) noexcept
    @cython.locals(waiting=word, factor=word, side=word)
    cdef bint add(self, word term, word coefficient) except -1
    cdef inline bint add_operand(self, word term, word coefficient) except -1
    cdef inline bint add_constant(self, word value, word coefficient) noexcept
    cdef inline bint add_variable(self, Variable variable, word coefficient) except -1
    @cython.locals(product=double)
    cdef inline bint admits(self, word value, word coefficient) noexcept
    cdef bint is_simple(self) noexcept
    cdef bint is_difference(self) noexcept
    @cython.locals(variable=Variable, coefficient=word, low=word, high=word, index=word)
    cdef bint subtract_result(self, word term) except -1
    @cython.locals(x=Variable, y=Variable, a=word, b=word, propagator=Propagator)
    cdef bint post(self) except -1
    @cython.locals(same=word)
    cdef bytes packed_coefficients(self)
    cdef bint restrict(self, Variable variable, word value, bint positive) except -1


cdef word common_divisor(word x, word y) except -1
