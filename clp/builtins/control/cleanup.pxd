from libc.stdint cimport int64_t as word

from clp.machine cimport query
from clp.machine.execution cimport calls
from clp.machine.machine cimport Machine


cpdef bint check_goal(Machine machine, word goal) except -1
cpdef bint push_cleanup(Machine machine, word catcher, word handler, word choice) except -1
cpdef bint exit_cleanup(Machine machine, word choice) except -1
