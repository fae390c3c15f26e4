cimport cython

from clp.terms.values cimport Struct, Var


cpdef bint is_test(object goal) except -1
cpdef bint is_goal(object term, str name, Py_ssize_t arity) except -1
@cython.locals(pending=list)
cdef list _control_leaves(object goal)
cpdef bint has_cut(object goal) except -1
cpdef bint is_body(object goal) except -1
@cython.locals(pending=list)
cpdef dict occurrences(object term)
