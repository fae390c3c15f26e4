cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, processor, inlined, walks
from clp.machine.storage cimport records
from clp.machine.heap cimport Heap


cdef word HALF, MOST_PARTS_HASHED

@cython.locals(variable=word, lone=set)
cdef object _number_variables(Heap heap, word term, object number, word name, str on_attributed, bint singletons)
cdef inline word _mixed(word digest, word value) noexcept
cdef word _mixed_with_text(word digest, str text) except -1
@cython.locals(digest=word)
cdef word _digest(Heap heap, word term) except -1

cpdef bint term_variables(Heap heap, word term, word variables, word tail) except -1
cpdef bint is_variant(Heap heap, word left, word right) except -1
cpdef bint is_no_variant(Heap heap, word left, word right) except -1
cpdef bint subsumes_term(Heap heap, word general, word specific) except -1
cpdef bint is_decided(Heap heap, word left, word right) except -1
cpdef bint unify_with_occurs_check(Heap heap, word left, word right) except -1
cpdef bint term_hash(Heap heap, word term, word digest) except -1
@cython.locals(number=object)
cpdef bint numbervars(Heap heap, word term, word start, word end, word name, word attvar, word singletons) except -1
