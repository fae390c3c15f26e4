cimport cython
from libc.stdint cimport int64_t as word

from clp.machine.heap cimport Heap
from clp.machine.memory cimport Handle, Reversible
from clp.solvers cimport order
from clp.solvers.interface cimport SolverVariable
from clp.solvers.interval cimport operation
from clp.solvers.interval.arithmetic cimport (
    Interval, add, between, everything, factor, meet, multiply, point, subtract, whole_part
)
from clp.solvers.interval.nodes cimport Node


cdef word EAGER_RUNS, EAGER_INTEGER_RUNS, PATIENT_RUNS
cdef double LARGE_CHANGE


@cython.final
cdef class Variable(SolverVariable):
    cdef readonly Interval interval
    cdef public bint integral
    cdef public bint fixed
    cdef public object exact
    cdef public list constraints, watchers
    cdef public word exchanges


@cython.final
cdef class Constraint:
    cdef readonly list nodes, leaves, variables
    cdef readonly Node root
    cdef public word born, relation
    cdef public Handle term
    cdef public object shape, arcs
    cdef public bint repeats, alive, total
    cdef word queued_in, counted_in, runs

    @cython.locals(leaf=Node, variable=Variable)
    cpdef load(self, bint centres)
    @cython.locals(node=Node)
    cpdef bint evaluate(self) except -1
    cdef word orders(self) except -1
    cdef Interval target(self)
    @cython.locals(node=Node, index=Py_ssize_t)
    cpdef Interval linearise(self)


cdef bint keeps_integers(Node node) except -1


@cython.no_gc
cdef class Narrowing(Reversible):
    cdef Variable variable
    cdef Interval interval
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1


cdef class Network:
    cdef Heap heap
    cdef object queue
    cdef word round
    cdef readonly dict changed
    cdef public double precision

    @cython.locals(constraint=Constraint, large=bint, runs=word)
    cpdef bint narrow(self, Variable variable, Interval allowed) except -1
    @cython.locals(narrowing=Narrowing)
    cdef replace(self, Variable variable, Interval interval)
    cdef schedule(self, Constraint constraint)
    @cython.locals(constraint=Constraint)
    cpdef bint propagate(self) except -1
    @cython.locals(variable=Variable, leaf=Node, open_count=word, last=Py_ssize_t)
    cdef bint revise(self, Constraint constraint) except -1
    cdef bint trim(self, Constraint constraint, Node leaf, Variable variable) except -1
    @cython.locals(node=Node, index=Py_ssize_t)
    cdef bint narrow_backward(self, Constraint constraint) except -1
    @cython.locals(leaf=Node, variable=Variable, index=Py_ssize_t)
    cdef bint newton(self, Constraint constraint) except -1


cdef bint is_root(Constraint constraint, Node leaf, double number) except -1
