cimport cython

from clp.solvers.fd.kernel.variable cimport Variable
from clp.solvers.fd.model.linear cimport Linear
from clp.solvers.fd.values cimport relation


@cython.locals(variable=Variable, factor=object)
cpdef Linear simplified(Linear linear)
