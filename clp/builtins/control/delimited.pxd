from libc.stdint cimport int64_t as word

from clp.machine.execution cimport continuations
from clp.machine.machine cimport Machine


cpdef bint shift(Machine machine, word ball) except -1
cpdef bint resume_frame(Machine machine, word frame) except -1
