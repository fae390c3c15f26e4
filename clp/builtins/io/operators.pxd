cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport Shortcut
from clp.machine cimport inlined
from clp.syntax.operators cimport Operators


cdef class CurrentOperator(Shortcut):
    @cython.locals(operators=Operators, definition=tuple, found=tuple, is_kind=bint)
    cpdef bint run(self, word module) except -1
