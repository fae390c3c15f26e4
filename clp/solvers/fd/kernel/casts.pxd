from clp.solvers.fd.kernel.exclusion cimport Exclusion
from clp.solvers.fd.kernel.propagator cimport Propagator


cdef inline Exclusion as_exclusion(Propagator propagator):
    return <Exclusion>propagator
