cimport cython
from libc.stdint cimport int64_t as word

from clp.builtins.modes cimport text_of
from clp.builtins.io.input_streams cimport Input
from clp.builtins.io.stream_table cimport Streams
from clp.builtins.io.term_output cimport TermTexts
from clp.machine cimport inlined, transfer, walks
from clp.machine.heap cimport Heap
from clp.machine.memory cimport Words
from clp.machine.program.procedures cimport Module
from clp.syntax.forms cimport Builder
from clp.syntax.parser cimport ReadOptions
from clp.syntax.reader cimport Reader


cdef class HeapBuilder(Builder):
    cdef Heap heap
    cdef Words words

    cdef start(self)
    cdef atom(self, str name)
    cdef constant(self, object value)
    cdef object new_variable(self, str name)
    cdef push_variable(self, object variable)
    @cython.locals(index=Py_ssize_t)
    cdef compound(self, str name, Py_ssize_t arity)
    cdef cells(self, Py_ssize_t count)
    cdef word bindings(self, list names) except -1


@cython.final
cdef class TermReader:
    cdef object engine
    cdef Heap heap
    cdef Streams streams
    cdef TermTexts texts
    cdef dict engine_flags
    cdef HeapBuilder builder
    cdef Reader reader
    cdef ReadOptions usual, options
    cdef list settings
    cdef str on_error
    cdef word outputs

    @cython.locals(module=Module)
    cdef ReadOptions usual_options(self)
    cdef bint is_current(self, ReadOptions options, Module module) except -1
    cdef begin(self, word listed, str on_error)
    cdef bint has_only_outputs(self, word listed) except -1
    @cython.locals(name=str)
    cdef follow(self, list options)
    cdef bint from_stream(self, Input stream, word term) except -1
    cdef bint from_text(self, str text, word term) except -1
    @cython.locals(given=word, wanted=word, read=word, outputs=word)
    cdef bint deliver(self, bint found, word term, Input stream) except -1
    cdef word output(self, str name, word read, Input stream) except -1


cpdef bint read(TermReader reader, word stream, word term) except -1
cpdef bint read_term(TermReader reader, word stream, word term, word options) except -1
cpdef bint read_clause(TermReader reader, word stream, word term, word options) except -1
cpdef bint read_term_from_atom(TermReader reader, word text, word term, word options) except -1
cpdef bint atom_to_term(TermReader reader, word text, word term, word bindings) except -1
cpdef bint term_to_atom(TermReader reader, word term, word atom) except -1
cpdef bint term_string(TermReader reader, word term, word string, word options) except -1
