cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport query
from clp.machine.execution cimport calls
from clp.machine.execution.continuations cimport Scope
from clp.machine.machine cimport Machine


cpdef bint check_goal(Machine machine, word goal) except -1
@cython.locals(scope=Scope)
cdef Scope _new_scope(str owner, bint is_sealed, word epoch)
cpdef bint push_cleanup(Machine machine, word catcher, word handler, word scope) except -1
@cython.locals(found=Scope)
cpdef bint exit_cleanup(Machine machine, word scope) except -1
cpdef bint owned(Machine machine, word owner, word scope) except -1
cpdef bint sealed(Machine machine, word owner, word scope) except -1
