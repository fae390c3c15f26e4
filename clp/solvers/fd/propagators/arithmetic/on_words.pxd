cimport cython
from libc cimport math
from libc.stdint cimport int64_t as word, uint64_t

from clp.machine cimport processor
from clp.solvers.fd.values cimport cost, operation, outcome
from clp.solvers.fd.propagators.linear.binary cimport follow, match
from clp.solvers.fd.kernel.propagator cimport Propagator
from clp.solvers.fd.kernel.variable cimport Variable


cdef word NO_WORD, LARGEST_RESULT, LARGEST_FACTOR
cdef uint64_t ONE

@cython.locals(value=word)
cpdef word apply_to_words(int code, word x, word y) except? -1
cdef word apply_unary(int code, word x) except? -1
@cython.locals(quotient=word, remainder=word)
cdef word divide(int code, word x, word y) except? -1
cdef inline word power(word x, word y) except? -1
@cython.locals(value=word)
cdef word any_power(word x, word y) except? -1
@cython.locals(root=word, estimate=double)
cdef word root_below(word value, word degree) except? -1
cdef word magnitude(Variable x) noexcept
cdef word least_magnitude(Variable x) except -1
@cython.locals(a=word, b=word, c=word, d=word)
cdef bint keep_quotients(Variable x, Variable z, Variable y) except -1
cdef word largest_quotient(word dividend, word low, word high) except? -1
cpdef Variable copied_operand(int code, Variable x, Variable y)
cdef bint never_above(Variable x, Variable y) noexcept
cdef bint is_neutral(int code, word right) noexcept


cdef class Operation(Propagator):
    cdef readonly int code
    cdef readonly Variable x, y, z
    cpdef int note_copy(self) except -1
    cpdef subscribe(self)
    cpdef bint entailed(self) except -1


cdef class Times(Operation):
    @cython.locals(a=word, b=word, c=word, d=word, holds=bint)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class Power(Operation):
    cdef word degree
    cpdef int cost(self) except -1
    cpdef subscribe(self)
    @cython.locals(low=word, high=word, root=word)
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cdef class Absolute(Operation):
    cpdef int propagate(self) except -1
    @cython.locals(base=word, value=word, bits=uint64_t)
    cdef int on_values(self) except -1
    cpdef bint entailed(self) except -1


cdef class Extreme(Operation):
    @cython.locals(only_x=bint, only_y=bint)
    cpdef int propagate(self) except -1


cdef class Division(Operation):
    cpdef int propagate(self) except -1
    cdef bint quotient(self) except -1
    cdef bint follow_holes(self, word divisor) except -1
    @cython.locals(quotient=word, residue=word)
    cdef bint remainder(self) except -1


cdef class Enumerated(Operation):
    cpdef int cost(self) except -1
    @cython.locals(
        x_base=word, y_base=word, z_base=word, value=word, first=word, second=word, x_left=uint64_t,
        y_left=uint64_t, y_all=uint64_t, z_all=uint64_t, x_bits=uint64_t, y_bits=uint64_t, z_bits=uint64_t,
    )
    cpdef int propagate(self) except -1
    cpdef bint entailed(self) except -1


cpdef Operation on_words(int code, Variable x, Variable y, Variable z)
