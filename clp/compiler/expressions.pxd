cimport cython

from clp.compiler cimport op
from clp.compiler.operands cimport Constant, Functor, is_immediate
from clp.compiler.registers cimport Argument, Step, Variable
from clp.terms.values cimport Struct, Var


cpdef bint is_large(object term) except -1
@cython.locals(parts=list)
cdef list _first_parts(object term)
cdef bint _is_stored(Struct term) except -1
cdef bint _is_simple(object term) except -1
cdef bint _is_operation(object term) except -1

cdef class TermCompiler:
    cdef public list steps
    cdef readonly list variables
    cdef dict named, argument_registers
    cdef public set seen
    cdef public bint may_have_bound
    @cython.locals(bit=object)
    cpdef Variable temporary(self, Py_ssize_t place=*)
    cpdef Variable register(self, Py_ssize_t position)
    cpdef Variable define(self, object var)
    cpdef bint is_new(self, object term) except -1
    cdef object simple_argument(self, object term)
