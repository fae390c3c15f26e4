cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.io.stream_table cimport Streams
from clp.machine cimport inlined, transfer, walks
from clp.machine.heap cimport Heap, Ref
from clp.machine.machine cimport Machine
from clp.machine.program.procedures cimport Module, Procedure
from clp.syntax cimport kinds
from clp.syntax.forms cimport View
from clp.syntax.operators cimport Operators
from clp.syntax.writer cimport WriteOptions, Writer, lettered_in


cdef class HeapView(View):
    cdef Heap heap

    cdef int look(self, word node) except -1
    cdef word argument(self, word node, Py_ssize_t index) except -1
    cdef object value(self, word node)
    cdef object key(self, word node)


@cython.final
cdef class TermTexts:
    cdef object engine, poll
    cdef Heap heap
    cdef Streams streams
    cdef Writer writer
    cdef HeapView on_heap
    cdef WriteOptions standard

    cdef View view(self, word term)
    cpdef str text(self, word term, WriteOptions options)
    @cython.locals(module=Module)
    cdef Operators operators(self)
    cdef WriteOptions new_options(self, bint quoted)
    cdef str simple(self, word term, bint quoted, bint numbervars)
    cdef str plain(self, word term)
    cdef str quoted(self, word term)
    cdef str printed(self, word term)
    cdef str canonical(self, word term)
    cdef str with_options(self, word term, word listed, bint quoted)


cdef bint set_common_options(Heap heap, word listed, WriteOptions options) except -1
@cython.locals(machine=Machine, procedure=Procedure)
cpdef object portray_hook(object engine)


cpdef bint write(TermTexts texts, word stream, word term) except -1
cpdef bint writeln(TermTexts texts, word stream, word term) except -1
cpdef bint writeq(TermTexts texts, word stream, word term) except -1
cpdef bint print_term(TermTexts texts, word stream, word term) except -1
cpdef bint write_canonical(TermTexts texts, word stream, word term) except -1
cpdef bint display(TermTexts texts, word stream, word term) except -1
cpdef bint write_term(TermTexts texts, word stream, word term, word options) except -1
