cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.storage cimport tag
from clp.machine.heap cimport Heap, Ref
from clp.terms.values cimport Struct, Var


@cython.locals(address=word, compound=Struct, inner=Struct)
cpdef word put(Heap heap, object term, dict variables=*) except -1
cdef word _put_leaf(Heap heap, object term, dict variables, word home) except -1
cpdef object get(Heap heap, word term, object variables=*)
@cython.locals(args=list)
cpdef object get_factored(Heap heap, word term, object variables, list cycles)
cdef object _get_leaf(Heap heap, word term, object variables)
