cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport kind, inlined
from clp.machine.heap cimport Heap, Ref
from clp.solvers.fd.values cimport operation, relation
from clp.solvers.fd.propagators.linear.general cimport post_linear
from clp.solvers.fd.propagators.arithmetic.on_words cimport apply_to_words
from clp.solvers.fd.propagators.arithmetic.general cimport post_operation
from clp.solvers.fd.kernel.propagator cimport Origin
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable


cdef word NO_WORD, STEPS_WITHOUT_CYCLES
cdef int SHALLOW


cdef bint is_partial(int code) noexcept


@cython.final
cdef class FunctorTable:
    cdef word functors[128]
    cdef int numbers[128]
    @cython.locals(slot=word)
    cdef inline word slot(self, word functor) except -1
    cdef int get(self, word functor) except -1


@cython.final
cdef class Application:
    cdef word term
    cdef int code
    cdef Linear left, right


@cython.final
cdef class Expressions:
    cdef readonly Space space
    cdef Heap heap
    cdef FunctorTable operators
    cdef readonly word goal
    cdef word steps, root, root_value
    cdef readonly Origin kept
    cdef public list guards
    cpdef int begin(self, word goal) except -1
    cpdef Origin origin(self)
    cpdef Variable internal(self)
    cpdef Variable flag(self)
    cpdef step(self)
    cdef int code(self, word term) except -1
    @cython.locals(left=word, right=word)
    cdef word evaluate(self, word term, int depth=*) except? -1
    @cython.locals(left=word, right=word, application=Application, tasks=list)
    cpdef bint add(self, Linear linear, word term, object coefficient) except -1
    cdef add_integer(self, Linear linear, word term, object coefficient)
    @cython.locals(x=Variable, y=Variable, z=Variable)
    cdef bint apply(self, Application application, object coefficient, Linear linear) except -1
    @cython.locals(value=object)
    cdef bint fold(self, Application application, object coefficient, Linear linear) except -1
    cdef inline require_operand(self, word term)
    cpdef Variable variable_for(self, Linear linear)
