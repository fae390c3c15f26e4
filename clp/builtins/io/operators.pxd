cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.registry cimport answer_with
from clp.machine cimport inlined
from clp.machine.machine cimport Machine
from clp.syntax.operators cimport Operators


@cython.locals(operators=Operators, definition=tuple, found=tuple, is_kind=bint)
cpdef bint current_op(Machine machine, word priority, word kind, word name) except -1
