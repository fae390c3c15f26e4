cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap, Ref
from clp.solvers.fd.posting cimport form
from clp.solvers.fd.values cimport operation, relation
from clp.solvers.fd.propagators.all_different cimport post_all_different
from clp.solvers.fd.posting.conditions cimport Condition, Decided, Membership, combination, comparison, membership
from clp.solvers.fd.posting.conditions cimport short_comparison
from clp.solvers.fd.posting.expressions cimport Expressions, FunctorTable
from clp.solvers.fd.propagators.linear.general cimport post_linear
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.posting.short_sums cimport ShortSum
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable
from clp.solvers.store cimport Teller


cdef word NO_WORD, LARGEST_RESULT, LONG_SUM, SHORT_SUM

cdef bint compares(int code, word left, word right) noexcept
cdef Linear new_comparison(int code)
cdef int relation_of(int code) noexcept
cdef int margin(int code) noexcept
cdef int direction(int code) noexcept


cdef class Poster(Teller):
    cdef Space space
    cdef Heap heap
    cdef readonly Expressions reader
    cdef ShortSum short_sum
    cdef FunctorTable forms
    cdef readonly dict globals
    cdef list orders
    cdef word dots
    cpdef int form_of(self, word term) except -1
    cpdef bint tell(self, word goal) except -1
    @cython.final
    @cython.locals(condition=Condition)
    cdef bint post(self, word goal, int code) except -1
    @cython.final
    @cython.locals(condition=Condition)
    cdef bint post_reified(self, word term, bint when_true, word formula) except -1
    @cython.final
    cdef bint post_comparison(self, int code, word left, word right) except -1
    @cython.final
    cdef bint read_short(self, int code, word left, word right) except -1
    @cython.final
    cdef bint post_sum(self, Linear linear) except -1
    @cython.final
    cdef bint solve(self, word expression, word value) except -1
    @cython.final
    cdef bint define(self, word variable, word expression) except -1
    @cython.final
    cdef bint keep_off(self, word expression, word distance) except -1
    @cython.final
    @cython.locals(variable=Variable, low=word, high=word)
    cdef bint post_domain(self, list terms, word domain) except -1
    @cython.final
    @cython.locals(terms=list, factors=list)
    cdef Linear read_linear(self, word goal, int code)
    cpdef Condition read(self, word formula)
    @cython.final
    @cython.locals(condition=Condition, code=int, term=word)
    cdef Condition read_nested(self, word formula)
    @cython.final
    cdef Condition read_simple(self, word term, int code)
    @cython.final
    cdef Condition read_global(self, word term)
    @cython.final
    cdef Condition read_truth(self, word term)
    @cython.locals(variable=Variable, term=word, domain=word, low=word, high=word)
    cpdef word ask_domain(self, word goal) except? -2
    @cython.final
    cdef word ask_atoms(self, Variable variable, word term, word atoms) except? -1
    @cython.final
    cdef bint is_small_range(self, word domain) except -1
