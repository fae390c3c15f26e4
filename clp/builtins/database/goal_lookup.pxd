cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op
from clp.machine cimport inlined
from clp.machine.machine cimport Machine
from clp.machine.program.procedures cimport Procedure


cpdef bint is_built_in(Procedure procedure) except -1
cpdef bint exists(Procedure procedure) except -1

@cython.locals(holds=bint)
cpdef bint known_property(Machine machine, word module, word goal, word wanted, word verdict) except -1
cpdef bint is_visible(Machine machine, word module, word name, word arity) except -1
