from libc.stdint cimport int64_t as word

from clp.machine cimport layout, quick, tag, walks
from clp.machine.machine cimport Machine
from clp.machine.records cimport Bag


cpdef bint shift(Machine machine, word ball) except -1
cpdef resume_frame(Machine machine, word term)
