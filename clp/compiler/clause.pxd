from clp.compiler cimport op, order
from clp.compiler.registers cimport Step, Variable
from clp.terms.values cimport Struct, Var


cpdef bint is_test(object goal) except -1
cdef bint _is(object term, str name, Py_ssize_t arity) except -1
