cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Reversible
from clp.solvers.interface cimport SolverVariable
from clp.solvers.linear.exact cimport (
    add_multiple, add_term, common_divisor, denominator, numerator, product, quotient, reduce_row
)
from clp.solvers.linear.tableau cimport Column


cdef word PRIME, UNKNOWN, DEFERRED, WIDE, UNFIX, UNDEFINE
cdef object MODULUS
cdef bint IS_COMPILED


@cython.final
cdef class Expansion:
    cdef readonly dict terms
    cdef readonly object offset, denominator


@cython.final
cdef class Variable(SolverVariable):
    cdef readonly word number
    cdef public word style, exchanges
    cdef readonly bint is_settled
    cdef word fingerprint, seed, saved_in, expanded_in, visited_in, cursor
    cdef readonly object value, offset, divisor
    cdef readonly dict definition
    cdef readonly word users
    cdef Variable first_user, witness
    cdef list later_users
    cdef Expansion expansion
    cdef public Column column
    cdef public list slacks, delayed, watchers

    cdef Variable user(self, word index)
    cdef add_user(self, Variable user)
    cdef drop_user(self)


cdef class Equations


@cython.no_gc
cdef class Change(Reversible):
    cdef Equations equations
    cdef Variable variable
    cdef Expansion expansion
    @cython.locals(used=Variable)
    cpdef undo(self, word token)
    @cython.locals(used=Variable)
    cpdef bint is_needed(self, word token, word epoch) except -1


@cython.final
cdef class Equations:
    cdef Heap heap
    cdef readonly list fixed
    cdef object latest_value
    cdef word version, visit

    @cython.locals(change=Change)
    cdef remember(self, Variable variable, word token)
    cdef save(self, Variable variable)
    cdef fix(self, Variable variable, object value)
    @cython.locals(used=Variable)
    cdef define(self, Variable subject, dict terms, object constant)
    @cython.locals(used=Variable, unknowns=word)
    cdef review(self, Variable variable)
    @cython.locals(top=Variable, used=Variable)
    cdef catch_up(self, Variable variable)
    @cython.locals(root=Variable, user=Variable, index=word)
    cdef propagate(self, list roots)
    @cython.locals(variable=Variable, user=Variable)
    cdef collect_users(self, list path, list order)
    @cython.locals(variable=Variable)
    cpdef Expansion expand(self, dict terms, object constant)
    @cython.locals(top=Variable, used=Variable, source=dict, stale=bint)
    cdef Expansion expand_variable(self, Variable variable)


@cython.locals(variable=Variable)
cpdef Variable make_variable(object solver, word number, word seed, word born)
@cython.locals(used=Variable, best=Variable)
cdef bint has_witness(Variable variable) except -1
cdef bint is_witness(Variable used, Variable user) except -1
@cython.locals(variable=Variable, found=Variable)
cpdef Variable sole_unknown(dict terms)
@cython.locals(used=Variable, total=word, common=word, above=word, below=word)
cdef word fingerprint(Variable variable) except -1
@cython.locals(used=Variable)
cpdef object fixed_part(Variable variable)
@cython.locals(variable=Variable, common=object, offset=object)
cdef Expansion combine(dict terms, object constant, object divisor)
cdef word residue(object integer) except -1
@cython.locals(remainder=word, multiple=word, inverse=word, times=word)
cdef word divide_residues(word dividend, word divisor) except -1
