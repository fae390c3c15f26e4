from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap


cdef word _name(Heap heap, word term) except -1

cpdef bint get_attr(Heap heap, word variable, word module, word value) except -1
cpdef bint put_attr(Heap heap, word variable, word module, word value) except -1
cpdef bint attvar(Heap heap, word term) except -1
cpdef bint del_attr(Heap heap, word variable, word module) except -1
