cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, processor
from clp.machine.storage cimport layout, tag
from clp.machine.storage.atom_table cimport AtomTable
from clp.machine.memory cimport Words
from clp.terms.values cimport Opaque, Rational, String, Struct, Var, new_string


cdef word STEPS_WITHOUT_CYCLES


@cython.final
cdef class Ref(Var):
    cdef readonly word word


cdef class Attachment(Opaque):
    cdef public bint shared
    cpdef bint bound(self, word term) except -1


@cython.final
cdef class Heap(AtomTable):
    cdef Words work, marks
    cdef public int occurs_check
    cdef public bint iso
    cdef object gmp_integer, gmp_rational
    cdef public list newly_attributed
    cdef list held_names
    cdef readonly word nil, true, cons, comma, colon, neck, att, skipped
    cdef word characters[128]

    cpdef word deref(self, word term) except -1
    cpdef word argument(self, word index) except -1
    cpdef int kind(self, word term) except -1
    cpdef bint is_variable(self, word term) except -1
    cpdef bint is_attributed(self, word term) except -1
    cpdef bint is_atom(self, word term) except -1
    cpdef bint is_compound(self, word term) except -1
    cpdef bint is_small(self, word term) except -1
    cpdef word small(self, word term) except? -1
    cpdef double real(self, word term) except? -1
    cpdef object unbox(self, word term)
    cdef object boxed(self, word term)
    cpdef object constant(self, word term)
    @cython.locals(string=String)
    cpdef str text(self, word term)
    cpdef word functor(self, str name, word arity) except -1
    cpdef word make_functor(self, word atom, word arity) except -1
    cpdef word functor_of(self, word term) except -1
    cpdef str name(self, word term)
    cpdef word arity(self, word term) except -1
    cpdef word arg(self, word term, word index) except -1
    cpdef list args(self, word term)
    cpdef word skip_list(self, word term) except -1
    cpdef list items(self, word term)

    cpdef word character(self, word code) except -1
    cpdef word make_string(self, str text) except -1
    cpdef word make_small(self, word value) except -1
    cpdef word make_real(self, double value) except -1
    cpdef word make_constant(self, object value) except -1
    cpdef word make_variable(self) except -1
    cpdef word make_open(self, word functor) except -1
    cpdef word make_pair(self, word functor, word first, word second) except -1
    cpdef word make_compound(self, str name, object args) except -1
    cpdef word make_goal(self, word functor) except -1
    cpdef word make_list(self, list items, word tail=*) except -1
    cpdef word make_open_list(self, word length) except -1
    cpdef int fill(self, word term, word index, word value) except -1
    cpdef set_arg(self, word term, word index, word value)

    cdef int bind(self, word variable, word value) except -1
    cpdef int bind_quietly(self, word variable, word value) except -1
    cpdef bint unify(self, word left, word right) except -1
    @cython.locals(steps=word, first=word, second=word, remaining=word)
    cdef bint _unify(self, word left, word right, word base) except -1
    cdef bint _unify_variable(self, word left, word right) except -1
    cdef bint may_bind(self, word variable, word term) except -1
    cdef bint same_constant(self, word left, word right) except -1
    cdef int put_off(self, word first, word second, word remaining) except -1
    cdef word representative(self, word term) except -1
    cdef int mark(self, word address, word value) except -1
    cdef int unmark(self, word base) except -1

    cpdef word attributes(self, word variable) except -1
    cpdef word get_attribute(self, word variable, word name) except -1
    cpdef put_attribute(self, word variable, word name, word value)
    cpdef remove_attribute(self, word variable, word name)
    cpdef bint settle(self) except -1
