from clp.compiler.operands cimport Callee, Constant, Functor, Label, Live
from clp.terms.values cimport Struct


cdef bint _spells_out_small(object term) except -1
