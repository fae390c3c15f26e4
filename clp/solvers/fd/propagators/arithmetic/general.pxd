cimport cython

from clp.solvers.fd.kernel.propagator cimport Origin, Propagator
from clp.solvers.fd.kernel.space cimport Space
from clp.solvers.fd.kernel.variable cimport Variable
from clp.solvers.fd.propagators.arithmetic.on_words cimport on_words
from clp.solvers.fd.values cimport operation, outcome


@cython.locals(propagator=Propagator)
cpdef bint post_operation(Space space, int code, Variable x, Variable y, Variable z, Origin origin) except -1
