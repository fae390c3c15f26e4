cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor
from clp.machine.storage cimport tag
from clp.machine.memory cimport Handle, Memory, Words


cdef word LASTING, PASSING, MENTIONED, OWN_REFERENCES, WORDS_PER_ATOM

@cython.locals(rank=word, code=word)
cpdef word text_rank(str text) except -1


cdef class AtomTable(Memory):
    cdef readonly list atom_names
    cdef readonly dict atoms
    cdef Words atom_prefixes, atom_states, free_atoms, passing_atoms
    cdef word atom_words
    cdef public word sweep_atoms_at

    cpdef word atom(self, str name) except -1
    cpdef word make_atom(self, str name) except -1
    @cython.final
    @cython.locals(atom=word)
    cdef word new_atom(self, str name, word state) except -1
    @cython.final
    @cython.locals(index=word)
    cdef inline word index_of(self, word term) noexcept
    cpdef word keep(self, word term) except? -1
    @cython.final
    cdef int hold_name(self, word term, list names) except -1
    @cython.final
    cdef int plan_atom_sweep(self) except -1
    @cython.final
    cdef int request_atom_sweep(self) except -1
    @cython.final
    @cython.locals(address=word, place=word, position=word, kept=word, handle=Handle)
    cdef int sweep_atoms(self, word first) except -1
    @cython.final
    cdef inline int mention(self, word term) except -1
