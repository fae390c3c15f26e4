cimport cython
from libc.stdint cimport int64_t as word

from clp.compiler cimport op, order
from clp.machine cimport calls, kind, layout, native, records, service, tag, walks
from clp.machine.code cimport CodeSpace
from clp.machine.evaluator cimport Evaluator
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Retry
from clp.machine.procedures cimport Procedure

# An unsigned index needs one bounds check, and a signed one two.

@cython.locals(address=size_t)
cdef inline word _deref(Heap heap, word term) except -1
@cython.locals(address=size_t, top=size_t)
cdef inline bint _bind(Heap heap, word variable, word value) except -1
cdef inline bint _unify(Heap heap, word left, word right) except -1
cdef inline word _allocate(Heap heap, word count) except -1
@cython.locals(cell=size_t, value=word)
cdef inline word _build(Heap heap, CodeSpace code, size_t here) except -1
cdef inline bint _match(Heap heap, CodeSpace code, size_t here, size_t cell) except -1
@cython.locals(place=size_t)
cdef inline int _push_frame(Heap heap, word size) except -1
@cython.locals(place=size_t)
cdef inline int _pop_frame(Heap heap) except -1
@cython.locals(end=size_t)
cdef inline int _push_choice(Heap heap, word alternative, word arity) except -1
@cython.locals(end=size_t, place=size_t)
cdef inline word _restore_arguments(Heap heap) except -1
@cython.locals(place=size_t)
cdef inline int _set_choice(Heap heap, word choice) except -1
@cython.locals(end=size_t, top=size_t, address=size_t)
cdef inline word _backtrack(Heap heap) except -1
@cython.locals(place=size_t, count=size_t, half=size_t)
cdef inline word _switch(CodeSpace code, size_t here, word key) except? -1
cdef inline bint _both_small(word left, word right) noexcept
cdef inline bint _fits(word value) noexcept
cdef inline int _order(word left, word right) noexcept

@cython.locals(
    address=size_t, site=size_t, term=word, other=word, value=word, outcome=word, passed=bint,
    procedure=Procedure, retry=Retry, evaluator=Evaluator,
)
cpdef bint run(Machine machine, object query, size_t here) except -1
