cimport cython
from libc.stdint cimport int64_t as word

from clp.solvers.fd.values cimport relation
from clp.solvers.fd.posting.expressions cimport Expressions
from clp.solvers.fd.kernel.simplification cimport simplified
from clp.solvers.fd.model.linear cimport solutions
from clp.solvers.fd.propagators.linear.general cimport post_linear, post_reified, reified_membership
from clp.solvers.fd.model.linear cimport unit_solutions
from clp.solvers.fd.propagators.logic cimport Connective, ReifiedValue, reified_at_most
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.posting.short_sums cimport ShortSum
from clp.solvers.fd.kernel.variable cimport Variable


cdef class Condition:
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1
    cdef Variable truth(self, Expressions reader)


cdef class Decided(Condition):
    cdef readonly bint holds
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1


cdef class Membership(Condition):
    cdef readonly Variable variable
    cdef readonly tuple members
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1
    cdef Variable truth(self, Expressions reader)
    cdef bint is_own_truth(self) except -1


cdef class Comparison(Condition):
    cdef readonly Linear linear
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1


cdef class Precedence(Condition):
    cdef Variable x, y
    cdef word gap
    cdef bint x_first
    cpdef Comparison spelled_out(self)
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1


cdef class Combination(Condition):
    cdef int table
    cdef Condition left, right
    cpdef Condition negated(self)
    cpdef bint impose(self, Expressions reader) except -1
    cpdef bint reify(self, Expressions reader, Variable flag) except -1


cpdef Condition membership(Variable variable, tuple members)
cpdef Condition comparison(Linear linear)
@cython.locals(condition=Precedence)
cdef Precedence precedence(Variable x, word gap, Variable y, bint x_first)
@cython.locals(x=Variable, y=Variable)
cpdef Condition short_comparison(ShortSum total)
cpdef Condition combination(Expressions reader, int table, Condition left, Condition right)
cdef Condition function_of(Condition condition, bint if_false, bint if_true)
cdef Condition flattened(Expressions reader, Condition condition)
